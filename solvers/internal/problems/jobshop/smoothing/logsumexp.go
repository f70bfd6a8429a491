package smoothing

import "math"

// The tables cover differences of up to tableWidths times the width τ, beyond which the smaller term is negligible.
const (
	entriesPerWidth = 64
	tableWidths     = 16
	tableSize       = entriesPerWidth * tableWidths
	fractionBits    = 32 // of [logSumExp.entriesPerUnit]
)

// decays[i] is exp(−x), and softplus[i] is ln(1 + exp(−x)), for x = i / entriesPerWidth. They are computed with
// basic arithmetic, since the last bits of math.Exp and math.Log differ between platforms.
var decays, softplus = func() (decays, softplus [tableSize]float64) {
	const ratio = 0.9844964370054085 // exp(−1 / entriesPerWidth)
	const seriesTerms = 12
	decay := 1.0
	for i := range tableSize {
		// ln(1 + y) = 2 (z + z³/3 + z⁵/5 + …), where z = y / (2 + y).
		z := decay / (2 + decay)
		power := 2 * z
		for term := range seriesTerms {
			softplus[i] += power / float64(2*term+1)
			power *= z * z
		}
		decays[i] = decay
		decay = float64(decay * ratio)
	}
	return decays, softplus
}()

// A logSumExp evaluates the smooth maximum τ ln(exp(a / τ) + exp(b / τ)) of integers by table lookup.
type logSumExp struct {
	maxDifference  int64 // the largest that the tables cover
	entriesPerUnit int64 // in fixed point
	corrections    [tableSize]int64
}

// setWidth sets τ, which must be at least 1.
func (l *logSumExp) setWidth(width float64) {
	l.entriesPerUnit = max(int64(entriesPerWidth<<fractionBits/width), 1)
	l.maxDifference = (tableSize - 1) << fractionBits / l.entriesPerUnit
	for i := range l.corrections {
		l.corrections[i] = int64(math.Round(width * softplus[i]))
	}
}

func (l *logSumExp) indexOf(difference int64) int64 {
	return min(difference, l.maxDifference) * l.entriesPerUnit >> fractionBits & (tableSize - 1)
}

// add returns the smooth maximum of a and b.
func (l *logSumExp) add(a, b int64) int64 {
	larger := max(a, b)
	return larger + l.corrections[l.indexOf(larger-min(a, b))]
}

// share returns exp((part − total) / τ): the share of the sum that some paths have.
func (l *logSumExp) share(part, total int64) float64 {
	if part > total {
		return 1 / decays[l.indexOf(part-total)]
	}
	return decays[l.indexOf(total-part)]
}
