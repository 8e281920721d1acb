package proofs

import (
	"errors"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// schedule deals statements out to the cores. Those of one file share points and
// definitions, so a core keeps to its file while there are others left to begin.
type schedule struct {
	sync.Mutex
	files [][]int // the places of the statements that are left, by file
	begun int     // so many files
	done  int
	fault error
}

func newSchedule(statements []*syntax.Statement) *schedule {
	s := new(schedule)
	for k, statement := range statements {
		if k == 0 || statement.File != statements[k-1].File {
			s.files = append(s.files, nil)
		}
		s.files[len(s.files)-1] = append(s.files[len(s.files)-1], k)
	}
	return s
}

// next returns a statement for a core that was at that file, or at none for -1.
func (s *schedule) next(was int) (file, place int, ok bool) {
	s.Lock()
	defer s.Unlock()
	file = was
	if (file < 0 || len(s.files[file]) == 0) && s.begun < len(s.files) {
		file, s.begun = s.begun, s.begun+1
	}
	if file < 0 || len(s.files[file]) == 0 {
		file = slices.IndexFunc(s.files, func(left []int) bool { return len(left) > 0 })
	}
	if file < 0 || s.fault != nil {
		return 0, 0, false
	}
	place, s.files[file] = s.files[file][0], s.files[file][1:]
	return file, place, true
}

// resultsOf leaves a result empty where the pins exclude a statement that was
// not asked for by name. The first error stops the others.
func (r *run) resultsOf(statements []*syntax.Statement, progress func(done, total int), stop func()) ([]Result, error) {
	results, s := make([]Result, len(statements)), newSchedule(statements)
	judge := func(k int) {
		result, err := r.result(statements[k])
		s.Lock()
		defer s.Unlock()
		switch {
		case err == nil:
			results[k] = result
		case errors.Is(err, errOutside) && len(r.Subject.Select) == 0:
		case s.fault == nil:
			s.fault = r.about(statements[k], err)
			stop()
		}
		s.done++
		if progress != nil {
			progress(s.done, len(statements))
		}
	}
	var cores sync.WaitGroup
	for range min(r.runner.Workers(), len(statements)) {
		cores.Go(func() {
			for file, k, ok := s.next(-1); ok; file, k, ok = s.next(file) {
				judge(k)
			}
		})
	}
	cores.Wait()
	if s.fault != nil {
		return nil, s.fault
	}
	return results, nil
}
