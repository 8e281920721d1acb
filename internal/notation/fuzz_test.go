package notation

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
)

var codeNotations = []Notation{"", Text, Mathematica, Python, Julia, MATLAB, Fortran, C}

// readsSafely checks that a text gives formulas that parse, or an error with a place in it.
func readsSafely(t *testing.T, from Notation, text string) {
	source := &syntax.Source{Name: "text", Text: text}
	_, givenErr := ReadGiven(source, Options{From: from})
	readings, err := Read(source, Options{From: from, Expression: len(text)%4 == 0})
	for _, err := range []error{givenErr, err} {
		var placed *syntax.Error
		if err != nil && (!errors.As(err, &placed) || !(syntax.Span{Source: source, End: len(text)}).Holds(placed.Span) || placed.Error() == "") {
			t.Fatalf("%q as %s: the error has no place in the text: %#v", text, from, err)
		}
	}
	for _, reading := range readings {
		if _, err := parseNative(&syntax.Source{Text: reading.Text}); err != nil && !errors.As(err, new(*limit.Error)) {
			t.Fatalf("%q as %s is read as no formula: %v", text, from, err)
		}
		reading.Rewrite(strings.Replace(reading.Plain(), "+", "-", 1))
		reading.Rewrite(strings.Replace(reading.Plain(), "x", "(-2*x)", 1))
		reading.Locate(0, 1).Excerpt()
	}
}

func FuzzLaTeX(f *testing.F) {
	eachText(f, func(from Notation, text string) []string {
		if from == LaTeX {
			f.Add(text)
		}
		return nil
	})
	f.Fuzz(func(t *testing.T, text string) { readsSafely(t, LaTeX, text) })
}

func FuzzCode(f *testing.F) {
	eachText(f, func(from Notation, text string) []string {
		if from != LaTeX {
			f.Add(uint8(slices.Index(codeNotations, from)), text)
		}
		return nil
	})
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		readsSafely(t, codeNotations[int(which)%len(codeNotations)], text)
	})
}

// A paste often lacks its start, its end or a piece in between.
func TestDamagedTextsAreReadSafely(t *testing.T) {
	stride := 41
	if os.Getenv("FORMCHECK_LONG") != "" {
		stride = 7
	}
	count := 0
	eachText(t, func(from Notation, text string) []string {
		for k := range text {
			count++
			if count%stride == 0 {
				for _, damaged := range []string{text[:k], text[k:], text[:k] + text[min(k+1+count%5, len(text)):]} {
					readsSafely(t, from, damaged)
				}
			}
		}
		return nil
	})
}

func TestLimitsAreNamed(t *testing.T) {
	nested := func(opener, closer string, depth int) string {
		return strings.Repeat(opener, depth) + "x" + strings.Repeat(closer, depth)
	}
	for _, c := range []struct {
		from Notation
		text string
		want limit.Limit
	}{
		{LaTeX, strings.Repeat(" ", 1<<20) + "x", limit.Size},
		{LaTeX, strings.Repeat("x+", 6000) + "x", limit.Symbols},
		{LaTeX, nested("(", ")", 3000), limit.Nesting},
		{LaTeX, nested(`\sqrt{`, "}", 3000), limit.Nesting},
		{LaTeX, nested(`\sin`+" ", "", 3000), limit.Nesting},
		{LaTeX, nested(`\left[x`, `\right]_0^1`, 40), limit.Reading},
		{LaTeX, nested("F_{", "}", 60), limit.Reading},
		{Mathematica, nested("Sin[", "]", 3000), limit.Nesting},
		{Python, nested("-", "", 3000), limit.Nesting},
		{Python, strings.Repeat("x = x*x; ", 40) + "x", limit.Reading},
		{C, strings.Repeat("x+", 6000) + "x", limit.Symbols},
	} {
		_, err := read(c.from, c.text)
		var past *limit.Error
		if !errors.As(err, &past) || past.Limit != c.want {
			t.Errorf("%.20q as %s: want the limit %s, got %.200v", c.text, c.from, c.want.Name, err)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for name, text := range map[string]string{
		"latex":  `\int_0^\infty \frac{x^{s-1} e^{-ax}}{1 + e^{-x}}\,dx = \Gamma(s) \sum_{n=0}^\infty \frac{(-1)^n}{(n+a)^s}`,
		"dots":   `(a+b)^n = \binom{n}{0}a^n + \binom{n}{1}a^{n-1}b + \cdots + \binom{n}{n}b^n`,
		"python": `sum(np.sin(k*np.pi/n)**2 for k in range(1, n)) == n/2`,
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := read("", text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
