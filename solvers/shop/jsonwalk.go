package shop

import (
	"bytes"
	"encoding/json/jsontext"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/escala-sched/escala/internal/textformat"
)

// A value is a slice of valid JSON. Iterating over it in place, unlike unmarshalling, exposes duplicate
// keys and copies nothing, so size limits are checked before memory is allocated.
type value []byte

// parseValue checks the syntax of a document, and names the line and column of an error.
func parseValue(data []byte) (value, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if err := CheckJSONSyntax(data); err != nil {
		return nil, err
	}
	return bytes.TrimSpace(data), nil
}

func (v value) isObject() bool { return v[0] == '{' }
func (v value) isList() bool   { return v[0] == '[' }
func (v value) isText() bool   { return v[0] == '"' }
func (v value) isNull() bool   { return v[0] == 'n' }
func (v value) isNumber() bool { return v[0] == '-' || '0' <= v[0] && v[0] <= '9' }

// items yields the elements of a list, or the keys and values of an object in turn.
func (v value) items() iter.Seq[value] {
	return func(yield func(value) bool) {
		from := 1
		for i := 1; i < len(v); i++ {
			switch v[i] {
			case '"':
				i = v.closingQuote(i)
			case '[', '{':
				i = v.closingBracket(i)
			case ',', ':', ']', '}':
				if item := bytes.TrimSpace(v[from:i]); len(item) > 0 && !yield(item) {
					return
				}
				from = i + 1
			}
		}
	}
}

func (v value) closingQuote(i int) int {
	for i++; v[i] != '"'; i++ {
		if v[i] == '\\' {
			i++
		}
	}
	return i
}

// isDelimiter marks the bytes that open or close something.
var isDelimiter = [256]bool{'"': true, '[': true, ']': true, '{': true, '}': true}

func (v value) closingBracket(i int) int {
	for depth := 0; ; i++ {
		for !isDelimiter[v[i]] {
			i++
		}
		switch v[i] {
		case '"':
			i = v.closingQuote(i)
		case '[', '{':
			depth++
		default:
			depth--
			if depth == 0 {
				return i
			}
		}
	}
}

// A member is one key and value of an object.
type member struct {
	key   string
	value value
}

type object []member

// maxMembers is far above the fields of any object, and keeps a search among them cheap.
const maxMembers = 64

// object returns the members of an object, up to maxMembers of them.
func (v value) object() (object, error) {
	if !v.isObject() {
		return nil, v.mismatch("an object in { }")
	}
	var members object
	for key, item := range v.members() {
		members = append(members, member{key, item})
		if len(members) == maxMembers {
			break
		}
	}
	return members, nil
}

// members yields the keys and values of an object.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		var key value
		for item := range v.items() {
			if key == nil {
				key = item
				continue
			}
			name, _ := key.text()
			key = nil
			if !yield(name, item) {
				return
			}
		}
	}
}

// get returns the value of a key, or nil if it is absent or null.
func (o object) get(key string) value {
	for _, m := range o {
		if m.key == key && !m.value.isNull() {
			return m.value
		}
	}
	return nil
}

// has reports whether the object has a key, even with the value null.
func (o object) has(key string) bool {
	return slices.ContainsFunc(o, func(m member) bool { return m.key == key })
}

// checkKeys returns an error about the first key that is unknown or repeated.
func (o object) checkKeys(known []string, owner string) *Error {
	var seen uint64
next:
	for _, m := range o {
		for i, name := range known {
			if m.key != name {
				continue
			}
			if seen&(1<<i) != 0 {
				return Errorf(m.key, "is given twice").WithKind(Repeated)
			}
			seen |= 1 << i
			continue next
		}
		return Errorf(m.key, "is not a field of %s; %s", owner, textformat.Suggest(m.key, known)).WithKind(Unknown)
	}
	return nil
}

// maxTokenLength is the most bytes in a string or number: the longest id, with every byte escaped.
const maxTokenLength = len(`\u0000`)*MaxIDLength + len(`""`)

// prefix returns as much of a value as a message could need, so that an enormous one is never copied.
func (v value) prefix() string { return string(v[:min(len(v), maxTokenLength)]) }

var errTooLong = fmt.Errorf("is longer than the limit of %d bytes", MaxIDLength)

// text returns a string, or a number as it is spelled, since ids are often numbers. One that is far
// too long comes cut short, with its error.
func (v value) text() (string, error) {
	switch {
	case len(v) > maxTokenLength && (v.isText() || v.isNumber()):
		return strings.TrimPrefix(v.prefix(), `"`), errTooLong
	case v.isNumber():
		return string(v), nil
	case !v.isText():
		return "", v.mismatch("text in quotes")
	case !utf8.Valid(v):
		return "", errors.New("is not valid UTF-8; save the file as UTF-8")
	case bytes.IndexByte(v, '\\') < 0:
		return string(v[1 : len(v)-1]), nil
	}
	text, _ := jsontext.AppendUnquote(nil, v) // the only possible error is a lone surrogate, which becomes U+FFFD
	return string(text), nil
}

func (v value) number() (float64, error) {
	if !v.isNumber() {
		return 0, v.mismatch("a number")
	}
	if len(v) > maxTokenLength {
		return 0, errTooLong
	}
	number, err := strconv.ParseFloat(string(v), 64)
	if err != nil {
		return 0, fmt.Errorf("%s is too large to stay exact", textformat.Echo(string(v)))
	}
	return number + 0, nil // adding zero turns −0 into 0
}

func (v value) integer() (int, error) {
	number, err := strconv.Atoi(v.prefix())
	if err != nil {
		return 0, v.mismatch("a whole number")
	}
	return number, nil
}

// list reads a list of at most maxLength items. An absent value is an empty list.
func (v value) list[T any](maxLength int, read func(value) (T, error)) (items []T, err error) {
	if v == nil {
		return nil, nil
	}
	if !v.isList() {
		return nil, v.mismatch("a list in [ ]")
	}
	for element := range v.items() {
		if len(items) == maxLength {
			return nil, tooLarge("", "has more items than the limit of %d", maxLength)
		}
		item, err := read(element)
		if err != nil {
			return nil, fmt.Errorf("item %d %w", len(items)+1, err)
		}
		items = append(items, item)
	}
	return items, nil
}

func (v value) mismatch(expected string) error {
	found := textformat.Echo(v.prefix())
	switch {
	case v.isObject():
		found = "an object"
	case v.isList():
		found = "a list"
	case v.isText():
		text, _ := v.text()
		found = "the text " + textformat.Quote(text)
	}
	return fmt.Errorf("must be %s, but is %s", expected, found)
}
