package console

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestFoldingKeepsEveryWordWithinTheWidth(t *testing.T) {
	text := strings.Repeat("sin(α + β)*cos(γ) - ", 40) + "1"
	for _, write := range []func(*page, string, string){(*page).field, (*page).formula} {
		var p page
		write(&p, "claim", text)
		for line := range strings.Lines(p.String()) {
			if utf8.RuneCountInString(line) > width+1 {
				t.Errorf("this line is too long: %s", line)
			}
		}
		if got, want := strings.Join(strings.Fields(p.String()), ""), "claim"+strings.ReplaceAll(text, " ", ""); got != want {
			t.Errorf("the text became %s", got)
		}
	}
}

func TestAUsersTextCannotSteerTheTerminal(t *testing.T) {
	var p page
	p.line("%s", "a\x1b[2Jb\nc")
	if got := p.String(); got != "a [2Jb c\n" {
		t.Errorf("the line is %q", got)
	}
}

func TestSizesFitALine(t *testing.T) {
	scattered := []int{0, 1, 2, 3}
	for k := 1; k <= 30; k++ {
		scattered = append(scattered, 50*k)
	}
	if got := sizes("n", []int{1, 2, 3, 4}); got != "n = 1..4" {
		t.Errorf("a run is written %s", got)
	}
	if got := sizes("n", scattered); got != "n = 0..3 and 30 more up to 1500" {
		t.Errorf("scattered sizes are written %s", got)
	}
}
