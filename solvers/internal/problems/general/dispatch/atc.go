package dispatch

import (
	"math"
	"strconv"
)

// The look-ahead for slack and for setups, in the middle of the ranges that the two papers below advise.
const usualK1, usualK2 = 2, 0.5

// ATC is apparent tardiness cost: the greatest w/p × exp(−slack/(k1 p̄)) × exp(−setup/(k2 s̄)) goes first
// (Vepsalainen and Morton, 1987; the setup term is from Lee, Bhaskaran and Pinedo, 1997). Its priority is
// minus the logarithm of that index, which cannot underflow.
func ATC(k1, k2 float64) Rule {
	return Rule{Name: "atc", title: "Apparent tardiness cost", meaning: "the highest index of weight, duration, slack and setup",
		enter: func(x *Dispatcher, s int, duration int64) entry {
			e := priorityTerms{base: ln(x.smithRatio(s, duration)), due: x.due(s) - x.outlook.work[s]}
			if math.IsInf(e.due, 1) { // with no due date, it always has as much slack as any job ever had
				e.base, e.due = e.base+x.outlook.lastDue/float64(k1*x.outlook.meanDuration), 0
			}
			e.base += float64(x.Steps[s].Setup) / float64(k2*x.outlook.meanSetup)
			return entry{Value: e}
		},
		update: func(x *Dispatcher, k int, waiting []entry) {
			now, setups, family := float64(x.Now), x.Machines[k].Setups, x.family(k)
			perSlack, perSetup := 1/(k1*x.outlook.meanDuration), 1/(k2*x.outlook.meanSetup)
			for i := range waiting {
				e := &waiting[i].Value
				slack := e.due - now
				slack += math.Abs(slack) // twice the positive part, with no branch to mispredict
				setup := float64(setups.Between(family, e.family))
				waiting[i].Key = e.base + float64(slack*(perSlack/2)) + float64(setup*perSetup)
			}
		},
		show: func(x *Dispatcher, c Choice) string {
			if math.IsInf(c.Priority, -1) {
				return "infinite"
			}
			return strconv.FormatFloat(math.Exp(-c.Priority)/x.ratioUnit(c.Step), 'g', 3, 64)
		},
	}
}

// family returns what an available machine is set up for now.
func (x *Dispatcher) family(k int) int {
	free, family := x.State(k)
	if ended := x.countEndedPins(k); ended > 0 {
		if last := x.Machines[k].Fixed[ended-1]; x.Ends[last] > free {
			return x.Steps[last].Family
		}
	}
	return family
}

// ln is the natural logarithm, by the series of artanh. The last bits of math.Log differ by platform.
func ln(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case math.IsInf(x, 1):
		return x
	}
	const lastPower = 17 // leaves an error below 10^−15
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = float64(2*fraction), exponent-1
	}
	z, sum := (fraction-1)/(fraction+1), 0.0
	for power := float64(lastPower); power > 0; power -= 2 {
		sum = float64(sum*z*z) + 2/power
	}
	return float64(sum*z) + float64(math.Ln2*float64(exponent))
}
