package formats_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// A generatedColumn is a column of a random table, with its true role.
type generatedColumn struct {
	role, header string
	cells        []string
}

// generateShop returns the columns of a random order book or routing, under their usual headers.
func generateShop(random *rand.Rand) (problem string, columns []generatedColumn) {
	hasSteps := random.IntN(2) == 0
	roles := []string{"id", "machine", "duration"}
	if random.IntN(3) == 0 {
		roles = []string{"id", "machine", "quantity", "unit_time"}
	}
	problem = "parallel"
	if hasSteps {
		problem, roles = "job-shop", append(roles, "step")
	}
	for _, role := range []string{"due", "release", "weight", "setup"} {
		if random.IntN(2) == 0 {
			roles = append(roles, role)
		}
	}
	for _, role := range roles {
		columns = append(columns, generatedColumn{role: role, header: role})
	}
	machines := [][]string{{"Saw", "Mill", "Oven"}, {"K7", "R2", "T9"}}[random.IntN(2)]
	for j := range 5 + random.IntN(5) {
		cells := map[string]any{
			"id": fmt.Sprint("Z-", j+1), "due": 30 + random.IntN(60), "release": 1 + random.IntN(20),
			"weight": 1 + random.IntN(5), "quantity": 2 + random.IntN(50),
		}
		order := []int{0}
		if hasSteps {
			order = random.Perm(2 + random.IntN(2))
		}
		for _, i := range order {
			cells["step"], cells["machine"] = 10*(i+1), machines[(j+i*(1+j%2))%3]
			cells["duration"], cells["unit_time"], cells["setup"] = 2+random.IntN(9), 1+random.IntN(9), 1+random.IntN(3)
			for c := range columns {
				columns[c].cells = append(columns[c].cells, fmt.Sprint(cells[columns[c].role]))
			}
		}
	}
	return problem, columns
}

// disguiseColumns replaces some headers with unknown words, adds stray columns, and shuffles all.
func disguiseColumns(random *rand.Rand, columns []generatedColumn) []generatedColumn {
	words := strings.Fields("Vrelk Zumpa Quorv Blixt Fnarp Glomy Twisk Plurv Skrin Wozzy Klymb Drupt")
	random.Shuffle(len(words), func(a, b int) { words[a], words[b] = words[b], words[a] })
	columns = slices.Clone(columns)
	for c := range columns {
		if random.IntN(3) == 0 {
			columns[c].header = words[c]
		}
	}
	for range random.IntN(3) {
		stray := generatedColumn{role: reading.Note, header: words[len(columns)]}
		format := []string{"%d", "north %d", "%d.5"}[random.IntN(3)]
		for range columns[0].cells {
			stray.cells = append(stray.cells, fmt.Sprintf(format, 3+random.IntN(4)))
		}
		columns = append(columns, stray)
	}
	rest := columns[1:]
	random.Shuffle(len(rest), func(a, b int) { rest[a], rest[b] = rest[b], rest[a] })
	return columns
}

func formatColumns(columns []generatedColumn, separator string) string {
	rows := make([][]string, 1+len(columns[0].cells))
	for _, column := range columns {
		for i, cell := range append([]string{column.header}, column.cells...) {
			rows[i] = append(rows[i], cell)
		}
	}
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Join(row, separator) + "\n")
	}
	return text.String()
}

func TestUnknownHeadersReadBackOrAsk(t *testing.T) {
	random := rand.New(rand.NewPCG(28, 1))
	for range 300 {
		problem, columns := generateShop(random)
		want := describeJobs(mustRead(t, formatColumns(columns, ","), with("problem="+problem)).Instance)
		columns = disguiseColumns(random, columns)
		table := formatColumns(columns, []string{",", ";", "\t"}[random.IntN(3)])
		options := with("")
		document, err := formats.Read([]byte(table), options)
		for round := 0; err != nil && round < len(columns)+2; round++ {
			failure, ok := errors.AsType[*reading.Error](err)
			if !ok {
				break
			}
			for _, question := range failure.Questions { // a user may give any role, not only those that are offered
				if question.Column == 0 {
					options.Overrides["problem"] = problem
				} else {
					options.Columns[question.Header] = columns[question.Column-1].role
				}
			}
			document, err = formats.Read([]byte(table), options)
		}
		if err != nil {
			t.Errorf("%v with %v:\n%s", err, options.Columns, table)
		} else if got := describeJobs(document.Instance); got != want {
			t.Errorf("misread with %v as %s:\n%s got %s\nwant %s", options.Columns, document.Reading.Lines(), table,
				got, want)
		}
	}
}

func TestAllQuestionsAndInvalidCellsComeAtOnce(t *testing.T) {
	_, err := formats.Read([]byte("Order,Hours,Vrelk,Priority,Machine\nA,3,9,1,Saw\nB,4,7,2,Mill\n"), with(""))
	questions := reading.DetailsOf(err).Questions
	if len(questions) != 2 || questions[1].Header != "Vrelk" ||
		!slices.Equal(questions[1].Samples, []string{"9", "7"}) {
		t.Errorf("got the questions %+v", questions)
	}
	_, err = formats.Read([]byte("id,duration,due\nA,soon,1\nB,2,later\nC,,3\n"), with(""))
	if invalid := reading.DetailsOf(err).InvalidCells; len(invalid) != 3 || invalid[2].Line != 4 {
		t.Errorf("got the invalid cells %+v", invalid)
	}
}

func TestAMappingFollowsHeadersAndReportsChanges(t *testing.T) {
	options := with("")
	options.Mapping = mustRead(t, "Order,Vrelk,Zumpa\nA,3,9\n", with("@Vrelk=duration @Zumpa=due")).Mapping
	document := mustRead(t, "Zumpa,Order,Vrelk,Customer\n8,B,2,Retail\n", options)
	if got := describeJobs(document.Instance); got != "B: 2, due 8" ||
		!strings.Contains(document.Warnings[0], "not in the mapping") {
		t.Errorf("got %s with %q", got, document.Warnings)
	}
	for table, want := range map[string]string{
		"Order,Vrelk\nA,3\n":                 `"Zumpa", but the table has none`,
		"Order,Vrelk,Zumpa,Setup\nA,3,9,1\n": `"Setup" is not in the mapping`,
	} {
		if _, err := formats.Read([]byte(table), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", table, err, want)
		}
	}
}

func BenchmarkReadRouting(b *testing.B) {
	for _, rowCount := range []int{20_000, 200_000} {
		data := []byte("Order,Op,Work centre,Qty,Run min/pc,Setup (min),Status,Due date,Customer\n")
		for i := range rowCount {
			data = fmt.Appendf(data, "WO-%d,%d,WC%d,%d,1.5,20,Open,2027-02-%02d,Retail\n", i/5, 10*(i%5+1), i*7%20,
				10+i/5%90, 1+i/5%28)
		}
		b.Run(fmt.Sprint(rowCount), func(b *testing.B) {
			for b.Loop() {
				if _, err := formats.Read(data, with("begin=2027-01-11")); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
