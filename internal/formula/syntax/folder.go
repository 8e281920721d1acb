package syntax

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
)

// ParseFiles parses the .fc files of a folder, and orders them by section.
func ParseFiles(folder fs.FS) ([]*File, error) {
	names, err := fs.Glob(folder, "*.fc")
	if err != nil {
		return nil, err
	}
	sources := make([]*Source, len(names))
	for k, name := range names {
		text, err := fs.ReadFile(folder, name)
		if err != nil {
			return nil, err
		}
		sources[k] = &Source{Name: name, Text: string(text)}
	}
	files, err := ParseAll(sources)
	SortBySection(files)
	return files, err
}

// ParseAll parses several files at once. The error is that of the first bad one.
func ParseAll(sources []*Source) ([]*File, error) {
	files, errs := make([]*File, len(sources)), make([]error, len(sources))
	var group sync.WaitGroup
	for k, source := range sources {
		group.Go(func() { files[k], errs[k] = ParseFile(source) })
	}
	group.Wait()
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	return files, nil
}

// SortBySection puts sections in the order 2, 10, A, and files without one last.
func SortBySection(files []*File) {
	const width = 9 // to which numbers are padded, so that they compare as text
	key := func(f *File) string {
		parts := strings.Split(cmp.Or(f.Section, "~"), ".")
		for k, part := range parts {
			digits := len(part) - len(strings.TrimLeft(part, "0123456789"))
			if digits > 0 {
				parts[k] = strings.Repeat("0", max(0, width-digits)) + part
			}
		}
		return strings.Join(parts, ".")
	}
	slices.SortStableFunc(files, func(x, y *File) int { return cmp.Compare(key(x), key(y)) })
}

// ModuleName returns the name by which other files use the file of that path.
func ModuleName(file string) string {
	name := path.Base(strings.ReplaceAll(file, `\`, "/"))
	if strings.EqualFold(path.Ext(name), ".fc") {
		return name[:len(name)-len(".fc")]
	}
	return name
}

// QualifyLooseClaims renames the claims outside any block from 1, 2, … to
// notes-1, notes-2, …, which keeps those of several files apart. A reference to an
// id that is written out in one of all the files goes on meaning that one.
func (f *File) QualifyLooseClaims(all []*File) {
	names := map[string]string{}
	for _, statement := range f.Statements {
		if !statement.Loose {
			continue
		}
		prefix := ModuleName(f.Source.Name) + "-"
		names[statement.ID] = prefix + statement.ID
		statement.ID, statement.Loose = prefix+statement.ID, false
		for _, claim := range statement.Claims {
			names[claim.ID] = prefix + claim.ID
			claim.ID = prefix + claim.ID
		}
	}
	for _, file := range all {
		for _, statement := range file.Statements {
			if !statement.Loose {
				delete(names, statement.ID)
			}
		}
	}
	rename := func(ref *Ref) { ref.Name = cmp.Or(names[ref.Name], ref.Name) }
	for _, statement := range f.Statements {
		for _, refs := range [][]Ref{statement.From, statement.Inherits} {
			for k := range refs {
				rename(&refs[k])
			}
		}
	}
	for _, proof := range f.Proofs {
		rename(&proof.Ref)
		for node := range Walk(proof.By) {
			if instance, ok := node.(*Instance); ok {
				rename(&instance.Of)
			}
		}
	}
}
