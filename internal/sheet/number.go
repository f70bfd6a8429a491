package sheet

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// ParseNumber reads a cell with a decimal point or comma. It refuses 1,234 unless commas are known
// to be decimal ones.
func ParseNumber(cell string, decimalCommas bool) (float64, error) {
	if cell = strings.TrimSpace(cell); cell == "" {
		return 0, errors.New("is missing")
	}
	whole, decimals, hasComma := strings.Cut(cell, ",")
	digits := strings.TrimLeft(whole, "+-")
	number, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	switch {
	case err != nil || math.IsNaN(number) || math.IsInf(number, 0):
		return 0, fmt.Errorf("must be a number such as 1200 or 7.5, but is %s", textformat.Quote(cell))
	case hasComma && !decimalCommas && len(decimals) == 3 && len(digits) <= 3 && digits != "0":
		return 0, fmt.Errorf("%s is ambiguous; write %s%s or %[2]s.%[3]s", textformat.Quote(cell), whole, decimals)
	}
	return number, nil
}
