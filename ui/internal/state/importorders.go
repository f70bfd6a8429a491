package state

import (
	"slices"
	"strings"
	"unicode"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// Next week's orders go into the open shop, which keeps its machines, calendar, changeovers, pins and schedule.

// OffersShop reports whether the open document is a shop that the table's jobs could go into.
func (im *Importer) OffersShop() bool {
	return im.IsTable() && im.document.Problem.Has(shop.Replanning)
}

// KeepsShop reports whether confirming puts the jobs into the open shop.
func (im *Importer) KeepsShop() bool {
	return im.intoShop && im.OffersShop() && im.Values[ProblemOption] == im.document.Instance.Problem
}

// KeepShop chooses between the open shop and a new one, and reads again.
func (im *Importer) KeepShop(keep bool) {
	if im.source != nil {
		im.readFor(keep)
		im.reread()
	}
}

// expectOrders takes a table for the open shop's next orders, if it names any of that shop's jobs or machines.
func (im *Importer) expectOrders() {
	if !im.OffersShop() || im.document.Sample != "" {
		return
	}
	known := map[string]bool{}
	for _, job := range im.document.Instance.Jobs {
		known[job.ID] = true
	}
	for _, machine := range im.document.Instance.Machines {
		known[machine.ID], known[machine.Group] = true, true
	}
	isKnown := func(name string) bool { return known[name] && strings.ContainsFunc(name, unicode.IsLetter) } // a bare number could be any cell's
	if slices.ContainsFunc(slices.Concat(im.Survey.Rows...), isKnown) ||
		im.Found != nil && slices.ContainsFunc(im.Found.Instance.Jobs, func(job shop.Job) bool { return known[job.ID] }) && im.holds("id") {
		im.KeepShop(true)
	}
}

func (i *Import) holds(role string) bool {
	return slices.ContainsFunc(i.Survey.Columns, func(column formats.Column) bool { return column.Holds == role })
}

// readFor tells the reader what it needs of the open shop to read the jobs, or takes that back.
func (im *Importer) readFor(keep bool) {
	open := im.document.Instance
	values := map[string]string{ProblemOption: open.Problem}
	for _, setting := range shop.CalendarFields() {
		values[setting.Name] = open.Text(setting)
	}
	if len(open.Setups) > 0 {
		values["setup-time"] = "0" // so that a column such as Colour is taken for the family
	}
	for option, text := range values {
		if keep && text != "" {
			im.deleteAnswersFor(option)
		}
		if im.Values[option] = text; !keep {
			delete(im.Values, option)
		}
	}
	im.intoShop = keep
}

// takeOrders puts jobs into the open shop, as one step to undo.
func (im *Importer) takeOrders(in *shop.Instance) error {
	named := len(in.Machines) > 1 || im.namesMachines()
	draft := im.editor.Draft
	for _, setting := range shop.CalendarFields() {
		if at := draft.SettingAt(setting.Name); draft.Text(at) == "" { // the file may bring the first dates
			draft = draft.With(at, in.Text(setting))
		}
	}
	orders, err := draft.WithOrders(in, named)
	if err != nil {
		return err
	}
	im.editor.edit(orders.Draft, drafts.Place{Part: drafts.Cell})
	im.editor.MoveCursor(0, 0)
	im.editor.Returned = im.pasted
	im.Show(Workbench)
	im.warn("Took "+textformat.Count(len(in.Jobs), "job")+" into this shop", im.ordersInWords(orders))
	im.dismissWhen(im.document.UpToDate)
	if im.editor.fault() != nil {
		im.editor.SeekFault()
	}
	return nil
}

func (im *Importer) ordersInWords(orders drafts.Orders) (lines []string) {
	const mostNamed = 5
	d := im.document
	if d.Result != nil && im.editor.fault() == nil {
		changes := solvers.ChangesOf(d.Instance, d.Result.Operations)
		lines = append(lines, textformat.Count(len(changes.Added), "job")+" came, and "+textformat.Count(len(changes.Dropped), "job")+" went.")
	}
	if orders.Pins > 0 {
		lines = append(lines, "Kept "+textformat.Count(orders.Pins, "pin")+".")
	}
	if len(orders.Machines) > 0 {
		lines = append(lines, "New to the shop: "+textformat.List(textformat.AtMost(orders.Machines, mostNamed), "and")+".")
	}
	return []string{strings.Join(append(lines, "Set Now above the chart to the time of this export, then plan again."), " ")}
}
