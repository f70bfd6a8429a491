package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

const whyBareMachine = "it has numbers under a name"

// assignBareMachines makes "Cut" the duration on that machine, where the header and the numbers allow it.
func assignBareMachines(a assigner) {
	isGeneral, isLine := IsGeneral(a.Schema), a.Schema.Has(shop.Line)
	if !isGeneral && !isLine && !a.Schema.Has(shop.Factories) || isGeneral && a.Columns.Any(func(c *frame.Column) bool {
		return excludesBareMachines(a.Columns, c)
	}) {
		return
	}
	// Beside "duration Cut" or "Time at cutting", a column under a bare name is probably something else.
	hasExplicit := a.Columns.Any(func(c *frame.Column) bool {
		return c.Is("duration") && !c.MaybeRemark && c.Rank != header.Symbol && !c.IsChosen() &&
			(c.Machine != "" || c.Rank == header.Usual && a.Schema.Has(shop.Factories))
	})
	machines := findBareMachines(a.Columns).Filter(func(c *frame.Column) bool {
		isNumbered := header.IsNumbered(c.Machine, "M") || header.NamesFactory(c.Machine)
		return (c.NumberCount > 0 || !isLine) && (!hasExplicit || isNumbered)
	})
	hasNamed := a.Columns.Any(func(c *frame.Column) bool { return c.Is("duration") && c.Rank != header.Symbol })
	if len(machines) == 0 || isGeneral && len(machines) == 1 && !hasNamed { // one such column may be anything
		return
	}
	for _, c := range machines {
		c.Meaning, c.Why = header.Means("duration", header.Usual), whyBareMachine
	}
	for _, c := range a.Columns {
		isStage := isLine && c.Is(reading.Setup) && c.Machine == "" && !c.IsChosen()
		// This is the D of machines A, B, C and D; but beside longer names, a due date in a problem that has those.
		hasPeer := c.Rank == header.Symbol && machines.Any(func(other *frame.Column) bool {
			return len(other.Machine) == len(c.Machine)
		})
		isLetter := c.Index > 0 && c.Rank == header.Symbol && (!isGeneral || hasPeer)
		if c.NumberCount == 0 || c == a.ID || !isStage && !isLetter {
			continue
		}
		c.Meaning, c.Machine, c.Field = header.Means("duration", header.Usual), cmp.Or(c.Machine, c.Header), ""
		if !hasPeer {
			a.Report.Warnf(c.Warning(shop.Assumed), "the column %s was taken for a machine", c.Label())
		}
	}
}

// excludesBareMachines reports whether a column shows that each row of a general problem has one duration.
func excludesBareMachines(columns frame.Columns, c *frame.Column) bool {
	if c.Is("duration") && c.Rank == header.Symbol { // p_j or p, unless it is the P of machines P, Q and R
		return len(c.Header) > 1 || c.Header == "p" || !columns.Any(func(other *frame.Column) bool {
			return other.Header == "Q" || other.Header == "O"
		})
	}
	namesOwnColumns := c.Is(reading.Machine) && columns.Any(func(other *frame.Column) bool {
		return slices.Contains(c.Distinct, other.Header)
	})
	return c.Is(reading.Machine) && !namesOwnColumns ||
		!c.MaybeRemark && (isNamedWork(c) || c.Is("duration") && findStageMachine(columns, c) != nil)
}

// isBesideMachineColumn reports whether a header such as "Load time" cannot name a machine, because a column names
// the machine of each row.
func isBesideMachineColumn(columns frame.Columns, c *frame.Column) bool {
	machines := columns.Meaning(reading.Machine)
	return len(machines) == 1 && !c.IsChosen() && c.Rank != header.Usual && !header.NamesMachine(c.Machine) &&
		len(machines[0].Values) > 0 && !strings.Contains(strings.ToLower(strings.Join(machines[0].Distinct, "|")),
		strings.ToLower(c.Machine))
}

// findBareMachines returns the columns that name no field, and could hold a machine's durations.
func findBareMachines(columns frame.Columns) frame.Columns {
	bare := columns.Filter(func(c *frame.Column) bool {
		isUnusedMachine := len(c.Values) == 0 && (header.NamesFactory(c.Machine) || header.IsNumbered(c.Machine, "M"))
		return c.Fields == nil && c.Machine != "" && (c.NumberCount > 0 || isUnusedMachine)
	})
	typical := typicalMax(bare)
	return bare.Filter(func(c *frame.Column) bool {
		c.Why = whyNoMachine(c, typical)
		return c.Why == ""
	})
}

// typicalMax returns the lower median of the columns' largest numbers.
func typicalMax(columns frame.Columns) float64 {
	if len(columns) == 0 {
		return 0
	}
	maxima := make([]float64, len(columns))
	for i, c := range columns {
		maxima[i] = c.Max
	}
	slices.Sort(maxima)
	return maxima[(len(maxima)-1)/2]
}

// whyNoMachine says why a column of numbers under a bare name is not a machine's durations, or returns "".
func whyNoMachine(c *frame.Column, typicalDuration float64) string {
	const (
		serialFactor = 100  // times a typical duration
		minSerial    = 1000 // a smaller number is as likely a long stage
	)
	const otherConcepts = header.Identifier | header.Quantity | header.Total | header.Order | header.Party | header.Inert
	isOther := c.Unit == "" && c.Has(otherConcepts) && len(c.Header) > 1 &&
		!c.Has(header.Machine|header.Equipment|header.Process)
	switch {
	case header.NamesMachine(c.Header), header.NamesMachine(c.Machine):
		return ""
	case c.MoneyCount > 0 || c.Has(header.Money):
		return "it holds money"
	case isOther, c.Index == 0 && c.IsRowCounter(), c.ClockCount > 0 && c.Has(header.Start|header.End):
		return "it is no machine"
	case typicalDuration > 0 && c.Min >= max(minSerial, serialFactor*typicalDuration) &&
		cells.All(c.Distinct, notation.IsDigits):
		return "its numbers are too large for durations"
	case findMisspeltField(c) != "":
		return "it may be a misspelt field"
	}
	return ""
}

// findMisspeltField returns the field whose name the header nearly spells, or "".
func findMisspeltField(c *frame.Column) string {
	if len(c.Header) < len("weight") {
		return ""
	}
	return textformat.Nearest(c.Header, []string{"duration", "release", "weight", "quantity", "priority"})
}

// isProbablyMachine reports whether a bare header is like the name of a machine or a process.
func isProbablyMachine(c *frame.Column) bool {
	name := strings.ToLower(cmp.Or(c.Machine, c.Header))
	hasSuffix := slices.ContainsFunc([]string{"ing", "er", "agem", "ado", "ung", "age"}, func(suffix string) bool {
		return strings.HasSuffix(name, suffix)
	})
	isNamed := header.NamesMachine(c.Header) || c.Has(header.Machine|header.Equipment|header.Process|header.Step)
	return (c.Fields == nil || c.Why == whyBareMachine) &&
		(isNamed || hasSuffix || len(name) == 1 || notation.HasDigit(name))
}
