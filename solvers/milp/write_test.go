package milp_test

import (
	"flag"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/milp"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// sampler has every kind of variable, row, number and note.
func sampler() *milp.Model {
	m := algebra.Extend(&milp.Model{Name: "sampler", Notes: []string{"two\nEnd", "Größe", strings.Repeat("long ", 100)}})
	x, y, count := m.Binary("x", 0), m.Continuous("y"), m.Integer(7, "count")
	m.Continuous("unused")
	m.Minimise(-1, x)
	m.Minimise(0.1, y)
	m.Row("tiny").Plus(1e-7, x).Minus(1, y).AtMost(-2.5)
	m.Row("huge").Plus(1e15, count).Plus(1, y).AtLeast(0)
	wide := m.Row("wide")
	for i := range 12 {
		wide.Plus(1000.25, m.Binary("pick", i))
	}
	wide.Equal(2000.5)
	return m.Model
}

func TestWritersMatchTheGoldenFiles(t *testing.T) {
	for path, write := range map[string]func(io.Writer) error{"testdata/sampler.lp": sampler().WriteLP, "testdata/sampler.mps": sampler().WriteMPS} {
		var got strings.Builder
		if err := write(&got); err != nil {
			t.Fatal(err)
		}
		if *update {
			if err := os.WriteFile(path, []byte(got.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || got.String() != string(want) {
			t.Errorf("%s differs (%v):\n%s", path, err, &got)
		}
		reader, closed := io.Pipe()
		if err := reader.Close(); err != nil || write(closed) == nil {
			t.Errorf("%s: a failed write goes unreported", path)
		}
	}
}
