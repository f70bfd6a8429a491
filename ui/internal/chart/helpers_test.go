package chart_test

import (
	"encoding/xml"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

// A node is an element of a parsed chart.
type node struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []*node    `xml:",any"`
}

func parse(t *testing.T, markup string) *node {
	t.Helper()
	var root node
	if err := xml.Unmarshal([]byte(markup), &root); err != nil {
		t.Fatalf("the chart is not well formed: %v", err)
	}
	return &root
}

func (n *node) attr(name string) string {
	for _, attr := range n.Attrs {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}

func (n *node) number(name string) float64 {
	value, _ := strconv.ParseFloat(n.attr(name), 64)
	return value
}

// all returns the elements, at any depth, that have this name or class.
func (n *node) all(name string) []*node {
	var found []*node
	if n.XMLName.Local == name || n.attr("class") == name {
		found = append(found, n)
	}
	for _, child := range n.Children {
		found = append(found, child.all(name)...)
	}
	return found
}

// schedule deals jobs to machines in turn, end to end, each due near its end.
func schedule(random *rand.Rand, jobs, machines int, unit float64, names ...string) (*shop.Instance, []shop.Operation) {
	name := func(id string) string {
		if len(names) == 0 {
			return id
		}
		return names[random.IntN(len(names))] + id
	}
	in := &shop.Instance{Problem: "earliness-tardiness", Name: name("Test"), Machines: shop.NumberedMachines(machines)}
	for k := range in.Machines {
		in.Machines[k].ID = name(in.Machines[k].ID)
	}
	free := make([]float64, machines)
	var operations []shop.Operation
	for j := range jobs {
		k, duration := j%machines, float64(random.IntN(20))*unit
		end := free[k] + duration
		job := shop.Job{ID: name(shop.JobID(j)), Duration: shop.PerMachine{duration}, EarlyWeight: 1, LateWeight: 2}
		job.Due = max(0, end+float64(random.IntN(21)-10)*unit)
		in.Jobs = append(in.Jobs, job)
		operations = append(operations, shop.Operation{Kind: shop.KindJob, Job: job.ID, Machine: in.Machines[k].ID, Start: free[k], End: end})
		free[k] = end
	}
	return in, operations
}

// recast makes a schedule one of another problem.
func recast(in *shop.Instance, operations []shop.Operation, problem string) {
	in.Problem, in.Capacity, in.Due = problem, 12, operations[len(operations)/2].End
	switch problem {
	case "deterioration":
		for j := range in.Jobs {
			in.Jobs[j].Duration[0] *= 0.8
			in.Jobs[j].Wear = shop.PerMachine{0.03}
			if j%11 == 10 {
				operations[j].Kind, operations[j].Job = shop.KindMaintenance, ""
			}
		}
	case "factories":
		for k := range in.Machines {
			in.Machines[k].Factory = in.Machines[k-k%3].ID + " works"
		}
	case "batch":
		joinInThrees(in, operations)
	case "parallel", "job-shop":
		furnish(in, operations)
	}
}

// furnish adds groups, downtime, families, pins and setups.
func furnish(in *shop.Instance, operations []shop.Operation) {
	for k := range in.Machines {
		in.Machines[k].Group = in.Machines[k-k%3].ID + " cell"
		in.Machines[k].Down = &shop.Downtime{{From: shop.Timestamp{Time: in.Due / 2}, To: shop.Timestamp{Time: in.Due * 0.6}}}
	}
	for j := range in.Jobs {
		job, op := &in.Jobs[j], &operations[j]
		job.Family, job.Release = in.Jobs[j%5].ID+" kind", op.Start/2
		switch j % 7 {
		case 3:
			op.Kind = shop.KindSetup
		case 5:
			job.Pin = &shop.Pin{Machine: op.Machine}
		}
	}
}

func joinInThrees(in *shop.Instance, operations []shop.Operation) {
	machines := len(in.Machines)
	for j := range operations {
		leader := j - j/machines%3*machines
		in.Jobs[j].Size, in.Jobs[j].Release = float64(j*j%7), operations[leader].Start*0.9
		operations[j].Start, operations[j].End, operations[j].Batch = operations[leader].Start, operations[leader].End, leader+1
	}
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }
