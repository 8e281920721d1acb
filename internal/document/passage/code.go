package passage

import (
	"bytes"
	"slices"
	"strings"
)

// withoutCode returns Markdown with spaces in the place of its front matter, its code
// and the marks of quotation, and with $$ in the place of a fence around
// mathematics. Every byte stays where it was.
func withoutCode(markdown string) string {
	text, b := []byte(markdown), blocks{wasBlank: true}
	if strings.HasPrefix(markdown, "---\n") {
		blank(text[:max(0, strings.Index(markdown, "\n---"))])
	}
	for line := range bytes.Lines(text) {
		b.take(line)
	}
	for _, tag := range []string{"pre", "code", "script"} {
		blankElements(text, tag)
	}
	return string(text)
}

// blocks is what the lines so far say about the next.
type blocks struct {
	fences    []fence // that are open
	inDisplay bool    // after an odd number of $$
	isQuoted  bool    // that display is
	isNesting bool    // in a list or the like, whose text is indented
	isCode    bool    // by indentation
	wasBlank  bool
}

type fence struct{ marks, language string }

func (b *blocks) take(line []byte) {
	// In a display that is not itself quoted, > is a relation.
	if marks := len(line) - len(bytes.TrimLeft(line, "> ")); !b.inDisplay || b.isQuoted {
		b.isQuoted = bytes.IndexByte(line[:marks], '>') >= 0
		b.isNesting = b.isNesting || b.isQuoted
		blank(line[:marks])
	}
	content := string(bytes.TrimSpace(line))
	isIndented := bytes.HasPrefix(line, []byte("    ")) || line[0] == '\t'
	switch {
	case b.takeFenced(line, content), content == "":
	case isIndented && !b.isNesting && !b.inDisplay && (b.wasBlank || b.isCode) && !strings.HasPrefix(content, "$$"):
		b.isCode = true
		blank(line)
	default:
		isAtMargin := line[0] != ' ' && line[0] != '\t'
		b.isCode, b.isNesting = false, startsNesting(content) || b.isNesting && !(isAtMargin && b.wasBlank)
		blankInlineCode(line)
		b.inDisplay = b.inDisplay != (bytes.Count(line, []byte("$$"))%2 == 1)
	}
	b.wasBlank = content == ""
}

// takeFenced deals with a fence, and with a line of code or mathematics inside one.
func (b *blocks) takeFenced(line []byte, content string) bool {
	var open fence
	if len(b.fences) > 0 {
		open = b.fences[len(b.fences)-1]
	}
	info := strings.TrimLeft(content, "`~")
	met := fence{content[:len(content)-len(info)], strings.TrimSpace(info)}
	isFence := len(met.marks) >= 3 && !strings.Contains(info, "`")
	switch {
	case isFence && info == "" && open.marks != "" && strings.HasPrefix(met.marks, open.marks):
		b.fences, met = b.fences[:len(b.fences)-1], open
	case open.isMath():
		if strings.HasPrefix(content, ":") { // an option of MyST
			blank(line)
		}
		return true
	case open.marks != "" && !open.isProse():
		blank(line)
		return true
	case isFence:
		b.fences = append(b.fences, met)
	default:
		return false
	}
	blank(line)
	if met.isMath() {
		copy(line, "$$")
	}
	return true
}

func (f fence) isMath() bool { return f.language == "math" || strings.HasPrefix(f.language, "{math}") }

// isProse reports whether the fence is one of MyST's boxes.
func (f fence) isProse() bool {
	boxes := []string{"{note", "{admonition", "{prf:", "{exercise", "{solution", "{tip", "{warning", "{important", "{hint", "{dropdown", "{margin"}
	return slices.ContainsFunc(boxes, func(box string) bool { return strings.HasPrefix(f.language, box) })
}

func startsNesting(content string) bool {
	if rest := strings.TrimLeft(content, "0123456789"); rest != content {
		return strings.HasPrefix(rest, ". ") || strings.HasPrefix(rest, ") ")
	}
	starts := []string{"- ", "* ", "+ ", "!!!", "???", "===", ":", "<", "[^", `\begin`, `\[`}
	return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(content, start) })
}

func blank(text []byte) {
	for k, c := range text {
		if c != '\n' {
			text[k] = ' '
		}
	}
}

// blankInlineCode leaves GitHub's $`formula`$ alone.
func blankInlineCode(line []byte) {
	for {
		start := bytes.IndexByte(line, '`')
		if start < 0 {
			return
		}
		inside := bytes.TrimLeft(line[start:], "`")
		marks := line[start : len(line)-len(inside)]
		length := bytes.Index(inside, marks)
		if length < 0 {
			return
		}
		end := start + 2*len(marks) + length
		if isMath := start > 0 && line[start-1] == '$' && end < len(line) && line[end] == '$'; !isMath {
			blank(line[start:end])
		}
		line = line[end:]
	}
}

func blankElements(text []byte, tag string) {
	for {
		start := bytes.Index(text, []byte("<"+tag))
		if start < 0 {
			return
		}
		length := bytes.Index(text[start:], []byte("</"+tag+">"))
		if length < 0 {
			return
		}
		blank(text[start : start+length])
		text = text[start+length:]
	}
}
