package state

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/escala-sched/escala/solvers/formats/reading"
)

const (
	memoryKey = "escala.corrections"
	// memoryVersion 2 adds "answers" and "mapping" to each table of version 1.
	memoryVersion = 2
	// maxRemembered tables are more than a planner has kinds of export.
	maxRemembered = 20
)

// singleFileOptions are the options whose values change from one export to the next.
var singleFileOptions = []string{"begin", "closed", "due", "origin", keepOption, skipOption}

// A memory holds the corrections of the tables that were confirmed, the latest first.
type memory struct {
	Version int               `json:"version"`
	Tables  []rememberedTable `json:"tables"`
}

type rememberedTable struct {
	Headers []string `json:"headers"`
	corrections
}

// matches reports whether the corrections apply to a table with headers. A mapping identifies columns by header, so
// their order is then free.
func (t rememberedTable) matches(headers []string) bool {
	if t.Mapping == nil {
		return slices.Equal(t.Headers, headers)
	}
	return slices.Equal(slices.Sorted(slices.Values(t.Headers)), slices.Sorted(slices.Values(headers)))
}

// loadMemory returns the stored corrections. isWritable is false if a later release wrote them.
func (im *Importer) loadMemory() (m memory, isWritable bool) {
	text, _ := im.host.Storage.Get(memoryKey)
	err := json.Unmarshal([]byte(text), &m)
	if err != nil || m.Version < 1 || m.Version > memoryVersion {
		return memory{Version: memoryVersion}, m.Version <= memoryVersion
	}
	m.Version = memoryVersion
	return m, true
}

// surveyedHeaders returns the headers of the survey, or nil if all are empty and so identify no table.
func (i *Import) surveyedHeaders() (headers []string) {
	for _, column := range i.Survey.Columns {
		headers = append(headers, column.Header)
	}
	if !slices.ContainsFunc(headers, func(header string) bool { return header != "" }) {
		return nil
	}
	return headers
}

// recall follows a table's first reading, and reads it again as the last one with these headers was corrected. That is
// the unconfirmed import that it replaces, if the user has fixed cells and dropped the file again.
func (im *Importer) recall() {
	m, _ := im.loadMemory()
	tables := slices.Concat(im.replaced, m.Tables)
	im.recallEncoding(tables)
	im.headers = im.surveyedHeaders()
	k := slices.IndexFunc(tables, func(table rememberedTable) bool { return table.matches(im.headers) })
	if im.headers == nil || k < 0 || im.Mapping != nil {
		return
	}
	table := tables[k]
	maps.Copy(im.Options, table.Options)
	maps.Copy(im.Columns, table.Columns)
	maps.Copy(im.Units, table.Units)
	maps.Copy(im.Values, im.Options)
	im.Answers = slices.Concat(table.Answers, im.Answers)
	im.Mapping, im.Recalled = table.Mapping, true
	im.read()
}

// recallEncoding answers an open question about the encoding with that of a table whose headers it reproduces.
func (im *Importer) recallEncoding(tables []rememberedTable) {
	if !im.asksFor(EncodingOption) || len(im.Answers) > 0 {
		return
	}
	for _, table := range tables {
		k := slices.IndexFunc(table.Answers, func(answer reading.Answer) bool { return answer.Option == EncodingOption })
		if k < 0 {
			continue
		}
		im.Answers = []reading.Answer{table.Answers[k]}
		im.read()
		if table.matches(im.surveyedHeaders()) {
			return
		}
		im.Answers = nil
		im.read()
	}
}

// reusableCorrections returns the corrections that also hold for the next export.
func (i *Import) reusableCorrections() corrections {
	reusable := i.corrections
	reusable.Options = maps.Clone(i.Options)
	maps.DeleteFunc(reusable.Options, func(option, text string) bool {
		return text == "" || slices.Contains(singleFileOptions, option)
	})
	reusable.Answers = slices.DeleteFunc(slices.Clone(i.Answers), func(answer reading.Answer) bool {
		return slices.Contains(singleFileOptions, answer.Option)
	})
	if !i.CanSaveMapping() || reusable.isEmpty() && len(i.Answers) == 0 {
		return reusable
	}
	reusable.Mapping, reusable.Columns, reusable.Units = i.Found.Mapping, nil, nil
	reusable.Answers = slices.DeleteFunc(reusable.Answers, func(answer reading.Answer) bool {
		return slices.Contains(additiveOptions, answer.Option) // the mapping has them, and by header
	})
	return reusable
}

// remember stores the corrections for the next table. If the storage fails, that one is merely read afresh.
func (im *Importer) remember() {
	m, isWritable := im.loadMemory()
	if im.headers == nil || !isWritable {
		return
	}
	reusable, storedCount := im.reusableCorrections(), len(m.Tables)
	m.Tables = slices.DeleteFunc(m.Tables, func(table rememberedTable) bool { return table.matches(im.headers) })
	if !reusable.isEmpty() {
		m.Tables = slices.Insert(m.Tables[:min(len(m.Tables), maxRemembered-1)], 0, rememberedTable{im.headers, reusable})
	} else if len(m.Tables) == storedCount {
		return
	}
	text, err := json.Marshal(m)
	if err == nil {
		_ = im.host.Storage.Set(memoryKey, string(text))
	}
}

// Forget takes back all corrections, those remembered too, and reads again.
func (im *Importer) Forget() {
	if im.source == nil {
		return
	}
	im.Values, im.corrections, im.replaced = map[string]string{}, noCorrections(), nil
	im.Recalled, im.MappingName = false, ""
	im.remember()
	im.KeepShop(im.intoShop)
}
