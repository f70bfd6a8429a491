package view

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
)

// blockSize is how many families of a large square show at a time, each way.
const blockSize = 10

// ShopSquare is one table's times, from each family to each.
type ShopSquare struct {
	Editor *state.Editor
	Table  int

	from, to int    // the first families in view
	unlisted string // the offer to add the families that it lacks
}

// Compute keeps the view within the square, and on a fault that is sought.
func (c *ShopSquare) Compute() {
	const mostNamed = 3
	if at := c.Editor.Sought; at.Part == drafts.ChangeCell {
		c.from, c.to = at.Column/c.size(), at.Column%c.size()
	}
	c.from, c.to = min(c.from, c.size()-1)/blockSize*blockSize, min(c.to, c.size()-1)/blockSize*blockSize
	c.unlisted = ""
	if families := c.Editor.Draft.Unlisted(c.Table); families != nil {
		c.unlisted = brief("Add " + textformat.List(textformat.AtMost(families, mostNamed), "and") + " to this table")
	}
}

func (c *ShopSquare) heading() string {
	return "By family, on " + cmp.Or(brief(strings.TrimSpace(c.Editor.Draft.Changeovers[c.Table].Machines)), "all other machines")
}

func (c *ShopSquare) size() int { return len(c.Editor.Draft.Changeovers[c.Table].Families) }

func (c *ShopSquare) span(first int) []int { return indexes(first, min(first+blockSize, c.size())) }

func (c *ShopSquare) blocks() (firsts []int) {
	for first := 0; first < c.size(); first += blockSize {
		firsts = append(firsts, first)
	}
	return firsts
}

func (c *ShopSquare) block(first int) string {
	return c.family(first) + " – " + c.family(min(first+blockSize, c.size())-1)
}

func (c *ShopSquare) corner() string {
	return withUnit(&c.Editor.Draft, shop.Field{Label: "From ↓ to →", Unit: shop.Time})
}

func (c *ShopSquare) name(family int) drafts.Place {
	return drafts.Place{Part: drafts.ChangeFamily, Row: c.Table, Column: family}
}

func (c *ShopSquare) nameLabel(family int) string { return "Name of family " + strconv.Itoa(family+1) }

func (c *ShopSquare) family(i int) string {
	return cmp.Or(brief(c.Editor.Text(c.name(i))), "No family")
}

func (c *ShopSquare) cell(from, to int) drafts.Place {
	return drafts.Place{Part: drafts.ChangeCell, Row: c.Table, Column: from*c.size() + to}
}
