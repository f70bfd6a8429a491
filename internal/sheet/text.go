// Package sheet reads text and tables as editors and spreadsheets save them, and keeps text from
// turning into a formula.
package sheet

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/escala-sched/escala/internal/textformat"
)

// ByteOrderMark tells a spreadsheet that a file is UTF-8.
const ByteOrderMark = "\ufeff"

// An Encoding is a character encoding that [DecodeAs] accepts.
type Encoding struct {
	Name  string
	Label string // the languages or systems that use it
	codec encoding.Encoding
}

// Encodings lists the supported encodings. The multi-byte East Asian ones are left out, because
// their tables would be linked into every WebAssembly module.
func Encodings() []Encoding {
	return []Encoding{
		{"utf-8", "Unicode", encoding.Nop},
		{"windows-1252", "Western European", charmap.Windows1252},
		{"windows-1250", "Central European", charmap.Windows1250},
		{"windows-1251", "Cyrillic", charmap.Windows1251},
		{"windows-1253", "Greek", charmap.Windows1253},
		{"windows-1254", "Turkish", charmap.Windows1254},
		{"windows-1257", "Baltic", charmap.Windows1257},
		{"macintosh", "Western European, Mac", charmap.Macintosh},
		{"ibm850", "Western European, DOS", charmap.CodePage850},
		{"utf-16le", "Unicode, little-endian", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"utf-16be", "Unicode, big-endian", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	}
}

// EncodingNames returns the name of each of [Encodings].
func EncodingNames() []string {
	var names []string
	for _, supported := range Encodings() {
		names = append(names, supported.Name)
	}
	return names
}

// Decode converts UTF-8, or UTF-16 with a byte-order mark, to UTF-8 without one.
func Decode(data []byte) ([]byte, error) { return DecodeAs(data, "") }

// DecodeAs converts text in the named encoding to UTF-8. The default is UTF-8, and a byte-order mark overrides
// the name. No encoding is detected: detectors take short UTF-8 tables for Latin-1, which would corrupt ids.
func DecodeAs(data []byte, encodingName string) ([]byte, error) {
	index := 0
	if encodingName != "" {
		index = slices.Index(EncodingNames(), strings.ToLower(encodingName))
	}
	if index < 0 {
		return nil, &Error{Field: "encoding", Reason: fmt.Sprintf("is %s, expected one of %s",
			textformat.Quote(encodingName), strings.Join(EncodingNames(), ", "))}
	}
	decoder := unicode.BOMOverride(Encodings()[index].codec.NewDecoder())
	text, _, err := transform.Bytes(transform.Chain(decoder, encoding.UTF8Validator), data)
	switch {
	case bytes.IndexByte(text, 0) >= 0:
		return nil, &Error{Reason: "the file is not text, or is UTF-16 without a byte-order mark; save it as UTF-8"}
	case err != nil:
		line := bytes.Count(text, []byte("\n")) + 1
		return nil, &Error{Line: line, Reason: "the text is not valid UTF-8; save the file as UTF-8"}
	}
	return bytes.TrimLeft(text, ByteOrderMark), nil
}
