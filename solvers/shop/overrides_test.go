package shop_test

import (
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func TestOverridesReplaceFileValues(t *testing.T) {
	for _, test := range []struct {
		problem, job  string
		before, after string
		overrides     shop.Overrides
	}{
		{justInTime, dueJob, `"machines": 2`, `"machines": 2`, shop.Overrides{"machines": "", "capacity": "", "idle": " "}},
		{justInTime, dueJob, `"machines": 2`, `"machines": 2`, shop.Overrides{"machines": " "}},
		{justInTime, dueJob, `"machines": 5`, `"machines": 2, "idle": true`, shop.Overrides{"machines": " 2 ", "idle": "true"}},
		{justInTime, dueJob, `"idle": true`, "", shop.Overrides{"idle": "false"}},
		{justInTime, dueJob, `"machines": [{"id": "Saw"}]`, `"machines": [{"id": "Saw"}, {"id": "M2"}]`, shop.Overrides{"machines": "2"}},
		{"batch", ovenJob, "", `"capacity": 7.5`, shop.Overrides{"capacity": "7.5"}},
		{"flow-shop", `"duration": [1, 2]`, `"due": 4`, `"due": 0`, shop.Overrides{"due": "-0"}},
		{"deterioration", wearJob, "", `"machines": [{"maintenance": 3}, {"maintenance": 3}]`, shop.Overrides{"machines": "2", "maintenance": "3"}},
		{"deterioration", wearJob, `"machines": [{"maintenance": 1}, {}]`, `"machines": [{}, {"maintenance": 4}]`, shop.Overrides{"maintenance": "none, 4"}},
		{"factories", `"duration": [1, 2]`, "", twoPlants, shop.Overrides{"machines": "2,1"}},
		{"factories", `"duration": [1, 2]`, twoPlants, `"factories": [{"machines": 3}, {"machines": 3}]`, shop.Overrides{"machines": "3"}},
	} {
		got := encode(t, parse(t, instance(test.problem, test.before, test.job), test.overrides))
		if want := encode(t, parse(t, instance(test.problem, test.after, test.job), nil)); got != want {
			t.Errorf("%v gave\n%s\nwant\n%s", test.overrides, got, want)
		}
	}
}

func TestTheProblemCanBeOverridden(t *testing.T) {
	if in := parse(t, instance("batch", "", dueJob), shop.Overrides{"problem": justInTime}); in.Problem != justInTime {
		t.Errorf("the problem is %q", in.Problem)
	}
}

func TestBlankOverrideIsIgnored(t *testing.T) {
	_, err := shop.ParseInstance([]byte(instance("flow-shop", "", `"duration": [1, 2]`)), shop.Overrides{"problem": " ", "due": " "})
	assertError(t, err, "due: is missing")
}

func TestInvalidOverrides(t *testing.T) {
	for _, test := range []struct{ fixture, name, value, message string }{
		{justInTime, "problem", "bach", `problem: "bach" is not a problem that Escala solves; did you mean "batch"?`},
		{justInTime, "machines", "two", `machines: must be a number such as 12 or 7.5, but is "two"`},
		{justInTime, "machines", "0", "machines: must be a whole number from 1, but is 0"},
		{justInTime, "machines", "NaN", "machines: must be a whole number from 1"},
		{justInTime, "machines", "Inf", "machines: there are more than the limit"},
		{justInTime, "idle", "maybe", `idle: must be true or false, but is "maybe"`},
		{justInTime, "capacity", "3", "capacity: is not a setting of the earliness-tardiness problem"},
		{justInTime, "maintenance", "3", "maintenance: is not a setting"},
		{"batch", "capacity", "7,5", `capacity: must be a number such as 12 or 7.5, but is "7,5"`},
		{"flow-shop", "due", "-1e10", "due: -10000000000 is too large"},
		{"flow-shop", "machines", "3", `job "J1": duration: has 2 numbers, but needs one for each machine (3)`},
		{"deterioration", "maintenance", "1,2,3", "maintenance: has 3 times, but needs one, or one for each machine (2)"},
		{"deterioration", "maintenance", "1,x", "maintenance: must be a number"},
		{"factories", "machines", "1,2,3", "machines: has 3 counts, but needs one, or one for each factory (2)"},
		{"factories", "machines", "6000", "machines: there are more than the limit"},
	} {
		_, err := shop.ParseInstance(fixture(t, test.fixture), shop.Overrides{test.name: test.value})
		assertError(t, err, test.message)
	}
}
