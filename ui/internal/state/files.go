package state

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
)

var (
	errMappingAlone = errors.New("a mapping says how to read a table; open it together with that table")
	errNotTables    = errors.New("only tables, their mapping, or the two files of a Trindade instance open together")
)

// PickFile asks the user for a file to solve or import, or for several that make one instance.
func (im *Importer) PickFile() { im.host.Files.PickMany(im.drop) }

func (im *Importer) hover(over bool) {
	im.Dropping = over
	im.changed()
}

func (im *Importer) drop(files []host.File) { im.readFiles(files, im.openFiles) }

// readFiles reads the files in turn, and passes all of them to use.
func (im *Importer) readFiles(files []host.File, use func([]formats.File) error) {
	title := "Could not open " + textformat.Count(len(files), "file")
	var totalSize int64
	for _, file := range files {
		totalSize += file.Size
	}
	if len(files) > formats.MaxFiles || len(files) > 1 && totalSize > formats.MaxBytes {
		im.fail(title, fmt.Errorf("the limit is %d files, of %d MB in all", formats.MaxFiles, formats.MaxBytes>>20))
		im.changed()
		return
	}
	var read []formats.File
	var receive func(name string, content []byte) error
	receive = func(name string, content []byte) error {
		read = append(read, formats.File{Name: name, Data: content})
		if len(read) < len(files) {
			im.readFile(files[len(read)], receive)
			return nil
		}
		err := use(read)
		if err != nil && len(files) > 1 {
			im.fail(title, err)
			return nil
		}
		return err
	}
	if len(files) > 0 {
		im.readFile(files[0], receive)
	}
}

// openFiles opens files as one instance. A mapping among them applies to the others, or else to the current import.
func (im *Importer) openFiles(files []formats.File) error {
	mappingIndex := slices.IndexFunc(files, isMapping)
	if mappingIndex < 0 {
		return im.openInstanceFiles(files)
	}
	mapping, err := reading.ParseMapping(files[mappingIndex].Data)
	if err == nil && len(files) > 1 {
		err = im.openInstanceFiles(slices.Concat(files[:mappingIndex], files[mappingIndex+1:]))
	}
	switch {
	case err != nil:
		return err
	case im.source == nil:
		return errMappingAlone
	}
	im.applyMapping(files[mappingIndex].Name, mapping)
	return nil
}

func (im *Importer) openInstanceFiles(files []formats.File) error {
	if len(files) == 1 {
		return im.openFile(files[0].Name, files[0].Data)
	}
	from := &source{content: files[0].Data, moreFiles: files[1:]}
	for _, file := range files {
		format := formats.Inspect(file.Data, formats.Options{}).Format
		switch {
		case format == twoFileFormat && len(files) == 2:
			im.openPair(files[0], files[1])
			return nil
		case format == workbookFormat:
			from.workbooks = append(from.workbooks, workbookFile{File: file})
		case format != tableFormat && format != "":
			return errNotTables
		}
	}
	im.importTables(files[0].Name, from)
	return nil
}

// openPair imports a format of two files. Their content is alike, so only a name tells which has the sizes.
func (im *Importer) openPair(first, second formats.File) {
	if strings.Contains(strings.ToLower(first.Name), "size") {
		first, second = second, first
	}
	im.begin(first.Name, &source{content: first.Data, companion: second.Data})
	im.CompanionName = second.Name
	im.start(formats.Inspect(first.Data, formats.Options{}))
}

func (im *Importer) openFile(name string, content []byte) error {
	if taken, err := im.divert(name, content); taken {
		return err
	}
	survey := formats.Inspect(content, formats.Options{})
	switch survey.Format {
	case workbookFormat:
		workbook := workbookFile{File: formats.File{Name: name, Data: content}}
		im.importTables(name, &source{content: content, workbooks: []workbookFile{workbook}})
		return nil
	case jsonFormat, "":
		read, err := formats.Read(content, formats.Options{})
		if err == nil {
			if err = im.openRead(name, read.Instance); err == nil {
				im.warnOfFile(name, read.Warnings)
			}
		}
		// Naming a format cannot help an empty file, or a picture.
		if fault, ok := errors.AsType[*shop.Error](err); !ok || fault.Field == "" || survey.Format == jsonFormat {
			return err
		}
	}
	im.begin(name, &source{content: content})
	im.Survey = survey
	im.readFirst()
	return nil
}

// openRead opens and solves what a file held.
func (im *Importer) openRead(name string, in *shop.Instance) error {
	title := cmp.Or(in.Name, strings.TrimSuffix(name, path.Ext(name)), name)
	if err := im.open(Contents{Title: title, Instance: in}); err != nil {
		return err
	}
	im.solver.Solve()
	return nil
}

func (im *Importer) warnOfFile(name string, warnings []string) {
	if len(warnings) > 0 && !im.Notice.Failure {
		im.warn("Opened "+name+", with warnings", warnings)
	}
}
