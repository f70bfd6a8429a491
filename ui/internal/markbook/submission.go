package markbook

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"unicode/utf8"
)

// Waiting is the submission set of files that came before any assignment was open.
const Waiting = ""

// A Submission is a file that was handed in. Its grade is not kept, since the file always gives the same one.
type Submission struct {
	Name    string
	Content []byte
	Fault   string // why there is no content
	key     string
}

type storedSubmission struct {
	Version int    `json:"version"`
	Name    string `json:"name"`
	Text    string `json:"text,omitempty"`
	Bytes   []byte `json:"bytes,omitempty"` // in place of a text that is not UTF-8
	Fault   string `json:"fault,omitempty"`
}

func submissionsPrefix(submissionSet string) string { return submissionPrefix + submissionSet + "." }

// Submissions returns a submission set, by file name.
func (b *Book) Submissions(submissionSet string) (submissions []Submission) {
	for _, key := range b.keys(submissionsPrefix(submissionSet)) {
		var s storedSubmission
		if err := decode(b.get(key), &s); err != nil {
			s = storedSubmission{Name: cmp.Or(s.Name, "Unknown file"), Fault: err.Error()}
		}
		submissions = append(submissions, Submission{s.Name, append(s.Bytes, s.Text...), s.Fault, key})
	}
	slices.SortStableFunc(submissions, func(p, q Submission) int { return strings.Compare(p.Name, q.Name) })
	return submissions
}

// SubmissionCounts counts the submissions of each submission set.
func (b *Book) SubmissionCounts() map[string]int {
	sizes := map[string]int{}
	for _, key := range b.keys(submissionPrefix) {
		submissionSet, _, _ := strings.Cut(key[len(submissionPrefix):], ".")
		sizes[submissionSet]++
	}
	return sizes
}

// AddSubmission puts a submission on a submission set, once however often it is added. One from another submission set leaves that.
func (b *Book) AddSubmission(submissionSet string, p Submission) Submission {
	digest := fnv.New128a()
	_, _ = fmt.Fprintf(digest, "%q%s", p.Name, p.Content) // a hash never fails
	if p.key != "" {
		b.remove(p.key)
	}
	s := storedSubmission{Version: version, Name: p.Name, Bytes: p.Content, Fault: p.Fault}
	if utf8.Valid(p.Content) {
		s.Text, s.Bytes = string(p.Content), nil
	}
	p.key = fmt.Sprintf("%s%x", submissionsPrefix(submissionSet), digest.Sum(nil))
	b.set(p.key, encode(s))
	return p
}

// RemoveSubmissions takes submissions off their submission sets.
func (b *Book) RemoveSubmissions(submissions []Submission) Removed {
	keys := make([]string, len(submissions))
	for i, p := range submissions {
		keys[i] = p.key
	}
	return b.remove(keys...)
}

// Holds reports whether a submission is in storage, and not only in this tab.
func (b *Book) Holds(p Submission) bool { return b.unsaved[p.key] == "" }
