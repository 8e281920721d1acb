package bigmath

import (
	"math/big"
	"testing"
)

// nat draws that many words. Runs of zeros and ones make carries travel, and
// guesses miss.
func (s sampler) nat(words int) nat {
	x := make(nat, words)
	for k := range x {
		x[k] = [...]big.Word{0, 1, maxWord, maxWord - 1, maxWord/2 + 1, maxWord - big.Word(s.IntN(9000)), big.Word(s.Uint64()), big.Word(s.Uint64() >> s.IntN(64))}[s.IntN(8)]
	}
	x[words-1] = max(x[words-1], 1)
	return x
}

func (x nat) int() *big.Int { return new(big.Int).SetBits(append(nat(nil), x...)) }

func TestNaturalNumbersAgreeWithBigInt(t *testing.T) {
	s := newSampler(9)
	for range 20_000 {
		x, y := s.nat(1+s.IntN(1<<s.IntN(6))), s.nat(1+s.IntN(1<<s.IntN(5)))
		var room scratch
		product := room.mul(x, y)
		if want := new(big.Int).Mul(x.int(), y.int()); product.int().Cmp(want) != 0 {
			t.Fatalf("%x·%x = %x", x, y, product)
		}
		for _, x := range []nat{x, product} {
			want, rest := new(big.Int).QuoRem(x.int(), y.int(), new(big.Int))
			if got, exact := room.quo(x, y); got.int().Cmp(want) != 0 || exact != (rest.Sign() == 0) {
				t.Fatalf("%x/%x = %x, %v", x, y, got, exact)
			}
		}
		if got := room.gcd(x, y); got.int().Cmp(new(big.Int).GCD(nil, nil, x.int(), y.int())) != 0 {
			t.Fatalf("gcd(%x, %x) = %x", x, y, got)
		}
	}
}

func TestRootsOfNaturalNumbersAgreeWithBigInt(t *testing.T) {
	s := newSampler(10)
	for range 20_000 {
		var room scratch
		x := s.nat(1 + s.IntN(1<<s.IntN(5)))
		if s.IntN(2) == 0 {
			// A square, or its neighbour.
			square := room.mul(x, x).int()
			x = square.Add(square, big.NewInt(s.Int64N(3)-1)).Bits()
		}
		if len(x) == 0 {
			continue
		}
		x = room.shiftLeft(x, (-x.bitLen())&(2*wordBits-2))
		want := new(big.Int).Sqrt(x.int())
		isSquare := new(big.Int).Mul(want, want).Cmp(x.int()) == 0
		if got, exact := room.twiceRoot(x); got.int().Cmp(want.Lsh(want, 1)) != 0 || exact != isSquare {
			t.Fatalf("2·√%x = %x, %v", x, got, exact)
		}
	}
}
