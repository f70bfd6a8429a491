package shop

// A Factory is a group of machines.
type Factory struct {
	ID       string `json:"id"`
	Machines int    `json:"machines"`
}

// FactoryMachines returns the machines of the factories, named F1/M1, F1/M2, …
func FactoryMachines(factories []Factory) []Machine {
	var machines []Machine
	for _, factory := range factories {
		for k := range factory.Machines {
			machines = append(machines, Machine{ID: factory.ID + "/" + machineID(k), Factory: factory.ID})
		}
	}
	return machines
}

// Factories returns the groups that the machines form, in order, or nil if they form none.
func (in *Instance) Factories() []Factory {
	var factories []Factory
	for _, machine := range in.Machines {
		last := len(factories) - 1
		switch {
		case machine.Factory == "":
			return nil
		case last >= 0 && factories[last].ID == machine.Factory:
			factories[last].Machines++
		default:
			factories = append(factories, Factory{ID: machine.Factory, Machines: 1})
		}
	}
	return factories
}

// expandByFactory turns one number a factory into one a machine.
func expandByFactory(values PerMachine, factories []Factory) PerMachine {
	var out PerMachine
	for f, factory := range factories {
		for range factory.Machines {
			out = append(out, values[f])
		}
	}
	return out
}

// collapseByFactory is the inverse of expandByFactory. It returns nil if two machines of a factory differ.
func collapseByFactory(values PerMachine, factories []Factory) PerMachine {
	out := make(PerMachine, len(factories))
	k := 0
	for f, factory := range factories {
		out[f] = values.On(k)
		for range factory.Machines {
			if values.On(k) != out[f] {
				return nil
			}
			k++
		}
	}
	return out
}
