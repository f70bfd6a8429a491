package problem

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Values holds a checked value for every parameter of a method or generator.
type Values map[string]string

// Resolve checks what the user set against the parameters of its owner, and fills in the defaults.
func Resolve(owner string, parameters []shop.Parameter, set map[string]string) (Values, error) {
	values, names := Values{}, []string{}
	for _, parameter := range parameters {
		text, given := set[parameter.Name]
		if text = strings.TrimSpace(text); !given {
			text = parameter.Default
		}
		if err := parameter.Check(text); err != nil {
			return nil, err
		}
		values[parameter.Name], names = text, append(names, parameter.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(set)) {
		if _, known := values[name]; !known {
			return nil, shop.Errorf(name, "is not a parameter of %s; %s", owner, textformat.Suggest(name, names)).WithKind(shop.Unknown)
		}
	}
	return values, nil
}

// Float returns the value of a numeric parameter.
func (v Values) Float(name string) float64 {
	number, err := strconv.ParseFloat(v[name], 64)
	if err != nil {
		panic("no numeric parameter " + name)
	}
	return number
}

// Int returns the value of a whole parameter.
func (v Values) Int(name string) int { return int(v.Float(name)) }

// Bool returns the value of a parameter made by [Switch].
func (v Values) Bool(name string) bool { return v[name] == "true" }

// Switch declares a parameter that is true or false.
func Switch(name string, on bool, help string) shop.Parameter {
	return shop.Parameter{Name: name, Help: help, Default: strconv.FormatBool(on), Choices: []string{"true", "false"}}
}
