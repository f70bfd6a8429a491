package state

import (
	"path"
	"strings"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// maxMappingBytes spares a large instance a second parse. It allows some 10,000 columns.
const maxMappingBytes = 1 << 20

func isMapping(file formats.File) bool {
	if len(file.Data) > maxMappingBytes {
		return false
	}
	_, err := reading.ParseMapping(file.Data)
	return err == nil
}

// CanSaveMapping reports whether the table has been read with no open question or error.
func (i *Import) CanSaveMapping() bool { return i.Found != nil && i.Found.Mapping != nil }

// SaveMapping offers the decisions of the reading as the file that --save-mapping writes.
func (im *Importer) SaveMapping() {
	if im.CanSaveMapping() {
		name := strings.TrimSuffix(im.Name, path.Ext(im.Name)) + ".mapping.json"
		im.offer(name, jsonType, im.Found.Mapping.JSON(), nil)
	}
}

// PickMapping asks the user for a mapping file, and reads the table with it.
func (im *Importer) PickMapping() {
	from := im.source
	im.pickFile(func(name string, content []byte) error {
		mapping, err := reading.ParseMapping(content)
		if err == nil && from != nil && im.source == from {
			im.applyMapping(name, mapping)
		}
		return err
	})
}

// applyMapping replaces the corrections that a mapping covers, which would take precedence over it, and reads again.
func (im *Importer) applyMapping(name string, mapping *reading.Mapping) {
	im.clearColumnCorrections()
	for _, option := range []string{ProblemOption, DatesOption, DecimalOption, layoutOption, statusOption, tiesOption} {
		delete(im.Options, option)
		delete(im.Values, option)
	}
	im.Mapping, im.MappingName, im.Recalled = mapping, name, false
	im.Dismiss()
	if im.intoShop {
		im.readFor(true)
	}
	im.reread()
}
