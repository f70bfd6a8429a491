// Command comparebuilds solves randomly drawn instances with several builds of escala, and compares the last build
// with the others. The generator parameters are random too, so that a tuning change cannot fit one benchmark suite.
//
//	go run ./tools/comparebuilds [flags] BASELINE... CANDIDATE
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// config holds the command line.
type config struct {
	builds         []string // paths of executables; the last is the candidate
	problems       []string
	instanceCount  int
	firstSeed      uint64
	budget         []string // the budget flags of escala solve
	tolerance      float64  // in percent
	cacheDirectory string
}

func main() {
	c, err := parseFlags(os.Args[1:])
	if err == nil {
		err = compareBuilds(os.Stdout, c)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "comparebuilds:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string) (config, error) {
	var c config
	flags := flag.NewFlagSet("comparebuilds", flag.ExitOnError)
	problems := flags.String("problems", strings.Join(problemNames(), ","), "the problems to draw, separated by commas")
	timeLimit := flags.String("time", "2s", "the time limit of each solve")
	work := flags.String("work", "", "a work limit in place of -time, which does not depend on the machine's load")
	flags.IntVar(&c.instanceCount, "count", 20, "the number of instances of each problem")
	flags.Uint64Var(&c.firstSeed, "seed", 1, "the seed of the first instance")
	flags.Float64Var(&c.tolerance, "tolerance", 0.3, "the excess over the best baseline, in percent, that fails")
	flags.StringVar(&c.cacheDirectory, "cache", "dist/comparebuilds", "the directory that keeps each build's results")
	if err := flags.Parse(args); err != nil {
		return c, err
	}
	c.builds, c.problems, c.budget = flags.Args(), strings.Split(*problems, ","), []string{"--time", *timeLimit}
	if *work != "" {
		c.budget = []string{"--work", *work}
	}
	if len(c.builds) < 2 {
		return c, errors.New("expected the paths of at least one baseline build and of the candidate build")
	}
	for _, problem := range c.problems {
		if !slices.Contains(problemNames(), problem) {
			return c, fmt.Errorf("unknown problem %q, expected one of %v", problem, problemNames())
		}
	}
	return c, nil
}

// compareBuilds prints a line for each instance and a summary for each problem. It returns an error if the candidate
// exceeds the tolerance on any instance.
func compareBuilds(out io.Writer, c config) error {
	builds := make([]build, len(c.builds))
	for i, path := range c.builds {
		var err error
		builds[i], err = openBuild(path, c.cacheDirectory)
		if err != nil {
			return err
		}
	}
	regressionCount := 0
	for _, problem := range c.problems {
		var total summary
		for i := range c.instanceCount {
			seed := c.firstSeed + uint64(i)
			recipe := drawRecipe(problem, seed)
			results, err := solveWithAll(builds, recipe, append([]string{"--seed", fmt.Sprint(seed)}, c.budget...))
			if err != nil {
				return err
			}
			result := compareResults(results)
			total.add(result, c.tolerance)
			_, _ = fmt.Fprintf(out, "%s  %s\n", result, strings.Join(recipe, " "))
		}
		_, _ = fmt.Fprintf(out, "%s: %s\n\n", problem, total)
		regressionCount += total.regressionCount
	}
	if regressionCount > 0 {
		return fmt.Errorf("%d results are more than %g%% above the best baseline", regressionCount, c.tolerance)
	}
	return nil
}

// solveWithAll generates one instance with the candidate, and returns the builds' results for it, the candidate's last.
// A baseline that rejects the instance, as an old release may, is left out as long as another solves it.
func solveWithAll(builds []build, recipe, solveFlags []string) ([]result, error) {
	candidate := len(builds) - 1
	instance, err := builds[candidate].run(nil, append([]string{"generate"}, recipe...))
	if err != nil {
		return nil, err
	}
	var results []result
	for i, b := range builds {
		r, err := b.solve(instance, solveFlags)
		isOptional := i < candidate-1 || i < candidate && len(results) > 0
		switch {
		case err == nil:
			results = append(results, r)
		case !isOptional || !isInputError(err):
			return nil, fmt.Errorf("%s: %w", strings.Join(recipe, " "), err)
		}
	}
	return results, nil
}
