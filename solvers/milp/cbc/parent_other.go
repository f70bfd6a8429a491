//go:build !linux

package cbc

import "syscall"

// dieWithParent can ask for nothing here: an orphaned cbc ends at its limit, or when it next writes its log.
func dieWithParent() *syscall.SysProcAttr { return nil }
