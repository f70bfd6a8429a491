package svg

import (
	"strings"
	"unicode/utf8"
)

// FontFamily lists the sans-serif faces that [TextWidth] allows for.
const FontFamily = "-apple-system,BlinkMacSystemFont,'Segoe UI',Roboto,Helvetica,Arial,sans-serif"

// BoldFactor is the most by which bold text is wider than regular text.
const BoldFactor = 1.18

// TextWidth estimates, on the generous side, the width in pixels of text at a font size.
func TextWidth(text string, size float64) float64 {
	ems := 0.0
	for _, r := range text {
		ems += advance(r)
	}
	return ems * size
}

// Fit returns the text if it fits the width, else its start and an ellipsis, else "" if fewer
// than three characters would be left.
func Fit(text string, size, width float64) string {
	if TextWidth(text, size) <= width {
		return text
	}
	room, kept := width/size-advance('…'), 0
	for i, r := range text {
		if room -= advance(r); room >= 0 {
			kept++
			continue
		}
		if kept >= 3 {
			return strings.TrimRight(text[:i], " \u200d") + "…"
		}
		break
	}
	return ""
}

// FitEnds is [Fit] with the ellipsis in the middle, for names that may differ only in their ends.
func FitEnds(text string, size, width float64) string {
	if TextWidth(text, size) <= width {
		return text
	}
	runes := []rune(text)
	tail := string(runes[max(0, len(runes)-3):])
	if head := Fit(text, size, width-TextWidth(tail, size)); head != "" {
		return head + strings.TrimLeft(tail, " ")
	}
	return Fit(text, size, width)
}

// advance returns a character's width in ems. It follows DejaVu Sans, the widest common fallback.
func advance(r rune) float64 {
	switch {
	case r >= '0' && r <= '9':
		return 0.64
	case r < ' ', r == utf8.RuneError: // drawn as a replacement character
		return 1.1
	case r < 0x7F:
		return asciiAdvance(r)
	case r >= 0x300 && r < 0x370, r == 0x200D, r == 0xFE0F: // accents and joiners
		return 0
	case r == '·':
		return 0.34
	case r >= 0xE0 && r <= 0xFF && r != 'æ' && r != '÷':
		return 0.65
	case r >= 0x3B1 && r <= 0x3C9, r >= 0x430 && r <= 0x45F: // small Greek and Cyrillic
		return 0.95
	case r == '…', r >= 0x3000 && r < 0xA000, r >= 0xAC00 && r < 0xD7B0, r >= 0xFF00 && r < 0xFFF0: // CJK
		return 1.02
	case r < 0x1C4:
		return 1.1
	case r == 0x2E3A, r == 0x2E3B, r >= 0x12000 && r < 0x12550: // long dashes and cuneiform
		return 4.7
	case r >= 0xFDF0 && r <= 0xFDFF: // whole Arabic phrases
		return 11
	}
	return 1.5 // emoji, symbols and all other scripts
}

func asciiAdvance(r rune) float64 {
	switch r {
	case ' ', 'i', 'j', 'l', 'I', '.', ',', '\'':
		return 0.32
	case 'f', 't', 'r', '-', '(', ')', '[', ']', '/', '\\', ':', ';', '!', '|':
		return 0.42
	case 'c', 's', 'z', 'J':
		return 0.56
	case 'm', 'W', '@', '%':
		return 1.02
	case 'w', 'M', '#', '+', '<', '=', '>', '^', '~', '&':
		return 0.9
	}
	if r >= 'A' && r <= 'Z' {
		return 0.79
	}
	return 0.64
}
