package state

import "github.com/escala-sched/escala/solvers/shop"

// instanceJSON keeps the last instance that was written: each solve and each save needs it again,
// and a large one takes long. An instance is never changed in place.
type instanceJSON struct {
	instance *shop.Instance
	text     []byte
}

// of returns the instance as JSON, which the caller must not change.
func (j *instanceJSON) of(in *shop.Instance) ([]byte, error) {
	if in != j.instance {
		text, err := in.MarshalJSON()
		if err != nil {
			return nil, err
		}
		j.instance, j.text = in, text
	}
	return j.text, nil
}
