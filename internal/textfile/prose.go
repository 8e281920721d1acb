package textfile

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// DecodeProse is Decode for a text whose formulas are ASCII. A byte that is not
// UTF-8 is taken as Windows-1252: a wrong guess changes only a letter of the prose.
func DecodeProse(name string, data []byte) (string, error) {
	text, err := Decode(name, data)
	if err == nil || bytes.IndexByte(data, 0) >= 0 {
		return text, err
	}
	var mended []byte
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		if r == utf8.RuneError {
			r = '?'
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return Decode(name, mended)
}
