package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
)

// A numberFormat is what a cell's format says about the meaning of its number.
type numberFormat struct {
	percent, date, clock bool
	width                int           // of a whole number that is padded with zeros
	unit                 notation.Unit // that is shown after the number
}

// A styleSheet is what the styles say of numbers.
type styleSheet struct {
	Custom []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// numberFormats returns the format of each style.
func (s styleSheet) numberFormats() []numberFormat {
	custom := map[int]numberFormat{}
	for _, format := range s.Custom {
		custom[format.ID] = parseFormat(format.Code)
	}
	styles := make([]numberFormat, len(s.Styles))
	for i, style := range s.Styles {
		var found bool
		if styles[i], found = custom[style.Format]; !found {
			styles[i] = builtInFormat(style.Format)
		}
	}
	return styles
}

// builtInFormat follows ECMA-376, part 1, 18.8.30, with its East Asian and Thai formats.
func builtInFormat(id int) numberFormat {
	within := func(low, high int) bool { return low <= id && id <= high }
	clock := within(18, 21) || within(32, 33) || within(45, 47)
	return numberFormat{
		percent: within(9, 10) || within(67, 68),
		clock:   clock,
		date:    !clock && (within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81)),
	}
}

func parseFormat(code string) numberFormat {
	symbols, literal := formatSymbols(strings.ToLower(code))
	switch {
	case strings.Contains(symbols, "general"):
		return numberFormat{unit: notation.UnitOf(literal)}
	case strings.ContainsAny(symbols, "yd"):
		return numberFormat{date: true}
	case strings.ContainsAny(symbols, "hs"):
		return numberFormat{clock: true}
	case strings.Contains(symbols, "m"): // with no hour or second beside it, a month
		return numberFormat{date: true}
	case len(code) <= 32 && strings.Trim(code, "0") == "":
		return numberFormat{width: len(code)}
	}
	return numberFormat{percent: strings.Contains(symbols, "%"), unit: notation.UnitOf(strings.Split(literal, "/")[0])}
}

// formatSymbols returns a format's section for positive numbers, without colours and conditions,
// and its literal text apart. An elapsed time, such as [mm], becomes "h".
func formatSymbols(code string) (string, string) {
	var symbols, literal []byte
	for code != "" && code[0] != ';' {
		symbol := code[0]
		switch code = code[1:]; symbol {
		case '"':
			var text string
			text, code, _ = strings.Cut(code, `"`)
			literal = append(literal, text...)
		case '\\':
			literal = append(literal, code[:min(1, len(code))]...)
			fallthrough
		case '_', '*':
			code = code[min(1, len(code)):]
		case '[':
			var inside string
			if inside, code, _ = strings.Cut(code, "]"); strings.Trim(inside, "hms") == "" {
				symbols = append(symbols, 'h')
			}
		default:
			symbols = append(symbols, symbol)
		}
	}
	return string(symbols), string(literal)
}

// spell writes a stored number as what its format says that it is.
func (f numberFormat) spell(number float64, from1904 bool) string {
	const lastDay, secondsPerDay = 2_958_465, 86_400 // the last is 9999-12-31
	switch {
	case f.percent:
		return decimal(number*100) + "%"
	case (f.date || f.clock) && (number < 0 || number > lastDay):
		return "########" // as spreadsheets show a date that cannot be
	case f.clock:
		return formatElapsed(number * secondsPerDay)
	case f.date:
		timestamp, _ := excelize.ExcelDateToTime(number, from1904) // fails only below zero
		return formatDate(timestamp)
	case f.unit != "":
		return decimal(number) + " " + string(f.unit)
	case f.width > 1 && number >= 0 && number == math.Trunc(number):
		return fmt.Sprintf("%0*.0f", f.width, number)
	}
	return decimal(number)
}

// decimal keeps the 15 digits that a spreadsheet does, so that 0.1 + 0.2 is 0.3.
func decimal(number float64) string {
	if number != math.Trunc(number) {
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}
