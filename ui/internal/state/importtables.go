package state

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/ui/internal/host"
)

// Tables returns what each worksheet or file was taken for, or nil unless there are several.
func (i *Import) Tables() []reading.Table {
	if i.Survey.Reading == nil || len(i.Survey.Reading.Tables) < 2 {
		return nil
	}
	return i.Survey.Reading.Tables
}

// SetTableKind says what the worksheet or file tableName holds, and reads again.
func (im *Importer) SetTableKind(tableName string, kind reading.TableKind) {
	answer := reading.Answer{Option: tableOption, Value: tableName + "=" + string(kind)}
	im.correctTables(answer, func(earlier reading.Answer) bool {
		return earlier.Option == IndexOption || earlier.Option == tableOption && strings.HasPrefix(earlier.Value, tableName+"=")
	})
}

// SetJoinColumn says on which of its columns the table tableName is joined to the orders, and reads again. An empty
// header leaves that to the reader.
func (im *Importer) SetJoinColumn(tableName, header string) {
	var answer reading.Answer
	if header != "" {
		answer = newJoinAnswer(tableName, header)
	}
	im.correctTables(answer, func(earlier reading.Answer) bool {
		return earlier.Role == reading.JoinKey && strings.HasPrefix(earlier.Value, tableName+":")
	})
}

// HasJoinColumn reports whether the user chose header as the join column of the table tableName.
func (i *Import) HasJoinColumn(tableName, header string) bool {
	return slices.ContainsFunc(i.Answers, isSameAnswer(newJoinAnswer(tableName, header)))
}

func newJoinAnswer(tableName, header string) reading.Answer {
	return reading.Answer{
		Option: columnOption, Value: tableName + ":" + header + "=" + reading.JoinKey, Role: reading.JoinKey,
	}
}

// correctTables adds answer, unless it is the zero value, in place of those for which isReplaced is true.
func (im *Importer) correctTables(answer reading.Answer, isReplaced func(reading.Answer) bool) {
	if im.source == nil {
		return
	}
	im.Answers = slices.DeleteFunc(im.Answers, isReplaced)
	if answer.Option != "" {
		im.Answers = append(im.Answers, answer)
	}
	delete(im.Values, IndexOption)
	delete(im.Options, IndexOption)
	clear(im.Columns) // these go by position in the joined table, which changes
	clear(im.Units)
	im.reread()
}

func (i *Import) hasMoreFiles() bool { return i.source != nil && len(i.source.moreFiles) > 0 }

// FileNames lists the files that are being imported.
func (i *Import) FileNames() string {
	names := []string{i.Name}
	for k := 0; i.hasMoreFiles() && k < len(i.source.moreFiles); k++ {
		names = append(names, i.source.moreFiles[k].Name)
	}
	return clip(strings.Join(names, ", "))
}

// ordersFileName returns the name of the file that holds the orders, which gives the instance its title.
func (i *Import) ordersFileName() string {
	for _, table := range i.Tables() {
		isOwnFile := func(file formats.File) bool { return file.Name == table.Name }
		if table.Kind == reading.Orders && slices.ContainsFunc(i.source.moreFiles, isOwnFile) {
			return table.Name
		}
	}
	return i.Name
}

// CanAddFiles reports whether further tables can join this import.
func (i *Import) CanAddFiles() bool { return i.IsTable() && !i.pasted }

// PickMoreFiles asks the user for further tables of the same instance, and starts the import again with all of them.
func (im *Importer) PickMoreFiles() {
	from, name := im.source, im.Name
	im.host.Files.PickMany(func(picked []host.File) {
		im.readFiles(picked, func(files []formats.File) error {
			if from == nil || im.source != from {
				return nil
			}
			return im.openFiles(slices.Concat([]formats.File{{Name: name, Data: from.content}}, from.moreFiles, files))
		})
	})
}

// SaveTemplateWorkbook offers a workbook with a sheet for each kind of table, to fill in.
func (im *Importer) SaveTemplateWorkbook() {
	im.host.Workbooks.WriteTemplate(func(content []byte, err error) {
		im.offer("escala-template.xlsx", xlsxType, content, err)
		im.changed()
	})
}
