package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"

	"github.com/escala-sched/escala/solvers/shop"
)

// An operation's record is its start, end, batch and step, the lengths of its texts, and the texts.
const (
	textCount  = 8
	lengthsAt  = 8 + 8 + 4 + 4
	recordSize = lengthsAt + textCount*4
)

var (
	order     = binary.LittleEndian
	errCutOff = errors.New("the solver's result is cut off")
)

// EncodeResult writes a line of JSON and then the operations as binary records: the page reads
// results on its main thread, where JSON would hold up typing.
func EncodeResult(result shop.Result) ([]byte, error) {
	operations := result.Operations
	result.Operations = nil
	out, err := json.Marshal(result)
	if err != nil {
		return nil, err
	}
	out = append(out, '\n')
	for _, op := range operations {
		out = order.AppendUint64(order.AppendUint64(out, math.Float64bits(op.Start)), math.Float64bits(op.End))
		out = order.AppendUint32(order.AppendUint32(out, uint32(op.Batch)), uint32(op.Step))
		texts := [textCount]string{
			string(op.Kind), op.Job, op.Machine, op.StartAt, op.EndAt, op.Key, op.StepID, op.Family,
		}
		for _, text := range texts {
			out = order.AppendUint32(out, uint32(len(text)))
		}
		for _, text := range texts {
			out = append(out, text...)
		}
	}
	return out, nil
}

// DecodeResult reads what [EncodeResult] wrote.
func DecodeResult(encoded []byte) (*shop.Result, error) {
	line, records, _ := bytes.Cut(encoded, []byte{'\n'})
	result := new(shop.Result)
	if err := json.Unmarshal(line, result); err != nil {
		return nil, err
	}
	text := string(records) // all names share this one allocation
	result.Operations = make([]shop.Operation, 0, len(records)/(recordSize+len(shop.KindJob)))
	for at := 0; at < len(records); {
		record := records[at:]
		if at += recordSize; at > len(records) {
			return nil, errCutOff
		}
		var names [textCount]string
		for i := range names {
			length := int(order.Uint32(record[lengthsAt+4*i:]))
			if length > len(text)-at {
				return nil, errCutOff
			}
			names[i], at = text[at:at+length], at+length
		}
		result.Operations = append(result.Operations, shop.Operation{
			Kind: shop.Kind(names[0]), Job: names[1], Machine: names[2], StartAt: names[3], EndAt: names[4],
			Key: names[5], StepID: names[6], Family: names[7],
			Batch: int(order.Uint32(record[16:])), Step: int(order.Uint32(record[20:])),
			Start: math.Float64frombits(order.Uint64(record)), End: math.Float64frombits(order.Uint64(record[8:])),
		})
	}
	return result, nil
}
