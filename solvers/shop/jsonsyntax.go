package shop

import (
	"bytes"
	"encoding/json/jsontext"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/escala-sched/escala/internal/textformat"
)

const jsonSpace = " \t\r\n"

// CheckJSONSyntax returns nil if data is one JSON value, and else an [*Error] with the line, the column and
// what to correct. It allows duplicate names and invalid UTF-8, which the decoders report with their field.
func CheckJSONSyntax(data []byte) error {
	if len(bytes.TrimSpace(data)) == 0 {
		return Errorf("", "the input is empty").WithKind(Missing)
	}
	// The decoder reads a bytes.Buffer in place.
	decoder := jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true),
		jsontext.AllowInvalidUTF8(true))
	_, err := decoder.ReadValue()
	if err == nil {
		rest := bytes.TrimLeft(data[decoder.InputOffset():], jsonSpace)
		if len(rest) == 0 {
			return nil
		}
		return newSyntaxError(data[:len(data)-len(rest)], describeUnexpected(rest, "nothing more"))
	}
	syntaxErr, isSyntax := errors.AsType[*jsontext.SyntacticError](err)
	if !isSyntax || errors.Is(err, io.ErrUnexpectedEOF) {
		return newSyntaxError(bytes.TrimRight(data, jsonSpace),
			"the text ends before every bracket and quote is closed")
	}
	before, rest := data[:syntaxErr.ByteOffset], data[syntaxErr.ByteOffset:]
	return newSyntaxError(before, describeSyntaxError(syntaxErr.Err.Error(), before, rest))
}

// newSyntaxError returns an error at the position that follows before.
func newSyntaxError(before []byte, reason string) *Error {
	lastLine := before[bytes.LastIndexByte(before, '\n')+1:]
	return &Error{
		Line:   bytes.Count(before, []byte("\n")) + 1,
		Column: utf8.RuneCount(lastLine) + 1,
		Reason: "broken JSON: " + reason,
	}
}

// describeSyntaxError rewrites a message of jsontext, about the start of rest, to say what to correct.
func describeSyntaxError(message string, before, rest []byte) string {
	mentions := func(state string) bool { return strings.Contains(message, state) }
	isClosing := bytes.HasPrefix(rest, []byte("]")) || bytes.HasPrefix(rest, []byte("}"))
	switch {
	case mentions("max depth"):
		return "its brackets are nested too deeply"
	case mentions("escape"):
		return `a \ in text starts no code that JSON knows; write \\ for the sign itself`
	case mentions("in string"):
		return `text runs into a line end or a tab; close it with ", or write \n or \t`
	case mentions("in number"):
		return "a number is cut short; write it as in -2.5 or 1e3"
	case mentions("in literal"):
		return "a word is not true, false or null; put text in double quotes"
	case isClosing && bytes.HasSuffix(bytes.TrimRight(before, jsonSpace), []byte(",")):
		return fmt.Sprintf("a comma stands before the closing %c; remove it", rest[0])
	case mentions("start of string"):
		return describeUnexpected(rest, "a name in double quotes")
	case mentions("after object value"):
		return describeUnexpected(rest, "a comma or a closing }")
	case mentions("after object name"):
		return describeUnexpected(rest, "a colon")
	case mentions("after array element"):
		return describeUnexpected(rest, "a comma or a closing ]")
	}
	return describeUnexpected(rest, "a value: a number, text in double quotes, a list, an object, true, false or null")
}

// describeUnexpected explains that rest begins with something other than expected.
func describeUnexpected(rest []byte, expected string) string {
	found, _ := utf8.DecodeRune(rest)
	switch {
	case found == '/' || found == '#':
		return "JSON has no comments; remove this one"
	case strings.ContainsRune("'‘’“”", found):
		return `names and text take plain double quotes, as in "id"`
	case found == '"':
		return "text stands where there should be " + expected
	}
	return fmt.Sprintf("%s stands where there should be %s", textformat.Quote(string(found)), expected)
}
