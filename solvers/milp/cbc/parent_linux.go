package cbc

import "syscall"

// dieWithParent keeps cbc from outliving a program that is killed.
func dieWithParent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
