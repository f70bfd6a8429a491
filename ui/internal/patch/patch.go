// Package patch cuts a tree that Vugu has built down to what the browser does not show yet.
//
// Vugu sends every node at every render, and sets every text anew, so that the browser styles and
// lays out the whole page again. But it leaves alone the content of an element that is built empty.
package patch

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/vugu/vugu"
)

// A Trimmer remembers the last tree. The zero value has seen none.
type Trimmer struct{ root node }

// A node is what the browser shows at one position of the tree.
type node struct {
	kind            vugu.VGNodeType
	data, namespace string
	attributes      []vugu.VGAttribute
	markup          *string
	children        []node
	live            bool // it has handlers or properties, which every render must renew
}

// Trim empties each element whose content is as it was. Every build must pass here, and then be rendered.
func (t *Trimmer) Trim(built *vugu.BuildResults) { t.root.update(built.Out.Out[0], built) }

// update brings the node up to next, and reports whether there is anything to send.
func (n *node) update(next *vugu.VGNode, built *vugu.BuildResults) (send bool) {
	for next.IsComponent() {
		next = built.ResultFor(next.Component).Out[0]
	}
	replaced := n.kind != next.Type || n.data != next.Data || n.namespace != next.Namespace
	if replaced {
		*n = node{kind: next.Type, data: next.Data, namespace: next.Namespace}
	}
	live := len(next.Prop) > 0 || len(next.DOMEventHandlerSpecList) > 0 || next.JSCreateHandler != nil || next.JSPopulateHandler != nil
	send = replaced || live || n.live || !slices.Equal(n.attributes, next.Attr)
	n.attributes, n.live = next.Attr, live
	if !n.updateContent(next, built) {
		next.FirstChild, next.LastChild, next.InnerHTML = nil, nil, nil
		return send
	}
	if next.InnerHTML != nil {
		next.InnerHTML = new(inASCII(*next.InnerHTML))
	}
	return true
}

func (n *node) updateContent(next *vugu.VGNode, built *vugu.BuildResults) (send bool) {
	old := n.markup
	if n.markup = next.InnerHTML; n.markup != nil {
		n.children = nil
		return old == nil || *old != *n.markup
	}
	count := 0
	for child := next.FirstChild; child != nil; child = child.NextSibling {
		if child.IsTemplate() {
			panic("patch: a vg-template would shift the positions of its siblings")
		}
		if count == len(n.children) {
			n.children = append(n.children, node{})
		}
		send = n.children[count].update(child, built) || send
		count++
	}
	send = send || count < len(n.children)
	n.children = n.children[:count]
	return send
}

// inASCII writes other characters as references. Vugu cuts markup wherever its buffer ends, which
// would ruin a character of several bytes.
func inASCII(markup string) string {
	if !strings.ContainsFunc(markup, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return markup
	}
	var out []byte
	for _, r := range markup {
		if r < utf8.RuneSelf {
			out = append(out, byte(r))
		} else {
			out = append(strconv.AppendInt(append(out, "&#"...), int64(r), 10), ';')
		}
	}
	return string(out)
}
