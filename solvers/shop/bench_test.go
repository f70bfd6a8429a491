package shop_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

// buildJobShopJSON returns jobCount jobs of ten steps, each of which one of machineCount machines can run.
func buildJobShopJSON(jobCount, machineCount int) []byte {
	jobs := make([]string, jobCount)
	for j := range jobs {
		steps := make([]string, 10)
		for i := range steps {
			steps[i] = fmt.Sprintf(`{"duration":{"M%d":%d}}`, (j*7+i*13)%machineCount+1, (j+i)%97+1)
		}
		jobs[j] = fmt.Sprintf(`{"id":"J%d","steps":[%s]}`, j+1, strings.Join(steps, ","))
	}
	return fmt.Appendf(nil, `{"problem":"job-shop","machines":%d,"jobs":[%s]}`, machineCount, strings.Join(jobs, ",\n"))
}

func BenchmarkParseInstance(b *testing.B) {
	row := `{"duration":[` + strings.Repeat("12,", 99) + `12]}`
	for name, data := range map[string][]byte{
		"sparse-steps": buildJobShopJSON(1000, 1000),
		"dense-rows":   []byte(`{"problem":"parallel","jobs":[` + strings.Repeat(row+",", 1999) + row + "]}"),
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := shop.ParseInstance(data, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
