package shop

import (
	"fmt"
	"math"
)

// decodeMachines reads a count of machines, a list of them, or a list of factories.
func (in *Instance) decodeMachines(v value, schema Schema) error {
	switch {
	case v == nil:
		return nil
	case schema.Has(Factories):
		return in.decodeFactories(v, schema)
	case v.isList():
		return in.decodeMachineList(v, schema)
	case !v.isNumber():
		return Errorf("machines", "%v", v.mismatch(`a count, or a list such as [{"id": "M1"}]`))
	}
	count, err := decodeCount(v)
	if err != nil {
		return Errorf("machines", "%v", err)
	}
	return in.resize(count, schema)
}

func (in *Instance) decodeMachineList(list value, schema Schema) error {
	known := fieldNames(schema.MachineColumns, "id")
	for item := range list.items() {
		k := len(in.Machines)
		if err := schema.CheckSize(0, k+1); err != nil {
			return err
		}
		id, fields, err := decodeNamed(item, machineID(k), known, "this problem's machines")
		if err != nil {
			return Errorf("machines", "machine number %d: %v", k+1, err)
		}
		machine := Machine{ID: id}
		for _, column := range schema.MachineColumns {
			if err := machine.decode(column, fields.get(column.Name)); err != nil {
				return withLocation(err, Error{Field: column.Name, Machine: id})
			}
		}
		in.Machines = append(in.Machines, machine)
	}
	if len(in.Machines) == 0 {
		return Errorf("machines", "there are none; give at least one").WithKind(Missing)
	}
	return nil
}

func (m *Machine) decode(column Field, v value) error {
	if v == nil {
		return nil
	}
	return m.slot(column.Name).decode(&column, v)
}

func (in *Instance) decodeFactories(list value, schema Schema) error {
	if !list.isList() {
		return Errorf("factories", "%v", list.mismatch(`a list such as [{"id": "F1", "machines": 2}]`))
	}
	var factories []Factory
	ids, total := idSet{}, 0
	for item := range list.items() {
		number := len(factories) + 1
		id, fields, err := decodeNamed(item, fmt.Sprintf("F%d", number), []string{"id", "machines"}, "a factory")
		if err != nil {
			return Errorf("factories", "factory number %d: %v", number, err)
		}
		if err := ids.add(id, "factory"); err != nil {
			return Errorf("factories", "the id of factory number %d %v", number, err)
		}
		factory := Factory{ID: id, Machines: 1}
		if v := fields.get("machines"); v != nil {
			if factory.Machines, err = decodeCount(v); err != nil {
				return Errorf("factories", "factory number %d: machines: %v", number, err)
			}
		}
		total += factory.Machines
		if err := schema.CheckSize(0, total); err != nil {
			return err
		}
		factories = append(factories, factory)
	}
	in.Machines = FactoryMachines(factories)
	return nil
}

// decodeNamed reads an object that may have an id.
func decodeNamed(item value, id string, known []string, owner string) (string, object, error) {
	fields, err := item.fields(known, owner)
	if err != nil {
		return "", nil, err
	}
	if v := fields.get("id"); v != nil {
		if id, err = v.text(); err != nil {
			return "", nil, Errorf("id", "%v", err)
		}
	}
	return id, fields, nil
}

func decodeCount(v value) (int, error) {
	number, err := v.number()
	if err != nil {
		return 0, err
	}
	return toMachineCount(number)
}

// toMachineCount caps its result just past MaxMachines, where [Schema.CheckSize] rejects it.
func toMachineCount(number float64) (int, error) {
	if number < 1 || number != math.Trunc(number) {
		return 0, fmt.Errorf("must be a whole number from 1, but is %s", formatNumber(number))
	}
	return int(min(number, MaxMachines+1)), nil
}
