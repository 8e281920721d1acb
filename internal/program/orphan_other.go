//go:build unix && !linux

package program

import "syscall"

// dieWithParent does nothing where the kernel offers no such tie.
func dieWithParent(*syscall.SysProcAttr) {}
