package proofs

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// compareFields names each field that differs, as the JSON names it.
func (v *Verification) compareFields(stored, now Result) error {
	before, err := json.Marshal(stored)
	if err != nil {
		return err
	}
	after, err := json.Marshal(now)
	if err != nil {
		return err
	}
	for _, text := range jsonDifferences("", before, after) {
		v.differs(stored.ID, text)
	}
	return nil
}

// jsonDifferences descends as far as both values are objects, or both lists.
func jsonDifferences(place string, stored, now json.RawMessage) (texts []string) {
	if bytes.Equal(stored, now) || isEmpty(stored) && isEmpty(now) {
		return nil
	}
	if before, after, ok := bothAs[map[string]json.RawMessage](stored, now); ok {
		for _, key := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(keys(before), keys(after))))) {
			texts = append(texts, jsonDifferences(place+"."+key, before[key], after[key])...)
		}
		return texts
	}
	if before, after, ok := bothAs[[]json.RawMessage](stored, now); ok {
		for k := range max(len(before), len(after)) {
			texts = append(texts, jsonDifferences(fmt.Sprintf("%s[%d]", place, k), item(before, k), item(after, k))...)
		}
		return texts
	}
	return []string{fmt.Sprintf("%s: the certificate has %s, the replay %s", strings.TrimPrefix(place, "."), brief(stored), brief(now))}
}

func bothAs[T map[string]json.RawMessage | []json.RawMessage](x, y json.RawMessage) (first, second T, ok bool) {
	ok = !isEmpty(x) && !isEmpty(y) && json.Unmarshal(x, &first) == nil && json.Unmarshal(y, &second) == nil
	return first, second, ok
}

func keys(object map[string]json.RawMessage) []string { return slices.Collect(maps.Keys(object)) }

func item(list []json.RawMessage, k int) json.RawMessage {
	if k < len(list) {
		return list[k]
	}
	return nil
}

func isEmpty(value json.RawMessage) bool {
	return slices.Contains([]string{"", "null", "[]"}, string(value))
}

func brief(value json.RawMessage) string {
	if isEmpty(value) {
		return "nothing"
	}
	return fmt.Sprintf("%.120s", value)
}
