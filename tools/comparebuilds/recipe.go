package main

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// recipeDrawers has, for each problem, a function that draws the flags of escala generate.
var recipeDrawers = map[string]func(*recipe){
	"batch":               (*recipe).drawBatch,
	"deterioration":       (*recipe).drawDeterioration,
	"earliness-tardiness": (*recipe).drawEarlinessTardiness,
	"factories":           (*recipe).drawFactories,
	"flow-shop":           (*recipe).drawFlowShop,
	"job-shop":            (*recipe).drawJobShop,
	"parallel":            (*recipe).drawParallel,
}

func problemNames() []string { return slices.Sorted(maps.Keys(recipeDrawers)) }

// A recipe accumulates the arguments of escala generate.
type recipe struct {
	random *rand.Rand
	args   []string
}

// drawRecipe returns the arguments of escala generate for one instance. They depend on problem and seed alone.
func drawRecipe(problem string, seed uint64) []string {
	r := &recipe{random: rand.New(rand.NewPCG(seed, 0)), args: []string{problem, "--seed", fmt.Sprint(seed)}}
	recipeDrawers[problem](r)
	return r.args
}

func (r *recipe) set[T int | float64 | bool | string](name string, value T) {
	r.args = append(r.args, "--set", fmt.Sprintf("%s=%v", name, value))
}

func (r *recipe) choose[T int | float64 | string](values ...T) T {
	return values[r.random.IntN(len(values))]
}

func (r *recipe) drawBool(probability float64) bool { return r.random.Float64() < probability }

// drawInt returns an integer from low to high whose logarithm is uniform.
func (r *recipe) drawInt(low, high int) int {
	return int(math.Round(float64(low) * math.Pow(float64(high)/float64(low), r.random.Float64())))
}

// drawSize sets the numbers of jobs and machines, with at least three jobs for each machine. It returns the latter.
func (r *recipe) drawSize(minJobs, maxJobs, minMachines, maxMachines int) int {
	jobCount := r.drawInt(minJobs, maxJobs)
	machineCount := r.drawInt(minMachines, min(maxMachines, jobCount/3))
	r.setSize(jobCount, machineCount)
	return machineCount
}

func (r *recipe) setSize(jobCount, machineCount int) {
	r.args = append(r.args, "--jobs", fmt.Sprint(jobCount), "--machines", fmt.Sprint(machineCount))
}

// drawDurations sets a wide or a narrow range of durations, under the parameter names of the problem.
func (r *recipe) drawDurations(minName, maxName string) {
	longest := r.choose(20, 100, 100, 200, 1000)
	r.set(minName, r.choose(1, 1, longest/5, longest/2))
	r.set(maxName, longest)
}

func (r *recipe) drawBatch() {
	r.drawSize(30, 500, 1, 6)
	r.drawDurations("min_duration", "max_duration")
	capacity := r.choose(10, 20, 40, 100)
	maxSize := capacity * r.choose(4, 6, 8, 10) / 10
	r.set("capacity", capacity)
	r.set("min_size", r.choose(1, maxSize/2))
	r.set("max_size", maxSize)
	r.set("releases", r.choose(0, 0, 0.1, 0.3, 1))
}

func (r *recipe) drawDeterioration() {
	r.drawSize(30, 200, 2, 12)
	r.drawDurations("min-duration", "max-duration")
	minPercent := r.choose(0, 1, 2, 5)
	r.set("min-wear", float64(minPercent)/100)
	r.set("max-wear", float64(minPercent+r.choose(1, 4, 8))/100)
	r.set("max-maintenance", r.choose(0, 0, 0, 3, 10, 40))
	r.set("unrelated", r.drawBool(0.6))
}

func (r *recipe) drawEarlinessTardiness() {
	r.drawSize(30, 200, 1, 10)
	r.set("tardiness", r.choose(0.2, 0.4, 0.6, 0.8, 1))
	r.set("range", r.choose(0.2, 0.4, 0.6, 0.8, 1))
	r.set("idle", r.drawBool(0.3))
}

func (r *recipe) drawFactories() {
	machineCount := r.drawSize(40, 600, 3, 30)
	r.drawDurations("min_duration", "max_duration")
	r.set("factories", r.drawInt(1, min(machineCount, 5)))
	r.set("decimals", r.choose(0, 2))
	r.set("per_factory", r.drawBool(0.25))
}

func (r *recipe) drawFlowShop() {
	r.drawSize(20, 150, 2, 20)
	r.set("goal", r.choose("deviation", "deviation", "makespan", "flow-time"))
	r.set("class", r.choose(1, 2, 3, 4))
}

func (r *recipe) drawParallel() {
	r.drawSize(30, 400, 1, 12)
	r.set("unrelated", r.drawBool(0.5))
	r.set("eligible", r.choose(1, 1, 0.6))
	r.drawShopFeatures()
}

func (r *recipe) drawJobShop() {
	centreSize, centreCount := r.choose(1, 1, 2, 3), r.drawInt(4, 12)
	r.setSize(r.drawInt(10, 150), centreSize*centreCount)
	r.set("centre_size", centreSize)
	r.set("steps", r.choose(0, centreCount/2))
	r.set("flow", r.drawBool(0.3))
	r.set("alternatives", r.choose(0, 0, 2))
	r.set("assemblies", r.choose(0, 0, 0.2))
	r.drawShopFeatures()
}

// drawShopFeatures sets the parameters that parallel and job-shop share.
func (r *recipe) drawShopFeatures() {
	r.drawDurations("min_duration", "max_duration")
	r.set("goal", r.choose("makespan", "tardiness", "tardiness", "mixed", "flow-time"))
	r.set("due_dates", true)
	r.set("tardiness", r.choose(0.4, 0.6, 0.8))
	r.set("release_range", r.choose(0, 0, 0.5))
	r.set("max_weight", r.choose(1, 5))
	r.set("families", r.choose(0, 0, 5, 20))
	r.set("stops", r.choose(0, 0, 3))
	r.set("pinned", r.choose(0, 0, 0.05))
}
