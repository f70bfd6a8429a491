package shop_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

const flowShopHead = `{"problem": "flow-shop", "due": 9, "machines": %d, "jobs": [`

func repeated(item string, count int) string { return strings.Repeat(item+",", count-1) + item }

func grid(jobs, machines int) string {
	return fmt.Sprintf(flowShopHead, machines) + repeated(`{"duration": [`+repeated("12", machines)+`]}`, jobs) + "]}"
}

func TestEnormousValuesAreRejectedWithShortMessages(t *testing.T) {
	long, head := strings.Repeat("1", 1<<20), fmt.Sprintf(flowShopHead, 1)
	for job, want := range map[string]string{
		`{"id": "` + long + `"}`:       "id: is longer than the limit",
		`{"id": ` + long + `}`:         "id: is longer than the limit",
		`{"` + long + `": 1}`:          "1…: is not a field",
		`{"duration": 0.` + long + `}`: "duration: is longer than the limit",
		`{"duration": "` + long + `"}`: "must be a number",
	} {
		if _, err := shop.ParseInstance([]byte(head+job+"]}"), nil); err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 300 {
			t.Errorf("got %.400v, want %q", err, want)
		}
	}
}

// Time and memory for each byte should stay level as the instance grows.
func BenchmarkParseWithinLimits(b *testing.B) {
	for _, size := range [][2]int{{10_000, 1}, {100_000, 1}, {10_000, 50}, {100_000, 50}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) { benchmarkParse(b, grid(size[0], size[1]), true) })
	}
}

func BenchmarkParsePastLimits(b *testing.B) {
	const size = 60 << 20
	head := fmt.Sprintf(flowShopHead, 2)
	for name, text := range map[string]func() string{
		"jobs":     func() string { return head + repeated("{}", size/3) + "]}" },
		"cells":    func() string { return grid(size/3000, 1000) },
		"machines": func() string { return grid(1, size/3) },
		"string":   func() string { return head + `{"id": "` + strings.Repeat("a", size) + `"}]}` },
		"nesting":  func() string { return head + strings.Repeat("[", size) },
	} {
		b.Run(name, func(b *testing.B) { benchmarkParse(b, text(), false) })
	}
}

func benchmarkParse(b *testing.B, text string, valid bool) {
	b.Helper()
	data := []byte(text)
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := shop.ParseInstance(data, nil); (err == nil) != valid {
			b.Fatalf("got the error %v", err)
		}
	}
}
