// Package fragment packs data into the part of a URL after its "#", which no browser sends to a
// server. A fragment reads KIND.VERSION.DATA, where DATA is zlib in URL-safe base64.
package fragment

import (
	"encoding/base64"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/host"
)

const (
	// MaxLength is the most characters in a fragment. Mail and chat programs cut longer links.
	MaxLength = 32_000
	// MaxContent is the most bytes that a fragment unpacks to.
	MaxContent = 2 << 20
)

// Why a fragment cannot be written or read.
var (
	ErrTooLarge = errors.New("it holds more than a link may")
	ErrDamaged  = errors.New("the link is cut short or damaged; ask for it again, and copy all of it")
	ErrNewer    = errors.New("the link was made by a newer version of Escala; reload the page to update it")
)

// A Kind is one use of links, and the version of its content.
type Kind struct {
	Name    string
	Version int
}

// Marks reports whether the fragment claims to be of this kind, in any version.
func (k Kind) Marks(fragment string) bool {
	name, _, _ := strings.Cut(fragment, ".")
	return name == k.Name
}

// Encode packs content into a fragment, without its "#".
func (k Kind) Encode(c host.Compressor, content []byte, done func(fragment string, err error)) {
	if len(content) > MaxContent {
		done("", ErrTooLarge)
		return
	}
	c.Deflate(content, func(packed []byte, err error) {
		fragment := k.Name + "." + strconv.Itoa(k.Version) + "." + base64.RawURLEncoding.EncodeToString(packed)
		if len(fragment) > MaxLength {
			err = fmt.Errorf("%w: %s, and the limit is %s", ErrTooLarge, textformat.Count(len(fragment), "character"), textformat.Number(MaxLength))
		}
		done(fragment, err)
	})
}

// Decode unpacks a fragment that the kind [Kind.Marks].
func (k Kind) Decode(c host.Compressor, fragment string, done func(content []byte, err error)) {
	packed, err := k.split(fragment)
	if err != nil {
		done(nil, err)
		return
	}
	c.Inflate(packed, MaxContent, func(content []byte, err error) {
		switch {
		case errors.Is(err, host.ErrPastLimit):
			done(nil, fmt.Errorf("%w: over %d MB once unpacked", ErrTooLarge, MaxContent>>20))
		case err != nil:
			done(nil, ErrDamaged)
		default:
			done(content, nil)
		}
	})
}

func (k Kind) split(fragment string) (packed []byte, err error) {
	if len(fragment) > MaxLength {
		return nil, ErrTooLarge
	}
	mark, data, _ := strings.Cut(strings.TrimPrefix(fragment, k.Name+"."), ".")
	version, err := strconv.Atoi(mark)
	if err != nil || version < 1 {
		return nil, ErrDamaged
	}
	if version > k.Version {
		return nil, ErrNewer
	}
	// A link often takes along the end of the sentence that it stood in.
	if packed, err = base64.RawURLEncoding.DecodeString(strings.TrimRight(data, ".,;:!?)")); err != nil {
		return nil, ErrDamaged
	}
	return packed, nil
}
