package api

import (
	"bytes"
	"encoding/json"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/escala-sched/escala/solvers/formats/xlsx"
)

const (
	orderTable   = "Order,Item,Qty\nW1,Shaft,10\nW2,Plate,20\n"
	routingTable = "Item,Time each\nShaft,2\nPlate,3\n"
	peopleTable  = "Name,Skills\nAnn,Miller\n"
)

func TestSeveralTablesInAnEnvelope(t *testing.T) {
	tables := map[string]string{"times": routingTable, "people": peopleTable}
	body, _ := json.Marshal(map[string]any{"instance": orderTable, "tables": tables})
	request := post("work=1000&table=people=ignore&table=times=routings", string(body))
	if got := resultOf(t, send(Config{}, request)).Objective; got != 80 {
		t.Errorf("got the objective %v, want 80", got)
	}
}

func TestSeveralTablesInAForm(t *testing.T) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, file := range [][3]string{
		{"instance", "orders.csv", orderTable},
		{"tables", "times.csv", routingTable},
		{"tables", "machines.csv", "Machine,Count\nPress\xe3o,2\n"},
	} {
		part, _ := form.CreateFormFile(file[0], file[1])
		_, _ = io.WriteString(part, file[2])
	}
	_ = form.Close()
	request := post("work=1000&encoding=windows-1252", body.String())
	request.Header.Set("Content-Type", form.FormDataContentType())
	if result := resultOf(t, send(Config{}, request)); result.Objective != 60 || result.Operations[0].Machine != "Pressão 1" {
		t.Errorf("got %+v, want the objective 60 on two machines", result)
	}
}

func TestTheTemplateCanBeSolved(t *testing.T) {
	template := send(Config{}, httptest.NewRequest(http.MethodGet, "/v1/template", nil))
	result := resultOf(t, send(Config{Workbook: xlsx.Sheets}, post("work=1000", template.Body.String())))
	if len(result.Jobs) != 3 {
		t.Errorf("got %d jobs, want 3", len(result.Jobs))
	}
}
