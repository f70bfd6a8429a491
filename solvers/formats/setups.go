package formats

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/changeover"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// setupsName is the name of the override, and of the table in [Options.Setups].
const setupsName = "setups"

// placeholderSetups stands in for a table of changeovers until the jobs are known. With it, the job table reader
// chooses a problem that has setups, and setup-time has a table to go to.
const placeholderSetups = `[{"time":0}]`

// ReadSetups reads a table of changeovers, or the JSON of an instance's setups, for an editor whose instance is
// incomplete. Times are converted to unit, which is "hour", "minute", "second" or "" if it is unknown. Wildcards match
// the given families too. To read changeovers with their instance, use [Options.Setups].
func ReadSetups(data []byte, unit string, families ...string) ([]shop.SetupTable, error) {
	text, err := decodeText(data, "")
	if err != nil {
		return nil, err
	}
	if isJSONArray(text) {
		var in shop.Instance
		if err := in.SetText(shop.Field{Name: setupsName, Shape: shop.Tables}, string(text)); err != nil {
			return nil, shop.Errorf(setupsName, "%v", err)
		}
		return in.Setups, nil
	}
	var rules changeover.Rules
	if err := rules.Read(grid.FromText("", text)); err != nil {
		return nil, err
	}
	return rules.Tables(notation.UnitOf(unit), families)
}

func isJSONArray(text []byte) bool {
	text = bytes.TrimSpace(text)
	return bytes.HasPrefix(text, []byte("[")) && bytes.HasSuffix(text, []byte("]"))
}

// applyChangeovers replaces the instance's placeholder setups with the rules. stated is nil unless the instance is
// from a job table.
func applyChangeovers(rules *changeover.Rules, in *shop.Instance, stated *reading.Reading, options Options) error {
	var unit notation.Unit
	switch {
	case in.Calendar != nil && (in.Dated() || in.Calendar.Unit != ""):
		unit = notation.UnitOf(cmp.Or(in.Calendar.Unit, "hour"))
	case stated != nil:
		unit = notation.UnitOf(stated.Unit)
	}
	isSetupTime := func(setting reading.Setting) bool { return setting.Name == "setup-time" }
	var defaultTime *float64
	if strings.TrimSpace(options.Overrides["setup-time"]) != "" || stated != nil &&
		slices.ContainsFunc(stated.Settings, isSetupTime) {
		defaultTime = in.Setups[0].Time
	}
	return rules.Apply(in, unit, defaultTime)
}
