package subject

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/textfile"
)

// Open reads a folder of formula files, or one file and those that it uses.
func Open(path string) (Input, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return openFolder(path)
	}
	text, err := Read(path)
	if err != nil {
		return Input{}, err
	}
	used, err := usedBy(Source{path, text})
	return Input{File: path, Text: text, Sources: used}, err
}

func openFolder(path string) (Input, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return Input{}, err
	}
	in := Input{Folder: filepath.Clean(path)}
	size := 0
	for _, entry := range entries {
		// Editors and file managers leave hidden copies, such as ._notes.fc.
		if entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || !strings.EqualFold(filepath.Ext(entry.Name()), ".fc") {
			continue
		}
		name := filepath.Join(path, entry.Name())
		text, err := Read(name)
		if err != nil {
			return in, err
		}
		size += len(text)
		if int64(size) > limit.Folder.Max {
			return in, limit.Folder.Exceeded(path)
		}
		in.Sources = append(in.Sources, Source{filepath.ToSlash(name), text})
	}
	if in.Sources == nil {
		return in, fmt.Errorf("the folder %s has no .fc file; to check documents, name their files", path)
	}
	return in, nil
}

// usedBy reads the files beside main that it uses, directly or not. One that is
// missing is left out, for the loader to report with its place.
func usedBy(main Source) ([]Source, error) {
	sources := []Source{main}
	size := 0
	for k := 0; k < len(sources); k++ {
		file, err := syntax.ParseFile(&syntax.Source{Name: sources[k].Name, Text: sources[k].Text})
		if err != nil {
			return nil, err
		}
		for _, use := range file.Uses {
			if slices.ContainsFunc(sources, func(s Source) bool { return syntax.ModuleName(s.Name) == use.Name }) {
				continue
			}
			name := filepath.Join(filepath.Dir(main.Name), use.Name+".fc")
			text, err := Read(name)
			if errors.Is(err, fs.ErrNotExist) {
				continue
			}
			if err != nil {
				return nil, err
			}
			size += len(text)
			if int64(size) > limit.Folder.Max {
				return nil, limit.Folder.Exceeded("what " + main.Name + " uses")
			}
			sources = append(sources, Source{filepath.ToSlash(name), text})
		}
	}
	return slices.Clip(sources[1:]), nil
}

// Read returns the text of a formula file.
func Read(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	// UTF-16 takes two bytes where the limit counts one.
	data, err := io.ReadAll(io.LimitReader(file, 2*limit.Size.Max+3))
	if err != nil {
		return "", err
	}
	if int64(len(data)) > 2*limit.Size.Max+2 {
		return "", limit.Size.Exceeded(path)
	}
	return textfile.Decode(path, data)
}
