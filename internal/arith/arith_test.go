package arith_test

import (
	"errors"
	"testing"

	"github.com/formcheck/formcheck/bigmath"
	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/arith/ball"
)

func TestPower(t *testing.T) {
	balls := ball.New(64)
	for n, want := range map[int64]string{0: "1", 1: "-3", 5: "-243", 6: "729", -3: "-1/27"} {
		got, err := arith.Power(balls, bigmath.Int(-3), n)
		if exact, _ := balls.Exact(got); err != nil || exact.RatString() != want {
			t.Errorf("(-3)^%d is %v, %v", n, got, err)
		}
	}
	if _, err := arith.Power(balls, bigmath.Int(0), -1); !errors.Is(err, arith.ErrPole) {
		t.Errorf("0^-1 gives the error %v", err)
	}
}
