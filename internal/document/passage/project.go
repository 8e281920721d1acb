package passage

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/textfile"
)

// Project returns the files on disk that the named ones may read: themselves, and
// those below their folders, or below the root of the repository that holds them.
// Hidden files are not among them, and a symbolic link counts where it leads.
func Project(named ...string) Files {
	var roots []string
	for _, name := range named {
		if folder, err := resolved(filepath.Dir(name)); err == nil {
			roots = append(roots, repositoryOf(folder))
		}
	}
	var size int64
	return func(name string) (string, error) {
		path := name
		if !slices.Contains(named, name) {
			var err error
			path, err = resolved(name)
			if err != nil {
				return "", fmt.Errorf("%s: %w", name, fs.ErrNotExist)
			}
			if !slices.ContainsFunc(roots, func(root string) bool { return isVisibleIn(root, path) }) {
				return "", fmt.Errorf("%s lies outside the document's project, or is hidden (--preamble can name it)", name)
			}
		}
		data, err := readRegular(path, limit.Document.Max-size+1)
		if err != nil {
			return "", err
		}
		size += int64(len(data))
		if size > limit.Document.Max {
			return "", limit.Document.Exceeded(name)
		}
		text, err := textfile.DecodeProse(name, data)
		if strings.EqualFold(filepath.Ext(name), ".ipynb") {
			text = withoutOutputs(text)
		}
		return text, err
	}
}

func resolved(name string) (string, error) {
	path, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

// repositoryOf returns the root of the repository that holds folder, or else folder.
// A home directory is no project, even if it is under version control.
func repositoryOf(folder string) string {
	home, _ := os.UserHomeDir()
	for root := folder; root != home && root != filepath.Dir(root); root = filepath.Dir(root) {
		for _, mark := range []string{".git", ".hg"} {
			if _, err := os.Lstat(filepath.Join(root, mark)); err == nil {
				return root
			}
		}
	}
	return folder
}

// isVisibleIn reports whether path lies below root, with no part that starts with a dot.
func isVisibleIn(root, path string) bool {
	relative, err := filepath.Rel(root, path)
	return err == nil && !strings.Contains("/"+filepath.ToSlash(relative), "/.")
}

// readRegular refuses a pipe or a device, which might never end.
func readRegular(path string, most int64) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, most))
}
