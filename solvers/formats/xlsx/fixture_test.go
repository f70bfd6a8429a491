package xlsx_test

import (
	"archive/zip"
	"bytes"
	"maps"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// saved returns the workbook that excelize writes after edit.
func saved(tb testing.TB, edit func(*excelize.File)) []byte {
	tb.Helper()
	file := excelize.NewFile()
	edit(file)
	buffer, err := file.WriteToBuffer()
	must(tb, err)
	return buffer.Bytes()
}

func zipped(tb testing.TB, method uint16, parts map[string]string) []byte {
	tb.Helper()
	var buffer bytes.Buffer
	writer := zip.NewWriter(&buffer)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		part, err := writer.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		must(tb, err)
		_, err = part.Write([]byte(parts[name]))
		must(tb, err)
	}
	must(tb, writer.Close())
	return buffer.Bytes()
}

const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

// parts returns a bare workbook of one worksheet, "Jobs", with these rows and shared strings.
func parts(rows, shared string) map[string]string {
	link := func(id, kind, target string) string {
		return `<Relationship Id="` + id + `" Type="` + relationships + "/" + kind + `" Target="` + target + `"/>`
	}
	links := func(list string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + list + `</Relationships>`
	}
	return map[string]string{
		"_rels/.rels":                links(link("r1", "officeDocument", "xl/workbook.xml")),
		"xl/_rels/workbook.xml.rels": links(link("r1", "worksheet", "/xl/jobs.xml") + link("r2", "sharedStrings", "sharedStrings.xml")),
		"xl/workbook.xml": `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="` + relationships +
			`"><sheets><sheet name="Jobs" sheetId="1" r:id="r1"/></sheets></workbook>`,
		"xl/jobs.xml":          "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/sharedStrings.xml": "<sst>" + shared + "</sst>",
	}
}

func bare(tb testing.TB, rows, shared string) []byte {
	tb.Helper()
	return zipped(tb, zip.Deflate, parts(rows, shared))
}
