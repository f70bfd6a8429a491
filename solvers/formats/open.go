package formats

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/benchmark"
	"github.com/escala-sched/escala/solvers/formats/internal/changeover"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/join"
	"github.com/escala-sched/escala/solvers/formats/internal/planbook"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	formatJSON     = "json"
	formatTable    = "table"
	formatWorkbook = "xlsx"
)

// A file is input that has been decoded and recognised, with the further tables that belong to it.
type file struct {
	format   string
	text     []byte
	choices  []string // a workbook's sheets, if it has several
	warnings []shop.Warning

	parts       []*join.Part // every worksheet and text table
	setupsIndex int          // of the first part that came from [Options.Setups]
	setupsJSON  string       // [Options.Setups], if it is JSON

	table       *jobtable.Table // the jobs, unless the format is JSON or a benchmark's
	derived     *grid.Derived   // the source of table, if that is not one of the parts as it stands
	plan        *planbook.Book  // the source of table, if that is a plan workbook
	machines    *join.Machines
	changeovers *changeover.Rules
}

// open returns what it has learnt of the file, even with an error.
func open(data []byte, options Options) (f file, err error) {
	if options.From != "" && !slices.Contains(Formats(), options.From) {
		return f, shop.Errorf("from", "%s is not a format that Escala reads; %s", textformat.Quote(options.From),
			textformat.Suggest(options.From, Formats())).WithKind(shop.Unknown)
	}
	f.format = options.From
	if len(data) <= MaxBytes && f.format == formatWorkbook || isWorkbook(data) {
		f.format = formatWorkbook
		err = f.openWorkbook(data, options)
	} else {
		err = f.openText(data, options)
	}
	for _, step := range []func(Options) error{f.addFiles, f.classifyParts, f.assemble} {
		if err == nil {
			err = step(options)
		}
	}
	return f, err
}

func isWorkbook(data []byte) bool {
	return len(data) <= MaxBytes && bytes.HasPrefix(data, []byte(zipSignature)) &&
		(bytes.Contains(data, []byte("xl/")) || bytes.Contains(data, []byte("_rels/")))
}

func (f *file) openText(data []byte, options Options) (err error) {
	if f.text, err = decodeText(data, options.Encoding); err != nil {
		return err
	}
	if f.format == "" {
		if f.format, err = recognise(f.text); err != nil {
			return err
		}
	}
	if (f.format == formatTable || f.format == formatJSON) && options.Index != 0 && options.Index != 1 {
		return shop.Errorf("index", "is %d, but the file holds one instance", options.Index)
	}
	if f.format == formatTable {
		name := ""
		if len(options.Files) > 0 || options.Setups != nil {
			name = cmp.Or(options.Name, "instance")
		}
		f.addPart(grid.FromText(name, f.text), "")
	}
	return nil
}

func recognise(text []byte) (string, error) {
	start := bytes.TrimSpace(text)
	switch {
	case len(start) == 0:
		return "", shop.Errorf("", "the file is empty").WithKind(shop.Missing)
	case start[0] == '{', bytes.HasPrefix(start, []byte("//")), bytes.HasPrefix(start, []byte("/*")),
		start[0] == '[' && (len(start) == 1 || start[len(start)-1] == ']' || bytes.TrimSpace(start[1:])[0] == '{'):
		return formatJSON, nil
	case start[0] == '<' && start[len(start)-1] == '>':
		return "", shop.Errorf("", "the file is HTML or XML; save the table as xlsx or CSV").WithKind(shop.Unsupported)
	}
	if format := benchmark.Recognise(text); format != "" {
		return format, nil
	}
	return formatTable, nil
}

func (o Options) readWorkbook(data []byte) ([]Sheet, error) {
	if o.Workbook == nil {
		return nil, shop.Errorf("", "an xlsx workbook cannot be read here; save the sheet as "+
			"CSV").WithKind(shop.Unsupported)
	}
	return o.Workbook(data)
}

// openWorkbook adds a part for each worksheet. [Options.Index] selects one, and leaves the others out.
func (f *file) openWorkbook(data []byte, options Options) error {
	sheets, err := options.readWorkbook(data)
	if err != nil {
		return err
	}
	plan, err := planOf(sheets)
	switch {
	case err != nil:
		return err
	case plan != nil && options.Index <= 1:
		f.plan, f.table = plan, plan.Table()
		return nil
	case len(sheets) == 0:
		return shop.Errorf("", "the workbook is empty").WithKind(shop.Missing)
	}
	f.addSheets(options.Name, sheets, options)
	if len(sheets) > 1 {
		f.choices = f.partNames()
	}
	if options.Index < 0 || options.Index > len(sheets) {
		return shop.Errorf("index", "is %d, but the workbook has %s", options.Index,
			textformat.Count(len(sheets), "worksheet"))
	}
	for index, part := range f.parts {
		switch {
		case options.Index == index+1:
			part.Kind = reading.Orders
		case options.Index > 0:
			part.Kind, part.Why = reading.IgnoredTable, "index selects another"
		}
	}
	return nil
}
