package diagnose

import "math/rand/v2"

// subsetNumbers bounds the cells of the differing rows in which a cause is sought,
// and those of the agreeing ones. It comes to some thousands of rows.
const subsetNumbers = 20_000

// subset is a random sample of bounded size from rows that come one by one. It
// holds them all while they fit. Whenever it is full it drops each row with
// probability 1/2, and takes later rows half as often. The first row always stays.
// To take every nth row instead could miss a whole column of a grid.
type subset struct {
	rows     []row
	size     int
	halvings int
	random   *rand.Rand
}

func newSubset() *subset { return &subset{random: rand.New(rand.NewPCG(0, 0))} }

func (s *subset) add(r row) {
	if s.random.IntN(1<<s.halvings) != 0 {
		return
	}
	s.rows, s.size = append(s.rows, r), s.size+r.Size()
	if s.size <= subsetNumbers || len(s.rows) == 1 {
		return
	}
	s.halvings++
	kept := s.rows[:1]
	for _, r := range s.rows[1:] {
		if s.random.IntN(2) == 0 {
			kept = append(kept, r)
		} else {
			s.size -= r.Size()
		}
	}
	s.rows = kept
}
