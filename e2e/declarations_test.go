package e2e_test

import (
	"encoding/json"
	"maps"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

// listDeclaredKeys returns the JSON keys of each object that has a type of the same name in OpenAPI and npm.
func listDeclaredKeys() map[string][]string {
	keys := map[string][]string{
		"Instance":  {"format", "problem", "name", "machines", "factories", "calendar", "jobs"},
		"Job":       {"id", "notes", "steps"},
		"Step":      {"id", "notes"},
		"Machine":   {"id"},
		"Operation": listJSONKeys[shop.Operation](),
		"JobResult": listJSONKeys[shop.JobResult](),
		"Result":    listJSONKeys[shop.Result](),
	}
	addFields := func(typeName string, fields []shop.Field) {
		for _, field := range fields {
			keys[typeName] = append(keys[typeName], field.Name)
		}
	}
	addFields("Calendar", shop.CalendarFields())
	for _, schema := range shop.Schemas() {
		addFields("Instance", schema.Settings)
		addFields("Job", schema.Columns)
		addFields("Step", schema.StepColumns)
		addFields("Machine", schema.MachineColumns)
	}
	return keys
}

func listJSONKeys[T any]() (keys []string) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key != "" && key != "-" {
			keys = append(keys, key)
		}
	}
	return keys
}

func assertSameKeys(t *testing.T, typeName string, got, want []string) {
	t.Helper()
	got, want = slices.Compact(slices.Sorted(slices.Values(got))), slices.Compact(slices.Sorted(slices.Values(want)))
	if !slices.Equal(got, want) {
		t.Errorf("%s has the keys\n%v, but package shop declares\n%v", typeName, got, want)
	}
}

func TestOpenAPIListsTheDeclaredFields(t *testing.T) {
	var document struct {
		Components struct {
			Schemas map[string]struct{ Properties map[string]json.RawMessage }
		}
	}
	if err := json.Unmarshal(must(os.ReadFile("../api/openapi.json")), &document); err != nil {
		t.Fatal(err)
	}
	declared := listDeclaredKeys()
	declared["Field"] = listJSONKeys[shop.Field]()
	declared["Problem"] = listJSONKeys[shop.Problem]()
	for typeName, want := range declared {
		assertSameKeys(t, typeName, slices.Collect(maps.Keys(document.Components.Schemas[typeName].Properties)), want)
	}
}

var propertyPattern = regexp.MustCompile(`(?m)^  (\w+)\??:`)

// listInterfaceKeys returns the properties of a TypeScript interface, with those that it inherits.
func listInterfaceKeys(source, name string) (keys []string) {
	match := regexp.MustCompile(`(?ms)^export interface ` + name + `\b([^{]*)\{$(.*?)^\}`).FindStringSubmatch(source)
	if match == nil {
		return nil
	}
	for _, base := range regexp.MustCompile(`\w+`).FindAllString(match[1], -1) {
		keys = append(keys, listInterfaceKeys(source, base)...)
	}
	for _, property := range propertyPattern.FindAllStringSubmatch(match[2], -1) {
		keys = append(keys, property[1])
	}
	return keys
}

func TestNpmTypesListTheDeclaredFields(t *testing.T) {
	source := string(must(os.ReadFile("../npm/index.d.ts")))
	declared := listDeclaredKeys()
	// The package has no MILP methods.
	declared["Result"] = slices.DeleteFunc(declared["Result"], func(key string) bool { return key == "engine" })
	for typeName, want := range declared {
		assertSameKeys(t, typeName, listInterfaceKeys(source, typeName), want)
	}
}
