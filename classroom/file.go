package classroom

import (
	"fmt"

	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/shop"
)

// decode returns the text of an assignment or a submission.
func decode(data []byte) ([]byte, error) {
	if len(data) > course.MaxBytes {
		return nil, &shop.Error{Reason: fmt.Sprintf("the file is larger than the limit of %d MiB", course.MaxBytes>>20), TooLarge: true}
	}
	text, err := sheet.Decode(data)
	if err != nil {
		return nil, shop.Errorf("", "%v", err)
	}
	return text, nil
}

// syntaxFault says where and why a text is not a JSON object.
func syntaxFault(text []byte) error {
	if err := shop.CheckJSONSyntax(text); err != nil {
		return err
	}
	return shop.Errorf("", "the file is not a JSON object")
}
