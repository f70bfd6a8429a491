package view

import (
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
)

// Parameters is a field for each parameter of a method or generator, with its help and its fault.
type Parameters struct {
	ID         string // starts the id of each field, so it must be unique in the page
	Parameters []shop.Parameter
	Values     map[string]string // not nil; it is edited in place, and lacks what is left at its default
}

func (c *Parameters) id(p shop.Parameter) string { return c.ID + "-" + p.Name }

func (c *Parameters) label(p shop.Parameter) string {
	return capital(strings.NewReplacer("_", " ", "-", " ").Replace(p.Name))
}

func (c *Parameters) chosen(p shop.Parameter, choice string) bool {
	value, given := c.Values[p.Name]
	return given && choice == value || !given && choice == p.Default
}

func (c *Parameters) choiceLabel(choice string) string {
	switch choice {
	case "true":
		return "Yes"
	case "false":
		return "No"
	}
	return choice
}

func (c *Parameters) set(p shop.Parameter, text string) {
	if c.Values[p.Name] = text; strings.TrimSpace(text) == "" {
		delete(c.Values, p.Name)
	}
}

func (c *Parameters) fault(p shop.Parameter) string {
	text, given := c.Values[p.Name]
	if !given {
		return ""
	}
	return faultText(p.Check(strings.TrimSpace(text)))
}
