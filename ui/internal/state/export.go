package state

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"
	"unicode"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/printout"
)

const (
	jsonType = "application/json"
	csvType  = "text/csv"
	xlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	// maxStem keeps a file's name within 255 bytes, whatever its script.
	maxStem = 56
)

// Exports offers the document as files, and on submission.
type Exports struct {
	*Page
	document *Document
	editor   *Editor

	lists bool // the next print is of the dispatch lists
}

// SaveSVG offers the whole chart as a drawing.
func (x *Exports) SaveSVG() {
	if x.beginExport() {
		x.offer(fileName(x.document.Title, ".svg"), "image/svg+xml", []byte(x.wholeChart()), nil)
	}
}

// SavePNG offers the whole chart as a picture.
func (x *Exports) SavePNG() {
	if !x.beginExport() {
		return
	}
	name := fileName(x.document.Title, ".png")
	x.host.Output.Rasterise(x.wholeChart(), func(png []byte, err error) {
		x.offer(name, "image/png", png, err)
		x.changed()
	})
}

// SaveCSV offers the schedule as a table.
func (x *Exports) SaveCSV() {
	if x.beginExport() {
		var table bytes.Buffer
		err := formats.WriteSchedule(&table, x.document.Solved, x.document.Result)
		x.offer(fileName(x.document.Title, ".schedule.csv"), csvType, table.Bytes(), err)
	}
}

// SaveWorkbook offers the jobs and their schedule as a workbook, with the whole document attached.
func (x *Exports) SaveWorkbook() {
	if !x.beginExport() {
		return
	}
	name := fileName(x.document.Title, ".plan.xlsx")
	plan, err := x.document.workbookPlan()
	if err != nil {
		x.offer(name, xlsxType, nil, err)
		return
	}
	x.host.Workbooks.Write(plan, func(file []byte, err error) {
		x.offer(name, xlsxType, file, err)
		x.changed()
	})
}

// SaveResult offers the result as JSON.
func (x *Exports) SaveResult() {
	if x.beginExport() {
		content, err := json.MarshalIndent(x.document.Result, "", "  ")
		x.offer(fileName(x.document.Title, ".result.json"), jsonType, append(content, '\n'), err)
	}
}

// SaveInstance offers the instance as JSON.
func (x *Exports) SaveInstance() {
	x.editor.warnOfFaults()
	content, err := x.document.titled(x.document.Instance).MarshalJSON()
	x.offer(fileName(x.document.Title, ".json"), jsonType, append(content, '\n'), err)
}

// SaveJobs offers the job table, and says what it cannot hold.
func (x *Exports) SaveJobs() {
	var table bytes.Buffer
	settings, err := formats.WriteTable(&table, x.document.Instance)
	var apart []string
	for _, name := range shop.OverrideNames() {
		if settings[name] != "" && name != ProblemOption {
			apart = append(apart, name+": "+settings[name])
		}
	}
	if x.document.Problem.Has(shop.Replanning) {
		x.warn("The table holds only the jobs", []string{"Open it on this shop as its next orders, or download the instance, which holds the shop too."})
	} else if apart != nil {
		x.warn("The table holds only the jobs", []string{"When you open it again, give " + strings.Join(apart, "; ") + "."})
	}
	x.editor.warnOfFaults()
	x.offer(fileName(x.document.Title, ".jobs.csv"), csvType, table.Bytes(), err)
}

// SaveTemplate offers a job table of the problem, to fill in.
func (p *Page) SaveTemplate(problem shop.Problem) {
	content, err := formats.Template(problem.Problem)
	p.offer(problem.Problem+"-template.csv", csvType, content, err)
}

// Print opens the browser's print dialogue.
func (x *Exports) Print() {
	x.lists = false
	x.host.Output.Print()
}

// PrintLists prints what each machine is to do, a page a machine.
func (x *Exports) PrintLists() {
	if x.lists = x.document.Result != nil; x.lists {
		x.host.Output.Print()
	}
}

func (x *Exports) printSheet() string {
	d := x.document
	if x.Screen != Workbench || d.Result == nil {
		return ""
	}
	sheet := printout.Sheet{Title: d.Title, Problem: d.Problem, Answer: d.Answer(), Result: d.Result, Cautions: d.cautions(), Now: d.NowLine()}
	if x.lists {
		x.lists = false
		return sheet.DispatchLists()
	}
	return sheet.HTML()
}

// cautions lists what someone who takes the schedule away should know.
func (d Contents) cautions() []string {
	if d.Stale() {
		return append([]string{"The jobs have been edited since this schedule was made."}, d.Violations...)
	}
	if d.NowChanged() {
		return append([]string{"Now has changed since this schedule was made."}, d.Violations...)
	}
	return d.Violations
}

// beginExport reports whether there is a schedule to export, and warns if it is not fit for use.
func (x *Exports) beginExport() bool {
	if cautions := x.document.cautions(); len(cautions) > 0 {
		x.warn("Check this schedule before you use it", cautions)
		x.dismissWhen(func() bool { return len(x.document.cautions()) == 0 })
	}
	return x.document.Result != nil
}

func (x *Exports) wholeChart() string {
	return chart.Render(x.document.titled(x.document.Solved), x.document.Result.Operations, chart.Options{})
}

// fileName makes of a title a name that every system takes, in any script.
func fileName(title, ending string) string {
	parts := strings.FieldsFunc(title, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) && r != '_' })
	letters := []rune(strings.Join(parts, "-"))
	stem := cmp.Or(strings.TrimRight(string(letters[:min(len(letters), maxStem)]), "-"), "schedule")
	switch strings.TrimRight(strings.ToUpper(stem), "123456789") {
	case "CON", "PRN", "AUX", "NUL", "COM", "LPT": // devices, on Windows
		stem += "_"
	}
	return stem + ending
}
