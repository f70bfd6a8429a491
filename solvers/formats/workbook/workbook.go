// Package workbook writes an instance and its schedule as an Excel workbook (ECMA-376), which package
// formats reads again. It needs no spreadsheet library, and so is small enough for the Cloudflare Worker.
package workbook

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/escala-sched/escala/solvers/formats/internal/planbook"
	"github.com/escala-sched/escala/solvers/shop"
)

// MediaType is that of an xlsx file.
const MediaType = contentType + "sheet"

const (
	contentType   = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	schemas       = "http://schemas.openxmlformats.org/"
	mainSpace     = schemas + "spreadsheetml/2006/main"
	relationSpace = schemas + "officeDocument/2006/relationships"
)

// Options add to what [Write] records.
type Options struct {
	// Source is the instance as it was read, if the solved one differs from it, as it does in a re-plan. The workbook
	// opens again as Source, with a schedule that has the result's Now.
	Source *shop.Instance
	// Attachment is a front end's own data. It is kept on a hidden sheet, and comes back in formats.Document.
	Attachment string
}

// Write writes the jobs with their schedule, a sheet for each machine, the measures and the shop. in is the instance
// that the result solves. The same arguments give the same bytes. A plan that is too large is a [*shop.Error], and
// nothing is written.
func Write(w io.Writer, in *shop.Instance, result *shop.Result) error {
	return Options{}.Write(w, in, result)
}

// Write is [Write] with these options.
func (o Options) Write(w io.Writer, in *shop.Instance, result *shop.Result) error {
	source := cmp.Or(o.Source, in)
	if err := cmp.Or(in.Validate(), source.Validate()); err != nil {
		return err
	}
	if o.Source == nil && result.Now != "" { // in already begins at Now, so the state must not be applied again
		withoutState := *result
		withoutState.ReplanState, result = shop.ReplanState{}, &withoutState
	}
	sheets, err := planbook.Sheets(planbook.Plan{Instance: source, Solved: in, Result: result, Attachment: o.Attachment})
	if err != nil {
		return err
	}
	return writeSheets(w, sheets)
}

// WriteTemplate writes a small example with a sheet each for orders, routings, machines and changeovers.
func WriteTemplate(w io.Writer) error { return writeSheets(w, planbook.TemplateSheets()) }

func writeSheets(w io.Writer, sheets []planbook.Sheet) error {
	nameSheets(sheets)
	var file bytes.Buffer
	b := &book{archive: zip.NewWriter(&file), places: map[string]int{}}
	if err := b.write(sheets); err != nil {
		return err
	}
	_, err := file.WriteTo(w)
	return err
}

// A book is a workbook that is being written. It keeps its first error.
type book struct {
	archive *zip.Writer
	out     *bufio.Writer
	err     error

	strings []string // that cells share
	places  map[string]int
	ranges  strings.Builder // the named ones
	size
}

func (b *book) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(b.out, format, args...) // Flush returns the first fault
}

// part writes a file of the archive.
func (b *book) part(name string, write func()) {
	if b.err != nil {
		return
	}
	var file io.Writer
	earliest := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC) // that a zip file can hold
	if file, b.err = b.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliest}); b.err == nil {
		b.out = bufio.NewWriter(file)
		b.printf(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n")
		write()
		b.err = cmp.Or(b.err, b.out.Flush())
	}
}

// A link leads to a part, whose kind names both the link and the part's type.
type link struct{ kind, target string }

func (b *book) write(sheets []planbook.Sheet) error {
	var links []link
	for i := range sheets {
		links = append(links, link{"worksheet", fmt.Sprintf("worksheets/sheet%d.xml", i+1)})
	}
	links = append(links, link{"styles", "styles.xml"}, link{"sharedStrings", "sharedStrings.xml"})
	b.part("[Content_Types].xml", func() { b.writeTypes(links) })
	b.part("_rels/.rels", func() { b.writeLinks([]link{{"officeDocument", "xl/workbook.xml"}}) })
	b.part("xl/_rels/workbook.xml.rels", func() { b.writeLinks(links) })
	for i, sheet := range sheets {
		b.part("xl/"+links[i].target, func() { b.writeSheet(i, sheet) })
	}
	b.part("xl/workbook.xml", func() { b.writeOutline(sheets) })
	b.part("xl/styles.xml", b.writeStyles)
	b.part("xl/sharedStrings.xml", b.writeStrings)
	return cmp.Or(b.err, b.archive.Close())
}

func (b *book) writeTypes(links []link) {
	b.printf(`<Types xmlns="%spackage/2006/content-types">`, schemas)
	b.printf(`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`)
	for _, l := range append([]link{{"sheet.main", "workbook.xml"}}, links...) {
		b.printf(`<Override PartName="/xl/%s" ContentType="%s%s+xml"/>`, l.target, contentType, l.kind)
	}
	b.printf(`</Types>`)
}

func (b *book) writeLinks(links []link) {
	b.printf(`<Relationships xmlns="%spackage/2006/relationships">`, schemas)
	for i, l := range links {
		b.printf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, i+1, relationSpace, l.kind, l.target)
	}
	b.printf(`</Relationships>`)
}

func (b *book) writeOutline(sheets []planbook.Sheet) {
	b.printf(`<workbook xmlns="%s" xmlns:r="%s"><bookViews><workbookView/></bookViews><sheets>`, mainSpace, relationSpace)
	for i, sheet := range sheets {
		b.printf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"`, escape(sheet.Name), i+1)
		if sheet.Hidden {
			b.printf(` state="hidden"`)
		}
		b.printf(`/>`)
	}
	b.printf(`</sheets><definedNames>%s</definedNames></workbook>`, b.ranges.String())
}

func (b *book) writeStrings() {
	b.printf(`<sst xmlns="%s">`, mainSpace)
	for _, text := range b.strings {
		b.printf(`<si><t xml:space="preserve">%s</t></si>`, escape(text))
	}
	b.printf(`</sst>`)
}
