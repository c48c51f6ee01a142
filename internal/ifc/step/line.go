package step

import "strings"

// Line returns the number, from 1, of the line that holds an offset.
func (f *File) Line(offset int) int {
	f.linesOnce.Do(func() {
		ending := lineEnding(f.Text)
		f.lineEnd = ending[len(ending)-1:]
		lines := 0
		for start := 0; start <= len(f.Text); start += lineBlock {
			f.linesBefore = append(f.linesBefore, lines)
			lines += strings.Count(f.Text[start:min(start+lineBlock, len(f.Text))], f.lineEnd)
		}
	})
	offset = max(0, min(offset, len(f.Text)))
	block := offset / lineBlock
	return 1 + f.linesBefore[block] + strings.Count(f.Text[block*lineBlock:offset], f.lineEnd)
}

// lineEnding returns the last line end of a text, or "\n" if it has none.
func lineEnding(text string) string {
	switch i := strings.LastIndexByte(text, '\n'); {
	case i > 0 && text[i-1] == '\r':
		return "\r\n"
	case i < 0 && strings.Contains(text, "\r"):
		return "\r"
	}
	return "\n"
}
