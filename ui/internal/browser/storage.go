//go:build js && wasm

package browser

import (
	"errors"
	"syscall/js"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/ui/internal/host"
)

type storage struct{}

// useStorage returns what localStorage throws. Where it is turned off, even reading the property
// does, which only a call lets Go recover from.
func useStorage(use func(local js.Value)) (err error) {
	defer func() {
		thrown := recover()
		if thrown == nil {
			return
		}
		err = host.ErrStorageOff
		var exception js.Error
		if cause, ok := thrown.(error); ok && errors.As(cause, &exception) && exception.Get("name").String() == "QuotaExceededError" {
			err = host.ErrStorageFull
		}
	}()
	use(js.Global().Get("Reflect").Call("get", js.Global(), "localStorage"))
	return nil
}

func (storage) Keys() (keys []string) {
	_ = useStorage(func(local js.Value) {
		for i := range local.Length() {
			keys = append(keys, local.Call("key", i).String())
		}
	})
	return keys
}

func (storage) Get(key string) (value string, found bool) {
	_ = useStorage(func(local js.Value) {
		if item := local.Call("getItem", key); !item.IsNull() {
			value, found = item.String(), true
		}
	})
	return value, found
}

func (storage) Set(key, value string) error {
	return useStorage(func(local js.Value) { local.Call("setItem", key, value) })
}

func (storage) Remove(key string) {
	_ = useStorage(func(local js.Value) { local.Call("removeItem", key) })
}

func (storage) Watch(changed func()) { onWindow("storage", func(dom.Event) { changed() }) }

func (storage) Persisted(done func(bool)) { askStorageManager("persisted", done) }

func (storage) Persist(done func(bool)) { askStorageManager("persist", done) }

// askStorageManager answers no where there is none, as on a page that is not served securely.
func askStorageManager(method string, done func(bool)) {
	manager := js.Global().Get("navigator").Get("storage")
	if !manager.Truthy() || !manager.Get(method).Truthy() {
		after(0, func() { done(false) })
		return
	}
	await(manager.Call(method), func(answer js.Value, _ error) { done(answer.Truthy()) })
}
