package proofs

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
	"github.com/formcheck/formcheck/internal/textfile"
)

// Read returns the certificate in the JSON of this or of an earlier release.
func Read(r io.Reader) (*Certificate, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit.Certificate.Max+1))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limit.Certificate.Max {
		return nil, limit.Certificate.Exceeded("the file")
	}
	text, err := textfile.Decode("the certificate", data)
	if err != nil {
		return nil, err
	}
	data = []byte(text)
	var head struct{ Format int }
	switch err := json.Unmarshal(data, &head); {
	case err != nil:
		return nil, damaged(data, err)
	case head.Format > Format:
		return nil, fmt.Errorf("the certificate has format %d, and this release reads up to %d: upgrade formcheck", head.Format, Format)
	case head.Format < 1:
		return nil, errors.New(`this is not a certificate: it has no "format"`)
	}
	if err := refuseRepeatedFields(json.NewDecoder(bytes.NewReader(data)), ""); err != nil {
		return nil, damaged(data, err)
	}
	var c Certificate
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&c); err != nil {
		return nil, damaged(data, err)
	}
	if len(c.Results) == 0 && c.Subject.Documents == nil {
		return nil, errors.New("the certificate is damaged: it has no results")
	}
	seen := map[string]bool{}
	for _, result := range c.Results {
		if seen[result.ID] {
			return nil, fmt.Errorf("the certificate is damaged: the result %q stands twice", result.ID)
		}
		seen[result.ID] = true
	}
	return &c, nil
}

func damaged(data []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	var broken *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &broken):
		return fmt.Errorf("the certificate is damaged at line %d: %w", line(broken.Offset), err)
	case errors.As(err, &mistyped):
		return fmt.Errorf("the certificate is damaged at line %d: this %s does not fit there", line(mistyped.Offset), mistyped.Value)
	}
	return fmt.Errorf("the certificate is damaged: %s", strings.TrimPrefix(err.Error(), "json: "))
}

// refuseRepeatedFields reads one value. The decoder takes the last of two
// fields, and ignores their case, so a forger could show one and have the other
// verified. Under "set" the keys are variables, whose case matters.
func refuseRepeatedFields(decoder *json.Decoder, parent string) error {
	token, err := decoder.Token()
	if _, opens := token.(json.Delim); !opens || err != nil {
		return err
	}
	seen := map[string]bool{}
	for decoder.More() {
		key := ""
		if token == json.Delim('{') {
			field, err := decoder.Token()
			if err != nil {
				return err
			}
			key = fmt.Sprint(field)
			if parent != "set" {
				key = strings.ToLower(strings.ToUpper(key))
			}
			if seen[key] {
				return fmt.Errorf("the field %q stands twice", key)
			}
			seen[key] = true
		}
		if err := refuseRepeatedFields(decoder, key); err != nil {
			return err
		}
	}
	_, err = decoder.Token()
	return err
}
