package special

import (
	"errors"
	"maps"
	"math/big"
	"testing"

	"github.com/formcheck/formcheck/internal/limit"
)

// Small arguments are certified by formcheck, in internal/formula/function.

func TestLargeTermsOfSequences(t *testing.T) {
	ctx := t.Context()
	term := func(n *big.Int, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return n.String()
	}
	for _, c := range [][2]string{
		{fibonacci(200).String(), "280571172992510140037611932413038677189525"},
		{term(Partitions(ctx, 1000)), "24061467864032622473692149727991"},
		{term(Bell(ctx, 30)), "846749014511809332450147"},
		{term(Stirling1(ctx, 30, 1)), "-" + new(big.Int).MulRange(1, 29).String()},
		{term(Stirling2(ctx, 65, 2)), "18446744073709551615"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestFactorsAreFoundOrRefused(t *testing.T) {
	for _, primes := range [][]uint64{{4294967291, 4294967279}, {1031, 1031, 1031}, {65537, 65537}, {2, 2, 65521, 1<<61 - 1}, {1<<64 - 59}} {
		n, want := big.NewInt(-1), map[uint64]int{}
		for _, p := range primes {
			n.Mul(n, new(big.Int).SetUint64(p))
			want[p]++
		}
		if got, err := factorise(t.Context(), n); err != nil || !maps.Equal(got, want) {
			t.Errorf("%v has the factors %v, %v", n, got, err)
		}
	}
	mersenne := func(n uint) *big.Int { return new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), n), big.NewInt(1)) }
	if isPrime, err := IsPrime(mersenne(67)); isPrime || err != nil {
		t.Errorf("2^67 − 1 is prime: %v, %v", isPrime, err)
	}
	_, errPrime := IsPrime(mersenne(127))
	_, errTotient := Totient(t.Context(), mersenne(127))
	_, errBell := Bell(t.Context(), 1<<20)
	_, errPartitions := Partitions(t.Context(), 1<<20)
	for _, err := range []error{errPrime, errTotient, errBell, errPartitions} {
		if _, isLimit := errors.AsType[*limit.Error](err); !isLimit {
			t.Errorf("got %v, want a limit", err)
		}
	}
}
