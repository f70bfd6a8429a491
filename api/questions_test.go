package api

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats/reading"
)

// readResponse holds the fields of a response of POST /v1/read that concern questions and mappings.
type readResponse struct {
	reading.Details
	Instance json.RawMessage `json:"instance"`
	Mapping  json.RawMessage `json:"mapping"`
}

func postRead(t *testing.T, query url.Values, table string, expectedStatus int) readResponse {
	t.Helper()
	request := httptest.NewRequest(http.MethodPost, "/v1/read?"+query.Encode(), strings.NewReader(table))
	recorder := send(Config{}, request)
	var response readResponse
	if err := json.Unmarshal(recorder.Body.Bytes(), &response); err != nil || recorder.Code != expectedStatus {
		t.Fatalf("got status %d, expected %d: %s", recorder.Code, expectedStatus, recorder.Body)
	}
	return response
}

func TestAnswersResolveQuestionsAndAMappingRepeatsThem(t *testing.T) {
	const table = "Order,Hours,Vrelk,On hold\nA,3,9,N\nB,4,7,Y\n"
	questions := postRead(t, nil, table, http.StatusBadRequest).Questions
	if len(questions) != 2 || questions[0].Header != "Vrelk" || !slices.Equal(questions[0].Samples, []string{"9", "7"}) {
		t.Fatalf("got %+v, expected questions about Vrelk and On hold", questions)
	}
	query := url.Values{}
	for _, question := range questions {
		query.Add(question.Answers[0].Option, question.Answers[0].Value)
	}
	answered := postRead(t, query, table, http.StatusOK)
	instance := string(answered.Instance)
	if !strings.Contains(instance, `"due":9`) || strings.Contains(instance, `"B"`) {
		t.Errorf("got %s, expected only job A, due at 9", instance)
	}
	mapped := postRead(t, url.Values{"mapping": {string(answered.Mapping)}}, table, http.StatusOK)
	if string(mapped.Instance) != instance {
		t.Errorf("with the mapping: got %s, expected %s", mapped.Instance, instance)
	}
}

func TestAllInvalidCellsAreListed(t *testing.T) {
	invalidCells := postRead(t, nil, "id,duration\nA,-3\nB,abc\n", http.StatusBadRequest).InvalidCells
	if len(invalidCells) != 2 || invalidCells[0].Line != 2 || invalidCells[1].Line != 3 {
		t.Errorf("got %+v, expected lines 2 and 3", invalidCells)
	}
}
