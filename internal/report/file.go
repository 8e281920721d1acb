package report

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// draft is a hidden file that takes the place of its target once it is whole.
type draft struct {
	*os.File
	target string
}

func newDraft(path string) (*draft, error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, err
	case old.IsDir():
		return nil, errors.New("it is a directory")
	case !old.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case old.Mode().Perm()&0o222 == 0:
		return nil, errors.New("it is read-only")
	}
	// os.CreateTemp would keep a new report from all but its owner.
	file, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".formcheck-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no directory %s", filepath.Dir(path))
	}
	if err != nil {
		return nil, err
	}
	d := &draft{file, path}
	if old != nil {
		if err := file.Chmod(old.Mode().Perm()); err != nil {
			d.discard()
			return nil, err
		}
	}
	return d, nil
}

func (d *draft) discard() {
	d.Close()
	os.Remove(d.Name())
}

func (d *draft) commit(content []byte) error {
	if _, err := d.Write(content); err != nil {
		return err
	}
	if err := d.Sync(); err != nil {
		return err
	}
	if err := d.Close(); err != nil {
		return err
	}
	return os.Rename(d.Name(), d.target)
}

// replace puts at path all that write writes, or changes nothing.
func replace(path string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	d, err := newDraft(path)
	if err != nil {
		return err
	}
	err = d.commit(content.Bytes())
	if err != nil {
		d.discard()
	}
	return err
}

// cannotWrite names the report, and not its draft.
func cannotWrite(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write the report %q: %w", path, err)
}
