// Package textfile reads text as people's editors and spreadsheets save it.
package textfile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Decode returns UTF-8 or UTF-16 data as text, without a byte-order mark and
// with "\n" for each line end. It refuses other encodings, which cannot be told
// apart; name stands for the data in that error.
func Decode(name string, data []byte) (string, error) {
	var unmarked transform.Transformer = transform.Nop
	if len(data) >= 2 && data[0] != 0 && data[1] == 0 {
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	} else if len(data) >= 2 && data[0] == 0 && data[1] != 0 {
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked), data)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	// ReplaceAll copies only a text that it changes, and a table may be large.
	text := strings.ReplaceAll(strings.ReplaceAll(string(decoded), "\r\n", "\n"), "\r", "\n")
	if bad := strings.IndexFunc(text, func(r rune) bool { return r == utf8.RuneError || r == 0 }); bad >= 0 {
		line := 1 + strings.Count(text[:bad], "\n")
		return "", fmt.Errorf("%s:%d: this is neither UTF-8 nor UTF-16 text: save the file as UTF-8", name, line)
	}
	return text, nil
}
