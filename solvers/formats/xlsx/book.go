package xlsx

import (
	"cmp"
	"encoding/xml"
	"path"

	"github.com/escala-sched/escala/solvers/formats/internal/planbook"
)

// A book is what a workbook's worksheets share.
type book struct {
	*archive
	tabs     []tab
	strings  []string
	styles   []numberFormat
	from1904 bool
	// A program that writes formulas leaves a 0 for each value, and the calculation to a spreadsheet.
	uncalculated bool

	cells, gaps, text int // read so far
}

// A tab is a visible worksheet.
type tab struct{ name, part string }

// A link leads from one part of the archive to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Kind   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func openBook(data []byte) (*book, error) {
	parts, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	main, err := parts.mainPart()
	if err != nil {
		return nil, err
	}
	links, err := parts.links(main)
	if err != nil {
		return nil, err
	}
	b := &book{archive: parts}
	if err := b.readStructure(main, links); err != nil {
		return nil, err
	}
	if err := b.skim(target(links, "sharedStrings")); err != nil {
		return nil, err
	}
	var shared sharedStrings
	if part := target(links, "sharedStrings"); b.has(part) {
		err = b.stream(part, &shared)
	}
	b.strings = shared.all
	return b, err
}

// An outline is what the main part says of a workbook.
type outline struct {
	XMLName    xml.Name
	Properties struct {
		From1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation *struct {
		OnLoad string `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

func isOn(attribute string) bool { return attribute == "1" || attribute == "true" }

func (b *book) readStructure(main string, links []link) error {
	var top outline
	if err := b.unmarshal(main, &top); err != nil {
		return err
	}
	if top.XMLName.Local != "workbook" {
		return errNoWorkbook()
	}
	b.from1904, b.uncalculated = isOn(top.Properties.From1904), top.Calculation == nil || isOn(top.Calculation.OnLoad)
	var styles styleSheet
	if part := cmp.Or(target(links, "styles"), path.Join(path.Dir(main), "styles.xml")); b.has(part) {
		if err := b.unmarshal(part, &styles); err != nil {
			return err
		}
	}
	b.styles = styles.numberFormats()
	byID := map[string]link{}
	for _, l := range links {
		byID[l.ID] = l
	}
	for _, sheet := range top.Sheets {
		l, found := byID[sheet.Link]
		switch {
		case sheet.State != "" && sheet.State != "visible" && sheet.Name != planbook.AttachmentName:
		case !found:
			return errDamaged
		case l.Kind == "worksheet":
			b.tabs = append(b.tabs, tab{sheet.Name, l.Target})
		}
	}
	return nil
}

// mainPart finds the part that lists the worksheets.
func (a *archive) mainPart() (string, error) {
	if a.has(linksPart("")) {
		links, err := a.links("")
		if main := target(links, "officeDocument"); err != nil || path.Ext(main) == ".xml" && a.has(linksPart(main)) {
			return main, err
		}
	}
	return "", errNoWorkbook()
}

func errNoWorkbook() error {
	return refuse("the file is a zip archive, but no .xlsx workbook; save the jobs as .xlsx or CSV")
}

func linksPart(of string) string {
	folder, name := path.Split(of)
	return folder + "_rels/" + name + ".rels"
}

// links returns the links of a part, or of the archive for "", with short kinds and full targets.
func (a *archive) links(of string) ([]link, error) {
	var list struct {
		Links []link `xml:"Relationship"`
	}
	err := a.unmarshal(linksPart(of), &list)
	for i, l := range list.Links {
		if !path.IsAbs(l.Target) {
			l.Target = path.Join("/", path.Dir(of), l.Target)
		}
		list.Links[i] = link{l.ID, path.Base(l.Kind), l.Target[1:]}
	}
	return list.Links, err
}

func target(links []link, kind string) string {
	for _, l := range links {
		if l.Kind == kind {
			return l.Target
		}
	}
	return ""
}
