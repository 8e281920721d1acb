package limit

import (
	"errors"
	"fmt"
	"testing"
)

func TestAdmit(t *testing.T) {
	for n, want := range map[int]string{
		0:      "0 digits were asked for, but there must be at least 1",
		1:      "<nil>",
		10_000: "<nil>",
		10_001: "a request for 10001 digits is past the digits limit of 10000 digits",
	} {
		if got := fmt.Sprint(Digits.Admit(n, 1)); got != want {
			t.Errorf("%d gives %s, want %s", n, got, want)
		}
	}
}

func TestAnErrorSaysWhichLimitItIs(t *testing.T) {
	past, ok := errors.AsType[*Error](fmt.Errorf("line 3: %w", Work.Exceeded("this sum")))
	if !ok || past.Limit != Work || past.What != "this sum" {
		t.Errorf("the error is %v", past)
	}
}
