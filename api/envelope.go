package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/escala-sched/escala/solvers/shop"
)

// isEnvelope reports whether a body is a JSON object of files, as {"instance": …, "start": …}. But for
// "setups", no instance has a field of such a name, so the first key tells even if the rest is broken.
func isEnvelope(body []byte) bool {
	rest, isObject := bytes.CutPrefix(bytes.TrimSpace(body), []byte("{"))
	comesFirst := func(name string) bool {
		return name != partSetups && bytes.HasPrefix(bytes.TrimSpace(rest), []byte(`"`+name+`"`))
	}
	var members struct{ Instance json.RawMessage }
	return isObject && (slices.ContainsFunc(partNames(), comesFirst) ||
		bytes.Contains(rest, []byte(`"instance"`)) && json.Unmarshal(body, &members) == nil && members.Instance != nil)
}

// readEnvelope takes each member as a file: JSON as it stands, a string as its text, and null as none.
func (u upload) readEnvelope(body []byte, known []string) error {
	if err := shop.CheckJSONSyntax(body); err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for decoder.More() {
		key, keyErr := decoder.Token()
		var value json.RawMessage
		if err := errors.Join(keyErr, decoder.Decode(&value)); err != nil {
			return err
		}
		if string(value) == "null" {
			continue
		}
		name, _ := key.(string)
		if err := u.add(name, fileOf(value, body[:int(decoder.InputOffset())-len(value)]), known); err != nil {
			return err
		}
	}
	return nil
}

// fileOf pads JSON to the place that it had, so that a fault's line and column are the body's.
func fileOf(value json.RawMessage, before []byte) []byte {
	var text string
	if value[0] == '"' && json.Unmarshal(value, &text) == nil {
		return []byte(text)
	}
	lines, columns := bytes.Count(before, []byte("\n")), utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	return slices.Concat(bytes.Repeat([]byte("\n"), lines), bytes.Repeat([]byte(" "), columns), []byte(value))
}
