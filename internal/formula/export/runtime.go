package export

import (
	"regexp"
	"slices"
	"strings"
)

// A runtime is a dialect's support code in blocks, which two blank lines part.
// A module gets the blocks that it needs.
type runtime struct {
	blocks []string
	home   map[string]int // the block that defines each name
}

func newRuntime(text string) *runtime {
	definition := regexp.MustCompile(`(?m)^(?:(?:def|class|function|struct|const) (\w+)[ (:\n]|([a-z]\w*)(?:[(\[]| =))`)
	r := &runtime{blocks: strings.Split(strings.TrimSpace(text), "\n\n\n"), home: map[string]int{}}
	for k, block := range r.blocks {
		for _, match := range definition.FindAllStringSubmatch(block, -1) {
			r.home[match[1]+match[2]] = k
		}
	}
	return r
}

func (r *runtime) defines(name string) bool {
	_, known := r.home[name]
	return known
}

// under returns the first block, and those that code uses, directly or not.
func (r *runtime) under(code string) []string {
	comment, word := regexp.MustCompile(`(?s)""".*?"""|"[^"\n]*"|\(\* .*? \*\)|(?m:^# [^\n]*)`), regexp.MustCompile(`\.?\w+`)
	needed := map[int]bool{0: true}
	for texts := []string{code, r.blocks[0]}; len(texts) > 0; texts = texts[1:] {
		for _, name := range word.FindAllString(comment.ReplaceAllString(texts[0], ""), -1) {
			if k, known := r.home[name]; known && !needed[k] {
				needed[k], texts = true, append(texts, r.blocks[k])
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(r.blocks), func(block string) bool { return !needed[slices.Index(r.blocks, block)] })
}
