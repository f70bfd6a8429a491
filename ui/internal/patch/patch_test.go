package patch_test

import (
	"strings"
	"testing"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/patch"
)

// A fixed is a component that builds one tree.
type fixed struct {
	tree  *vugu.VGNode
	inner []vugu.Builder
}

func (f *fixed) Build(*vugu.BuildIn) *vugu.BuildOut {
	return &vugu.BuildOut{Out: []*vugu.VGNode{f.tree}, Components: f.inner}
}

func element(name string, children ...*vugu.VGNode) *vugu.VGNode {
	n := &vugu.VGNode{Type: vugu.ElementNode, Data: name}
	for _, child := range children {
		n.AppendChild(child)
	}
	return n
}

func filled(name, text string) *vugu.VGNode {
	n := element(name)
	n.SetInnerHTML(text)
	return n
}

func outline(n *vugu.VGNode) string {
	if n.InnerHTML != nil {
		return n.Data + "=" + *n.InnerHTML
	}
	var children []string
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		children = append(children, outline(child))
	}
	return n.Data + "(" + strings.Join(children, " ") + ")"
}

func trim(t *testing.T, trimmer *patch.Trimmer, root *fixed) {
	t.Helper()
	builder, err := vugu.NewBuildEnv()
	if err != nil {
		t.Fatal(err)
	}
	trimmer.Trim(builder.RunBuild(root))
}

func TestOnlyWhatChangedIsSent(t *testing.T) {
	a, b := func() *vugu.VGNode { return filled("li", "a") }, func() *vugu.VGNode { return filled("li", "b") }
	clickable := func() *vugu.VGNode {
		n := a()
		n.DOMEventHandlerSpecList = []vugu.DOMEventHandlerSpec{{EventType: "click"}}
		return n
	}
	marked := a()
	marked.AddAttrInterface("class", "marked")
	var trimmer patch.Trimmer
	for _, render := range []struct {
		change string
		tree   *vugu.VGNode
		want   string
	}{
		{"the first", element("ul", a(), a()), "ul(li=a li=a)"},
		{"none", element("ul", a(), a()), "ul()"},
		{"a text", element("ul", a(), b()), "ul(li() li=b)"},
		{"a child less", element("ul", a()), "ul(li())"},
		{"that child again", element("ul", a(), b()), "ul(li() li=b)"},
		{"another parent", element("ol", a(), b()), "ol(li=a li=b)"},
		{"an attribute", element("ol", marked, b()), "ol(li() li())"},
		{"a handler", element("ol", clickable(), b()), "ol(li() li())"},
		{"none, but a handler to renew", element("ol", clickable(), b()), "ol(li() li())"},
		{"no handler", element("ol", a(), b()), "ol(li() li())"},
		{"markup for children", filled("ol", "旋…"), "ol=&#26059;&#8230;"},
		{"children for markup", element("ol", a(), b()), "ol(li=a li=b)"},
	} {
		if trim(t, &trimmer, &fixed{tree: render.tree}); outline(render.tree) != render.want {
			t.Errorf("%s: got %s, want %s", render.change, outline(render.tree), render.want)
		}
	}
}

func TestAComponentIsTrimmedInItsPlace(t *testing.T) {
	var trimmer patch.Trimmer
	for _, want := range []string{"p=a", "p()"} {
		inner := &fixed{tree: filled("p", "a")}
		trim(t, &trimmer, &fixed{element("div", &vugu.VGNode{Component: inner}), []vugu.Builder{inner}})
		if got := outline(inner.tree); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
