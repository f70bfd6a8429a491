package formats

import (
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/join"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// MaxFiles is the limit on the length of [Options.Files].
const MaxFiles = 50

// A File is one of several files that make one instance.
type File struct {
	Name string
	Data []byte
}

// addSheets adds a part for each worksheet. Among several files, a workbook's only worksheet takes the file's name.
func (f *file) addSheets(fileName string, sheets []Sheet, options Options) {
	for _, sheet := range sheets {
		if options.Corrections.Hidden {
			sheet.HiddenRows, sheet.HiddenColumns = nil, nil
		}
		table := grid.FromSheet(jobtable.Sheet(sheet))
		if len(sheets) == 1 && fileName != "" && len(options.Files) > 0 {
			table.Name = fileName
		}
		f.addPart(table, "")
	}
}

// addPart adds a table under a name that no other has.
func (f *file) addPart(table *grid.Table, kind reading.TableKind) {
	base := table.Name
	isTaken := func(part *join.Part) bool { return strings.EqualFold(part.Name, table.Name) }
	for number := 2; slices.ContainsFunc(f.parts, isTaken); number++ {
		table.Name = base + " " + strconv.Itoa(number)
	}
	f.parts = append(f.parts, &join.Part{Table: table, Kind: kind})
}

// addFiles adds the tables of [Options.Files] and [Options.Setups].
func (f *file) addFiles(options Options) error {
	if len(options.Files) > MaxFiles {
		return shop.Errorf("", "there are more files than the limit of %d", MaxFiles).WithKind(shop.TooLarge)
	}
	for index, extra := range options.Files {
		if extra.Name == "" {
			extra.Name = "table " + strconv.Itoa(index+2)
		}
		if err := f.addFile(extra, options); err != nil {
			return prefixErrors(err, textformat.Quote(extra.Name))
		}
	}
	if options.Setups == nil {
		return nil
	}
	if !isWorkbook(options.Setups) {
		text, err := decodeText(options.Setups, options.Encoding)
		if err == nil && isJSONArray(text) {
			f.setupsJSON, f.setupsIndex = string(text), len(f.parts)
			return nil
		}
	}
	f.setupsIndex = len(f.parts)
	options.Files = []File{{Name: setupsName}} // so that a workbook's only sheet takes the name
	err := f.addFile(File{Name: setupsName, Data: options.Setups}, options)
	for _, part := range f.parts[f.setupsIndex:] {
		part.Kind = reading.Changeovers
	}
	return prefixErrors(err, setupsName)
}

func (f *file) addFile(extra File, options Options) error {
	if isWorkbook(extra.Data) {
		sheets, err := options.readWorkbook(extra.Data)
		f.addSheets(extra.Name, sheets, options)
		return err
	}
	text, err := decodeText(extra.Data, options.Encoding)
	if err != nil {
		return err
	}
	if format, err := recognise(text); err != nil || format == formatJSON {
		return shop.Errorf("", "the file is not a table; only the first file may be JSON").WithKind(shop.Unsupported)
	}
	f.addPart(grid.FromText(extra.Name, text), "")
	return nil
}

// classifyParts gives each part its kind, and the roles that the options give to its columns.
func (f *file) classifyParts(options Options) error {
	for _, name := range slices.Sorted(maps.Keys(options.Tables)) {
		kind, err := reading.ParseTableKind(options.Tables[name])
		if err != nil {
			return err
		}
		part := f.findPart(name)
		if part == nil {
			return shop.Errorf("table", "%s is not the name of a worksheet or a file; %s", textformat.Quote(name),
				textformat.Suggest(name, f.partNames())).WithKind(shop.Unknown)
		}
		part.Kind = kind
	}
	for _, part := range f.parts {
		if part.Kind == "" && options.Mapping != nil {
			part.Kind, _ = reading.ParseTableKind(options.Mapping.Tables[part.Name]) // a new table is classified
		}
		isOnlyFile := len(f.parts) == 1 && len(options.Files) == 0 // the job table reader reports its errors
		if len(part.Rows) == 0 && (!isOnlyFile || part.Kind != "") && part.Kind != reading.Orders &&
			part.Kind != reading.Changeovers {
			if err := part.LoadAll(); err != nil { // the first row may be malformed
				return err
			}
			if len(part.Rows) == 0 {
				part.Kind, part.Why = reading.IgnoredTable, "it is empty"
			}
		}
		part.Roles, part.DecimalMark = map[string]string{}, decimalMarkOf(options.Decimal)
	}
	for key, role := range options.tableColumns() {
		if part, header := f.splitColumnKey(key); part != nil {
			part.Roles[strings.ToLower(header)] = strings.ToLower(strings.TrimSpace(role))
		}
	}
	needsOrders := f.table == nil && (f.format == formatTable || f.format == formatWorkbook)
	isSingle := needsOrders && len(f.parts)-len(join.OfKind(f.parts, reading.Changeovers)) == 1
	for _, part := range f.parts {
		if isSingle && part.Kind == "" {
			part.Kind = reading.Orders
		}
	}
	return f.askForWorksheet(join.Classify(f.parts, needsOrders), options)
}

// askForWorksheet replaces the question about the orders with one about the index, if the tables are the
// worksheets of one workbook and each may be an instance of its own.
func (f *file) askForWorksheet(err error, options Options) error {
	open := join.OfKind(f.parts, "")
	questions, isQuestion := errors.AsType[*reading.Error](err)
	if !isQuestion || questions.Questions[0].Text != join.OrdersQuestion || len(options.Files) > 0 ||
		len(open)+len(join.OfKind(f.parts, reading.IgnoredTable)) < len(f.parts) {
		return err
	}
	question := reading.Question{Text: "Which worksheet holds the jobs to schedule?"}
	var labels []string
	for _, part := range open {
		index := strconv.Itoa(slices.Index(f.parts, part) + 1)
		question.Answers = append(question.Answers, reading.Answer{Label: part.Name, Option: "index", Value: index})
		labels = append(labels, fmt.Sprintf("%s for %s", index, textformat.Quote(part.Name)))
	}
	cause := shop.Errorf("index", "the workbook has %s with tables; set index to %s, or say in table what each holds",
		textformat.Count(len(open), "worksheet"), strings.Join(labels[:min(len(labels), 10)], ", or "))
	return &reading.Error{Questions: []reading.Question{question},
		Causes: []*shop.Error{cause.WithKind(shop.Ambiguous)}}
}

// findPart returns the part with the given name, in any letter case and with or without a file's extension, or nil.
func (f *file) findPart(name string) *join.Part {
	name = strings.TrimSpace(name)
	for _, trim := range []func(string) string{
		strings.TrimSpace,
		func(partName string) string { return strings.TrimSuffix(partName, path.Ext(partName)) },
	} {
		index := slices.IndexFunc(f.parts, func(part *join.Part) bool {
			return strings.EqualFold(trim(part.Name), name)
		})
		if index >= 0 {
			return f.parts[index]
		}
	}
	return nil
}

// splitColumnKey reads a key of [Options.Columns] that has the form TABLE:HEADER. It returns nil for any other.
func (f *file) splitColumnKey(key string) (part *join.Part, header string) {
	name, header, found := strings.Cut(key, ":")
	if !found || len(f.parts) < 2 && f.format == formatTable {
		return nil, ""
	}
	return f.findPart(name), strings.TrimSpace(header)
}

// tableColumns returns the roles of columns, with those of a mapping that belong to other tables than the jobs'.
func (o Options) tableColumns() map[string]string {
	columns := map[string]string{}
	if o.Mapping != nil {
		maps.Copy(columns, o.Mapping.TableColumns)
	}
	maps.Copy(columns, o.Columns)
	return columns
}

func (f *file) partNames() []string {
	var names []string
	for _, part := range f.parts {
		names = append(names, part.Name)
	}
	return names
}

// describeParts returns what each table was taken for, or nil if there is only a plain job table.
func (f *file) describeParts() []reading.Table {
	if len(f.parts) == 1 && f.parts[0].Kind == reading.Orders {
		if f.parts[0].Why == "" {
			return nil
		}
		return []reading.Table{{Kind: reading.Orders, Why: f.parts[0].Why}}
	}
	var tables []reading.Table
	for _, part := range f.parts {
		table := reading.Table{Name: part.Name, Kind: part.Kind, JoinedOn: part.JoinedOn, Why: part.Why}
		if part.Kind == reading.Routings {
			table.Headers = part.Header().Cells
		}
		tables = append(tables, table)
	}
	return tables
}

func decimalMarkOf(option string) byte {
	switch strings.ToLower(strings.TrimSpace(option)) {
	case "point", ".":
		return '.'
	case "comma", ",":
		return ','
	}
	return 0
}

// causesOf returns every [*shop.Error] in err.
func causesOf(err error) []*shop.Error {
	if all, ok := errors.AsType[*reading.Error](err); ok {
		return all.Causes
	}
	if cause, ok := errors.AsType[*shop.Error](err); ok {
		return []*shop.Error{cause}
	}
	return nil
}

// prefixErrors names the file that an error is about.
func prefixErrors(err error, name string) error {
	for _, cause := range causesOf(err) {
		position := name
		if cause.Line > 0 {
			position += ", line " + strconv.Itoa(cause.Line)
		}
		cause.Line, cause.Column, cause.Reason = 0, 0, position+": "+cause.Reason
	}
	return err
}
