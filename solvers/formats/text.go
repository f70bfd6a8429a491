package formats

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Encodings returns the names that [Options.Encoding] may have.
func Encodings() []string { return sheet.EncodingNames() }

// unsupportedFiles holds the signatures of files that are not text, with advice.
var unsupportedFiles = []struct{ signature, description string }{
	{zipSignature, "a zip archive, and no xlsx workbook; unpack it, or save an OpenDocument or Numbers sheet as xlsx " +
		"or CSV"},
	{"\xD0\xCF\x11\xE0", "an old .xls workbook, or one with a password; save it as xlsx without a password, or as CSV"},
	{"%PDF-", "a PDF; copy its table into a spreadsheet, and save that as xlsx or CSV"},
	{"\x1F\x8B", "compressed with gzip; unpack it first"},
	{"\x89PNG", "a picture; give the table itself, as xlsx or CSV"},
	{"\xFF\xD8\xFF", "a picture; give the table itself, as xlsx or CSV"},
	{"\xFF\xFE\x00\x00", "in UTF-32; save it as UTF-8"},
	{"\x00\x00\xFE\xFF", "in UTF-32; save it as UTF-8"},
}

const zipSignature = "PK\x03\x04"

// decodeText converts a file in the named encoding to UTF-8.
func decodeText(data []byte, encoding string) ([]byte, error) {
	if len(data) > MaxBytes {
		return nil, shop.Errorf("", "the file is larger than the limit of %d MiB", MaxBytes>>20).WithKind(shop.TooLarge)
	}
	for _, file := range unsupportedFiles {
		if bytes.HasPrefix(data, []byte(file.signature)) {
			return nil, shop.Errorf("", "the file is %s", file.description).WithKind(shop.Unsupported)
		}
	}
	text, err := sheet.DecodeAs(data, encoding)
	if invalid, ok := errors.AsType[*sheet.Error](err); ok && invalid.Line > 0 && encoding == "" {
		return nil, newEncodingQuestion(invalid.Line)
	}
	return unfence(bytes.TrimSuffix(text, []byte("\x1A"))), toShopError(err) // DOS ends a file with 1A
}

// newEncodingQuestion asks for the code page of a file whose given line is not valid UTF-8.
func newEncodingQuestion(line int) error {
	question := reading.Question{
		Text: fmt.Sprintf("Line %d is not valid UTF-8. In which encoding was the file saved?", line), Line: line,
	}
	for _, encoding := range sheet.Encodings() {
		if !strings.HasPrefix(encoding.Name, "utf-") {
			label := fmt.Sprintf("%s (%s)", encoding.Label, encoding.Name)
			question.Answers = append(question.Answers,
				reading.Answer{Label: label, Option: "encoding", Value: encoding.Name})
		}
	}
	cause := shop.Errorf("encoding", "line %d is not valid UTF-8; save the file as UTF-8, or set encoding to its "+
		"code page, which for Excel in Western Europe and the Americas is %s", line, textformat.Quote("windows-1252"))
	return &reading.Error{Questions: []reading.Question{question},
		Causes: []*shop.Error{cause.WithKind(shop.Ambiguous)}}
}

// toShopError converts an error of package sheet, and returns any other unchanged.
func toShopError(err error) error {
	cause, ok := errors.AsType[*sheet.Error](err)
	if !ok {
		return err
	}
	converted := &shop.Error{Line: cause.Line, Field: cause.Field, Reason: cause.Reason}
	if cause.Repeated {
		return converted.WithKind(shop.Repeated)
	}
	return converted
}

// unfence removes the Markdown fence around text that was copied from a chat or a page.
func unfence(text []byte) []byte {
	fence := []byte("```")
	inner, closed := bytes.CutSuffix(bytes.TrimSpace(text), fence)
	if i := bytes.IndexByte(inner, '\n'); closed && i > 0 && bytes.HasPrefix(inner, fence) {
		return inner[i:] // the line end stays, so that lines keep their numbers
	}
	return text
}
