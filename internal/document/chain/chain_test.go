package chain

import (
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/document/passage"
)

func split(text string) []*Link {
	passages, _, _ := passage.Read("a.tex", nil, func(string) (string, error) { return text, nil })
	return Split(passages)
}

// brief writes a link without spaces, with ? if it has a doubt.
func brief(link *Link) string {
	text := link.Left.LaTeX() + link.Sign.Text + link.Right.LaTeX()
	if link.Doubt+link.Left.Doubt+link.Right.Doubt != "" {
		text += "?"
	}
	return strings.NewReplacer(" ", "", `\\`, "").Replace(text)
}

func TestSplit(t *testing.T) {
	for display, want := range map[string]string{
		`a = b = c.`: "a=b b=c",
		`a &= b \label{x} \\[2pt] &= c \nonumber`:         "a=b b=c",
		`a &=& b \\ & & + c \\ &=& d`:                     "a=b+c b+c=d",
		`a &= b = \\ &= c`:                                "a=b b=c",
		`a &= b + \\ & c`:                                 "a=b+c",
		`a + b \\ &= c`:                                   "a+b=c",
		`a &= b \\ -c &= d`:                               "a=b -c=d",
		`a &= b \\ & c d`:                                 "a=bcd?",
		`a &= (b \\ &\quad + c)`:                          `a=(b\quad+c)`,
		`a &= b & c &= d \\ &= e & &= f`:                  "a=b c=d b=e d=f",
		`a &= b && u = 2 \\ &= c`:                         "a=b u=2 b=c",
		`a = b, \quad c = d \implies e = f`:               "a=b c=d e=f",
		`a = b \implies c = d \\ = e`:                     "a=b c=d b=e?",
		`a = b \quad (x > 0)`:                             "a=b x>0",
		`a = b \text{ for $n > 1$ and } c = d`:            "a=b n>1 c=d",
		`a = 3 \text{ apples}`:                            "a=3?",
		`a = \text{erf}(x) + R_\text{in}`:                 `a=\text{erf}(x)+R_\text{in}`,
		`n = 1, 2, \ldots`:                                "n=1?",
		`a = 1,000.5`:                                     "a=1,000.5",
		`\sum_{k=1}^n k = P(X = 1)`:                       `\sum_{k=1}^nk=P(X=1)`,
		`a = b \; c = d`:                                  `a=b\;c? b\;c=d?`,
		`\boxed{a = b}`:                                   "a=b",
		`a := b \overset{!}{=} c`:                         `a:=b b\overset=c`,
		`a = \underbrace{b + c}_{d}`:                      `a=b+c b+c\overset=d`,
		`\begin{array}{rcl} a &=& b \\ &=& c \end{array}`: "a=b b=c",
		`a = \begin{cases} 1 & x = 0 \end{cases}`:         `a=\begin{cases}1&x=0\end{cases}`,
	} {
		var got []string
		for _, link := range split(`\begin{align}` + display + `\end{align}`) {
			got = append(got, brief(link))
		}
		if !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s: got %s, want %s", display, got, want)
		}
	}
}

func TestWordsBetweenDisplaysLeaveADoubt(t *testing.T) {
	links := split(`$$a = b$$ $$= c$$ and so $$= d$$`)
	if got := []string{brief(links[1]), brief(links[2])}; !slices.Equal(got, []string{"b=c", "c=d?"}) {
		t.Errorf("got %s", got)
	}
}

func TestWrittenKeepsTheAuthorsMacros(t *testing.T) {
	link := split("\\newcommand\\sq[1]{{#1}^2} $\\sq{x} = x \\cdot\n  \\sq y$")[0]
	if got, want := link.Left.Written()+" = "+link.Right.Written(), `\sq{x} = x \cdot \sq y`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzSplit(f *testing.F) {
	f.Add(`\begin{align} a &= \underbrace{b}_{=c} \\ &\quad + \boxed{d = e}, \text{ if $x > 0$} \; (y < 1) \end{align} $$= f$$`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, link := range split(text) {
			if link.Prev != nil && (link.Prev.Right != link.Left || link.Prev.Next != link) {
				t.Fatalf("%s does not continue %s", brief(link), brief(link.Prev))
			}
			link.Right.Written()
		}
	})
}
