package sheet

import (
	"strings"
	"testing"
)

func TestDecodeAs(t *testing.T) {
	padding := strings.Repeat("A,1\n", 5000)
	for _, test := range []struct{ data, encoding, want string }{
		{"Müller", "", "Müller"},
		{padding + "Peça", "", padding + "Peça"},
		{padding + "Pe\xe7a \x80", "Windows-1252", padding + "Peça €"},
		{"\xa3\xf3d\x9f", "windows-1250", "Łódź"},
		{"\ufeffPeça", "windows-1252", "Peça"},
		{"\xff\xfeP\x00\xe9\x00", "", "Pé"},
		{"\xfe\xff\x00P\x00\xe9", "", "Pé"},
		{"P\x00\xe9\x00", "utf-16le", "Pé"},
	} {
		got, err := DecodeAs([]byte(test.data), test.encoding)
		if err != nil || string(got) != test.want {
			t.Errorf("DecodeAs(%.20q, %q) = %.20q, %v", test.data, test.encoding, got, err)
		}
	}
}

func TestDecodeAsRejectsInvalidText(t *testing.T) {
	for _, test := range []struct{ data, encoding, want string }{
		{strings.Repeat("A,1\n", 5000) + "Pe\xe7a", "", "line 5001: the text is not valid UTF-8"},
		{"\ufeffid\nP\xe9", "windows-1252", "line 2: the text is not valid UTF-8"},
		{"P\x00e\x00", "", "UTF-16 without a byte-order mark"},
		{"id", "ebcdic", `encoding: is "ebcdic", expected one of utf-8, windows-1252`},
	} {
		_, err := DecodeAs([]byte(test.data), test.encoding)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("DecodeAs(%.20q, %q) returned %v, want %q", test.data, test.encoding, err, test.want)
		}
	}
}
