package benchmark

import (
	"unicode"
	"unicode/utf8"
)

// A scanner walks the words of a text and allocates nothing. A copy of it is a bookmark.
type scanner struct {
	rest []byte
	line int // of the last word, from 1
}

func scan(text []byte) scanner { return scanner{rest: text, line: 1} }

// next returns the next word, or nil at the end. A colon is a word of its own.
func (s *scanner) next() []byte {
	text, line := s.rest, s.line
	for len(text) > 0 {
		width := spaceWidth(text)
		if width == 0 {
			break
		}
		if text[0] == '\n' || text[0] == '\r' && (len(text) == 1 || text[1] != '\n') {
			line++
		}
		text = text[width:]
	}
	if len(text) == 0 {
		s.rest = nil
		return nil
	}
	end := 1
	for text[0] != ':' && end < len(text) && text[end] != ':' && spaceWidth(text[end:]) == 0 {
		end++
	}
	s.rest, s.line = text[end:], line
	return text[:end]
}

// spaceWidth returns the bytes of the space that starts the text, or 0. Control characters count,
// since old files end with a Ctrl-Z.
func spaceWidth(text []byte) int {
	switch {
	case text[0] <= ' ':
		return 1
	case text[0] < utf8.RuneSelf:
		return 0
	}
	if r, width := utf8.DecodeRune(text); unicode.IsSpace(r) || r == '\ufeff' {
		return width
	}
	return 0
}

func (s *scanner) peek() []byte {
	ahead := *s
	return ahead.next()
}

// skip passes at most count words, and returns how many there were.
func (s *scanner) skip(count int) int {
	for skipped := range count {
		if s.next() == nil {
			return skipped
		}
	}
	return count
}

// remaining counts the words that are left.
func (s *scanner) remaining() int {
	ahead := *s
	return ahead.skip(len(s.rest))
}

// skipLine passes the next line that is not blank, and returns its count of words.
func (s *scanner) skipLine() int {
	count := s.skip(1)
	for ahead := *s; ahead.next() != nil && ahead.line == s.line; count++ {
		*s = ahead
	}
	return count
}

// startsNumber reports whether a word is meant as a number, well formed or not.
func startsNumber(word []byte) bool {
	return len(word) > 0 && (word[0] >= '0' && word[0] <= '9' || word[0] == '.' || word[0] == '-' || word[0] == '+')
}

// whole reads a word of digits alone. One too large for any limit comes back as a billion billion.
func whole(word []byte) (int, bool) {
	const huge = 1e18
	value := 0
	for _, digit := range word {
		switch {
		case digit < '0' || digit > '9':
			return 0, false
		case value >= huge/10:
			value = huge
		default:
			value = value*10 + int(digit-'0')
		}
	}
	return value, len(word) > 0
}
