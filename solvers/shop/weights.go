package shop

import (
	"slices"
	"strings"
)

// weightColumns returns the columns that multiply a job's cost.
func (s Schema) weightColumns() []Field {
	weightNames := fieldNames([]Field{weight, earlyWeight, lateWeight})
	return slices.DeleteFunc(slices.Clone(s.Columns),
		func(f Field) bool { return !slices.Contains(weightNames, f.Name) })
}

// hasOnlyZeroWeights reports whether there are weight columns, and every job has 0 in each.
func (in *Instance) hasOnlyZeroWeights(columns []Field) bool {
	for j := range in.Jobs {
		for _, column := range columns {
			if in.Jobs[j].Get(column.Name)[0] != 0 {
				return false
			}
		}
	}
	return len(columns) > 0
}

// validateWeights rejects weights that are all 0, under which any schedule would be reported as optimal.
// A [Job] literal that omits its weights has them.
func (in *Instance) validateWeights(schema Schema) error {
	columns := schema.weightColumns()
	if !in.hasOnlyZeroWeights(columns) {
		return nil
	}
	return Errorf(columns[len(columns)-1].Name, "every job has %s 0, so no lateness would count; give a job a "+
		"positive weight (the default is 1 in a file, but 0 in a shop.Job built in Go)",
		strings.Join(fieldNames(columns), " and "))
}

// replaceZeroWeights migrates a stored instance whose weights are all 0, which earlier releases accepted.
func (in *Instance) replaceZeroWeights() {
	schema, _ := SchemaOf(in.Problem) // an unknown problem has no columns
	columns := schema.weightColumns()
	if !in.hasOnlyZeroWeights(columns) {
		return
	}
	for j := range in.Jobs {
		for _, column := range columns {
			in.Jobs[j].Set(column.Name, PerMachine{column.Default})
		}
	}
}
