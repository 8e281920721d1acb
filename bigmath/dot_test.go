package bigmath

import (
	"math/big"
	"testing"
)

func TestDotEnclosesTheExactSumTightly(t *testing.T) {
	s := newSampler(11)
	for range rounds(3000) {
		p, n := s.precision(), s.IntN(7)
		var x, y, wideX, wideY, roundX, roundY []Number
		var want Number
		var largest mag
		for k := range n {
			u, v := s.exact(), s.exact()
			if k > 0 && s.IntN(4) == 0 {
				u, v = y[k-1].Neg(), x[k-1] // so that all digits cancel
			} else if s.IntN(4) == 0 {
				u = p.Mul(u, Rational(new(big.Rat).SetFrac(intOne, new(big.Int).Lsh(intOne, uint(s.IntN(1500)))), nil))
			}
			x, y = append(x, u), append(y, v)
			wideX, wideY = append(wideX, s.ballAbout(u)), append(wideY, s.ballAbout(v))
			roundX, roundY = append(roundX, p.Round(u)), append(roundY, p.Round(v))
			want, largest = p.Add(want, p.Mul(u, v)), largest.max(u.upper().mul(v.upper()))
		}
		if got := p.Dot(x, y); !got.IsExact() || !p.Sub(got, want).IsZero() {
			t.Fatalf("%v · %v = %v, want exactly %v", x, y, got, want)
		}
		if got := p.Dot(wideX, wideY); !got.Contains(want) {
			t.Fatalf("%v · %v at %d bits = %v, which misses %v", wideX, wideY, p, got, want)
		}
		for _, got := range []Number{p.Dot(roundX, roundY), p.Dot(x, roundY)} {
			if !got.Contains(want) || largest.scale(6-int64(p)).less(got.radius()) {
				t.Fatalf("%v · %v at %d bits = %v ± %.2g, want %v", x, y, p, got, got.Radius(), want)
			}
		}
	}
}

func TestDotOfALostNumberIsLost(t *testing.T) {
	if got := Precision(64).Dot([]Number{Int(1), {re: unbounded}}, []Number{Int(2), Int(3)}); !got.isUnbounded() {
		t.Errorf("got %v", got)
	}
}
