package function

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
	"sync"
)

// Family is a group of records, under the title that lists give it.
type Family struct {
	Title   string
	Records []Record
	// Kernels holds the values of its Generic records, once for each arithmetic.
	// It is nil for those that the evaluator has built in.
	Kernels []Kernels
}

// Kernels are the values of some Generic records in one arithmetic. Only the
// evaluator, which defines their type, can call them.
type Kernels interface{ Has(name string) bool }

// families returns the standard ones, in the order of the manual.
func families() []Family {
	return []Family{
		elementary(),
		everyday(),
		numberTheory(),
		sequences(),
		polynomials(),
		gammaFamily(),
		integralFamily(),
		besselFamily(),
		hypergeometricFamily(),
		ellipticIntegrals(),
		ellipticFunctions(),
		lambert(),
		structural(),
	}
}

//go:embed *.fc
var library embed.FS

// Library returns the .fc files of the standard library. They see each other's names.
func Library() fs.FS { return library }

// Table finds functions by name. It is safe for concurrent use.
type Table struct {
	Families []Family
	byName   map[string][]*Record // under each spelling too
}

// Standard returns the table of the functions that every formula may use.
func Standard() *Table { return standard() }

var standard = sync.OnceValue(func() *Table { return newTable(families()) })

// With returns the table with a paper's own functions added.
func (t *Table) With(more ...Family) *Table { return newTable(slices.Concat(t.Families, more)) }

func newTable(families []Family) *Table {
	t := &Table{Families: families, byName: map[string][]*Record{}}
	for _, record := range t.Records() {
		t.byName[strings.ToLower(record.Name)] = append(t.byName[strings.ToLower(record.Name)], record)
		for _, spelling := range record.Spellings {
			t.byName[spelling] = append(t.byName[spelling], record)
		}
	}
	return t
}

// Records returns all of them, family by family.
func (t *Table) Records() (records []*Record) {
	for _, family := range t.Families {
		for k := range family.Records {
			records = append(records, &family.Records[k])
		}
	}
	return records
}

// Spelled returns the records that go by a name in any spelling and in any case
// of letters. They differ in their numbers of arguments.
func (t *Table) Spelled(name string) []*Record { return t.byName[strings.ToLower(name)] }

// Find returns the record of that name and number of arguments, or nil.
func (t *Table) Find(name string, arity int) *Record {
	for _, record := range t.Spelled(name) {
		if len(record.Args) == arity {
			return record
		}
	}
	return nil
}
