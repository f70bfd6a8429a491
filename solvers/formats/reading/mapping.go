package reading

import (
	"bytes"
	"encoding/json"

	"github.com/escala-sched/escala/solvers/shop"
)

// MappingFormat is the version of the mapping file.
const MappingFormat = 1

// A Mapping records every decision of a reading, so that a later export of the same kind is read with no inference.
// Columns are identified by header, so they may change order. It holds no row numbers and no dates, since those
// change from one export to the next.
type Mapping struct {
	Format  int            `json:"format"`
	Problem string         `json:"problem"`
	Layout  Layout         `json:"layout"`
	Columns []MappedColumn `json:"columns"`

	Unit     string            `json:"unit,omitempty"`     // "hour", "minute" or "second"
	Decimal  string            `json:"decimal,omitempty"`  // "point" or "comma"
	Dates    string            `json:"dates,omitempty"`    // "dmy" or "mdy"
	Hidden   bool              `json:"hidden,omitempty"`   // as in [Corrections]
	Statuses map[string]Status `json:"statuses,omitempty"` // as in [Corrections]
	Ties     Ties              `json:"ties,omitempty"`     // as in [Corrections]
	// Titles holds the lines above the table that were skipped, with # in place of each number.
	Titles []string `json:"titles,omitempty"`
	// Tables holds the kind of each table by name, where several tables make one instance.
	Tables map[string]string `json:"tables,omitempty"`
	// TableColumns holds the roles that were given to the columns of those tables, by TABLE:HEADER.
	TableColumns map[string]string `json:"table_columns,omitempty"`
}

// A MappedColumn is the role of the column with a given header. Columns with equal headers are matched in order.
type MappedColumn struct {
	Header string `json:"header"`
	Role
}

// ParseMapping reads the JSON that [Mapping.JSON] writes. An error is a [*shop.Error].
func ParseMapping(data []byte) (*Mapping, error) {
	var mapping Mapping
	err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &mapping)
	switch {
	case err != nil:
		return nil, shop.Errorf("mapping", "is not the JSON of a saved mapping: %v", err)
	case mapping.Format > MappingFormat:
		return nil, shop.Errorf("mapping", "has format %d, but this version reads only format %d",
			mapping.Format, MappingFormat).WithKind(shop.Unsupported)
	case mapping.Format < 1 || len(mapping.Columns) == 0:
		return nil, shop.Errorf("mapping", `is not a saved mapping: it needs "format" and "columns"`).WithKind(shop.Missing)
	}
	return &mapping, nil
}

// JSON returns the contents of a mapping file.
func (m *Mapping) JSON() []byte {
	data, _ := json.MarshalIndent(m, "", "  ") // every field is encodable
	return append(data, '\n')
}
