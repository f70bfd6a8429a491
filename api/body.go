package api

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// The names of the files of a request.
const (
	partInstance = "instance"
	partSizes    = "sizes"  // the second file of a format that has two
	partSetups   = "setups" // a table of changeovers
	partTables   = "tables" // further tables of the instance, by name
	partStart    = "start"
	partResult   = "result"
)

// tablePrefix precedes the name of a further table in an upload.
const tablePrefix = partTables + "/"

func partNames() []string {
	return []string{partInstance, partSizes, partSetups, partTables, partStart, partResult}
}

// An upload is the files of a request, by name.
type upload map[string][]byte

// readUpload takes the body as the instance, whatever its type, unless it is a form or an envelope.
// Those may also hold the schedules named.
func (s *server) readUpload(r *http.Request, schedules ...string) (upload, error) {
	body, err := s.readBody(r)
	if err != nil {
		return nil, err
	}
	sent, known := upload{}, append([]string{partInstance, partSizes, partSetups, partTables}, schedules...)
	text, _ := sheet.Decode(body) // what is no text is no envelope, and its reader says why
	switch media, parameters, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); {
	case media == "multipart/form-data":
		err = sent.readForm(multipart.NewReader(bytes.NewReader(body), parameters["boundary"]), known)
	case isEnvelope(text):
		err = sent.readEnvelope(text, known)
	default:
		sent[partInstance] = body
	}
	if _, ok := sent[partInstance]; err == nil && !ok {
		err = shop.Errorf(partInstance, "is missing").WithKind(shop.Missing)
	}
	return sent, err
}

func (u upload) add(name string, data []byte, known []string) error {
	if !slices.Contains(known, name) {
		return shop.Errorf(name, "is not a part of this route's body; %s, and options go in the query", textformat.Suggest(name, known)).WithKind(shop.Unknown)
	}
	if _, repeated := u[name]; repeated {
		return shop.Errorf(name, "is given twice; a body holds one of each, and options go in the query").WithKind(shop.Repeated)
	}
	if name != partTables {
		u[name] = data
		return nil
	}
	var tables map[string]string
	if err := json.Unmarshal(data, &tables); err != nil {
		return shop.Errorf(partTables, "must be an object with the text of each table under its name")
	}
	for tableName, text := range tables {
		if err := u.addTable(tableName, []byte(text)); err != nil {
			return err
		}
	}
	return nil
}

func (u upload) addTable(name string, data []byte) error {
	if _, repeated := u[tablePrefix+name]; repeated {
		return shop.Errorf(partTables, "two are named %s", textformat.Quote(name)).WithKind(shop.Repeated)
	}
	u[tablePrefix+name] = data
	return nil
}

func (u upload) readForm(form *multipart.Reader, known []string) error {
	for {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a form cut short
			return nil
		}
		if err != nil {
			return refuse(http.StatusBadRequest, "the form is malformed")
		}
		data, err := io.ReadAll(part)
		if err != nil {
			return refuse(http.StatusBadRequest, "the form could not be read to its end")
		}
		name := part.FormName()
		if !slices.Contains(partNames(), name) {
			name = partInstance
		}
		if name == partTables {
			err = u.addTable(cmp.Or(part.FileName(), "table "+strconv.Itoa(len(u)+1)), data)
		} else {
			err = u.add(name, data, known)
		}
		if err != nil {
			return err
		}
	}
}

func (s *server) readBody(r *http.Request) ([]byte, error) {
	if coding := r.Header.Get("Content-Encoding"); coding != "" && !strings.EqualFold(coding, "identity") {
		return nil, refuse(http.StatusUnsupportedMediaType, "this server does not unpack Content-Encoding %s; send the body as it is", textformat.Quote(coding))
	}
	tooLarge := refuse(http.StatusRequestEntityTooLarge, "the body is larger than this server's limit of %d bytes", s.config.MaxBodyBytes)
	tooLarge.Limit = "max_body_bytes"
	if r.ContentLength > s.config.MaxBodyBytes {
		return nil, tooLarge
	}
	data, err := io.ReadAll(r.Body)
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, tooLarge
	}
	if err != nil {
		return nil, refuse(http.StatusBadRequest, "the body could not be read to its end")
	}
	return data, nil
}
