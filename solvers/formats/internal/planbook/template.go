package planbook

import (
	"slices"
	"strings"
)

// TemplateSheets returns an example of an instance in several tables, for a planner to overwrite.
func TemplateSheets() []Sheet {
	help := [][]Cell{styled(Title, "How to fill this in")}
	for _, sentence := range []string{
		"Replace the example rows with your own, and open this workbook in Escala.",
		"Orders: a row for each order, below the date on which the plan starts and the shifts.",
		"Routings: a row for each step of each item. A work centre is a machine or a group.",
		"Machines: a row for each machine, or for several alike. Without shifts of its own, it works the shop's.",
		"Changeovers: the time from one family to another. * is any family, and an empty machine is any machine.",
		"Machines and Changeovers are optional; delete a sheet that you do not need.",
	} {
		help = append(help, []Cell{text(sentence)})
	}
	return []Sheet{
		templateSheet("Orders", 3,
			"Start date|2027-01-11T08:00",
			"Shifts|Mon-Fri 08:00-16:00",
			"Order|Item|Quantity|Due date|Family|Customer",
			"WO-1|Shaft|40|2027-01-12|Steel|Acme",
			"WO-2|Plate|60|2027-01-12|Brass|Brill",
			"WO-3|Shaft|25|2027-01-13|Brass|Corex"),
		templateSheet("Routings", 1,
			"Item|Step|Step name|Work centre|Setup time (min)|Time each (min)",
			"Shaft|10|Cut|Saw|10|2",
			"Shaft|20|Turn|Lathe|30|6",
			"Shaft|30|Mill keyway|Mills|20|3",
			"Plate|10|Cut|Saw|10|1",
			"Plate|20|Mill face|Mills|25|5"),
		templateSheet("Machines", 1,
			"Machine|Group|Count|Efficiency|Shifts",
			"Saw||1|1",
			"Lathe||2|1",
			"Old mill|Mills|1|0.8",
			"New mill|Mills|1|1"),
		templateSheet("Changeovers", 1,
			"Machine|From|To|Time (min)",
			"|*|*|5",
			"Mills|Steel|Brass|20"),
		{Name: "Help", Own: true, Rows: slices.Values(help)},
	}
}

// templateSheet builds a sheet from lines with bars between their cells. The header is at headerLine, from 1.
func templateSheet(name string, headerLine int, lines ...string) Sheet {
	var rows [][]Cell
	for index, line := range lines {
		var cells []Cell
		for column, value := range strings.Split(line, "|") {
			switch {
			case index+1 == headerLine:
				cells = append(cells, Cell{Style: Heading, Text: value})
			case index+1 < headerLine && column == 0:
				cells = append(cells, Cell{Style: Label, Text: value})
			default:
				cells = append(cells, exact(value))
			}
		}
		rows = append(rows, cells)
	}
	return Sheet{Name: name, Own: true, Head: headerLine, Rows: slices.Values(rows)}
}
