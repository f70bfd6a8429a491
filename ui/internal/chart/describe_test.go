package chart_test

import (
	"context"
	"html"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
)

func TestDescribeGivesTheTooltipsThatALeanChartLeavesOut(t *testing.T) {
	for _, problem := range solvers.Problems() {
		in, err := shop.ParseInstance([]byte(problem.Samples[0].JSON), nil)
		if err != nil {
			t.Fatal(err)
		}
		result, err := solvers.Solve(context.Background(), in, solvers.Options{Seed: 1, Work: 10_000})
		if err != nil {
			t.Fatal(err)
		}
		full := html.UnescapeString(chart.Render(in, result.Operations, chart.Options{}))
		lean := html.UnescapeString(chart.Render(in, result.Operations, chart.Options{Lean: true}))
		for i := range result.Operations {
			if tooltip := "<title>" + chart.Describe(in, result.Operations, i) + "</title>"; !strings.Contains(full, tooltip) || strings.Contains(lean, tooltip) {
				t.Errorf("%s: want %q in the full chart alone", problem.Problem, tooltip)
			}
		}
	}
}
