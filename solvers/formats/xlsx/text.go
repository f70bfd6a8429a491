package xlsx

import (
	"encoding/xml"
	"strconv"
	"strings"
)

// A richText gathers the runs of a string, without the phonetic hints that may stand among them.
type richText struct {
	runs     []byte
	phonetic bool
}

func (r *richText) start(name string) { r.phonetic = r.phonetic || name == "rPh" }

func (r *richText) end(name string, text []byte) {
	if name == "t" && !r.phonetic && len(r.runs) <= maxToken {
		r.runs = append(r.runs, text...)
	}
	r.phonetic = r.phonetic && name != "rPh"
}

func (r *richText) take() string {
	text := string(r.runs)
	r.runs = r.runs[:0]
	return unescape(text)
}

// unescape restores the characters that XML cannot hold, which are written as _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		if rest := text[i:]; len(rest) >= 7 && rest[:2] == "_x" && rest[6] == '_' {
			if code, err := strconv.ParseUint(rest[2:6], 16, 16); err == nil {
				plain.WriteRune(rune(code))
				i += 6
				continue
			}
		}
		plain.WriteByte(text[i])
	}
	return plain.String()
}

// sharedStrings reads the table of texts to which cells refer by number.
type sharedStrings struct {
	all     []string
	size    int
	current richText
}

func (s *sharedStrings) start(name string, _ []xml.Attr) error {
	s.current.start(name)
	return nil
}

func (s *sharedStrings) end(name string, text []byte) error {
	if s.current.end(name, text); name != "si" {
		return nil
	}
	if s.size += len(s.current.runs); s.size > maxText || len(s.all) == maxStrings {
		return tooMuchText()
	}
	s.all = append(s.all, s.current.take())
	return nil
}
