package ising

import (
	"fmt"
	"strconv"
)

const (
	caveat = "What was checked is the authors’ LaTeX source. The journal’s text and numbering may differ."
	legend = "The lists q and p hold the excited momenta of the states in the NS and the R sector."
)

// place describes a display such as 30b, which the paper leaves unnumbered.
func place(id string) string {
	ordinals := []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"}
	for k, ordinal := range ordinals {
		last := len(id) - 1
		if last > 0 && id[last] == byte('a'+k) {
			if number, err := strconv.Atoi(id[:last]); err == nil {
				return fmt.Sprintf("the %s unnumbered display after (%d)", ordinal, number)
			}
		}
	}
	return ""
}
