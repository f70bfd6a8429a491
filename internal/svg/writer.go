// Package svg holds what Escala's charts share: markup, text that fits, numbers and round ticks.
package svg

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Writer builds markup. It escapes every value and all content, so that text stays text.
type Writer struct{ strings.Builder }

// Open begins a start tag. Attributes follow, and then one of Enter, Empty or Content.
func (w *Writer) Open(element string) *Writer { return w.raw("<").raw(element) }

// Attr adds an attribute.
func (w *Writer) Attr(name, value string) *Writer { return w.name(name).escaped(value).raw(`"`) }

// Int adds an attribute that holds a whole number.
func (w *Writer) Int(name string, value int) *Writer {
	var digits [24]byte
	_, _ = w.name(name).Write(strconv.AppendInt(digits[:0], int64(value), 10))
	return w.raw(`"`)
}

// Px adds an attribute that holds a length, to a tenth of a pixel.
func (w *Writer) Px(name string, value float64) *Writer {
	var digits [24]byte
	_, _ = w.name(name).Write(appendPixels(digits[:0], value))
	return w.raw(`"`)
}

// Box adds the position and size of a rectangle.
func (w *Writer) Box(x, y, width, height float64) *Writer {
	return w.Px("x", x).Px("y", y).Px("width", width).Px("height", height)
}

// Path adds the outline of a path.
func (w *Writer) Path(path Path) *Writer {
	_, _ = w.name("d").Write(path)
	return w.raw(`"`)
}

// Enter ends a start tag. The element's children follow, and then Close.
func (w *Writer) Enter() { w.raw(">") }

// Empty ends an element that has no content.
func (w *Writer) Empty() { w.raw("/>") }

// Content ends a start tag, and then the element, with text between them.
func (w *Writer) Content(element, text string) { w.raw(">").escaped(text).Close(element) }

// Close writes an end tag.
func (w *Writer) Close(element string) { w.raw("</").raw(element).raw(">") }

func (w *Writer) name(name string) *Writer { return w.raw(" ").raw(name).raw(`="`) }

func (w *Writer) raw(markup string) *Writer {
	_, _ = w.WriteString(markup)
	return w
}

func (w *Writer) escaped(text string) *Writer {
	done := 0
	for i, r := range text {
		if r > '>' && r < utf8.RuneSelf { // letters, which are most of what is written
			continue
		}
		if substitute := escape(r); substitute != "" {
			_, size := utf8.DecodeRuneInString(text[i:])
			w.raw(text[done:i]).raw(substitute)
			done = i + size
		}
	}
	return w.raw(text[done:])
}

// escape returns what stands for r in XML, or "" if r may stand for itself.
func escape(r rune) string {
	switch r {
	case '&':
		return "&amp;"
	case '<':
		return "&lt;"
	case '>':
		return "&gt;"
	case '"':
		return "&quot;"
	case '\t', '\n', '\r':
		return ""
	}
	if r < ' ' || r >= utf8.RuneError && r <= 0xFFFF { // XML has no way to write these, nor broken UTF-8
		return string(utf8.RuneError)
	}
	return ""
}

// A Path is the outline of a path element.
type Path []byte

// To appends a command, such as 'M' or 'h', with its lengths.
func (p Path) To(command byte, lengths ...float64) Path {
	p = append(p, command)
	for i, length := range lengths {
		if i > 0 {
			p = append(p, ' ')
		}
		p = appendPixels(p, length)
	}
	return p
}

// Pixels writes a length, to a tenth of a pixel.
func Pixels(value float64) string { return string(appendPixels(nil, value)) }

// appendPixels works in whole tenths, which is several times faster than formatting a float.
func appendPixels(out []byte, value float64) []byte {
	tenths := int64(math.Round(value * 10))
	if tenths < 0 {
		out, tenths = append(out, '-'), -tenths
	}
	out = strconv.AppendInt(out, tenths/10, 10)
	if tenths%10 != 0 {
		out = append(out, '.', "0123456789"[tenths%10])
	}
	return out
}
