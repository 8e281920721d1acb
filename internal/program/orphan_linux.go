package program

import "syscall"

// dieWithParent ends the program even if formcheck is killed without notice.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
