package api

import (
	"bytes"
	"net/http"

	"github.com/escala-sched/escala/solvers/formats/workbook"
)

// template answers GET /v1/template with the workbook that `escala template` writes.
func template(r *http.Request) (answer, error) {
	if _, err := parseQuery(r, nil); err != nil {
		return answer{}, err
	}
	var file bytes.Buffer
	err := workbook.WriteTemplate(&file)
	return answer{status: http.StatusOK, media: workbook.MediaType, body: file.Bytes()}, err
}
