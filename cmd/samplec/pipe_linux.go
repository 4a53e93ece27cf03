package main

import (
	"io"
	"os"
	"syscall"
)

// widenPipe lets the simulator run further ahead of a pipe's reader, so that the
// two wake each other less often. It does nothing to other files.
func widenPipe(w io.Writer) {
	if file, ok := w.(*os.File); ok {
		_, _, _ = syscall.Syscall(syscall.SYS_FCNTL, file.Fd(), syscall.F_SETPIPE_SZ, 1<<20)
	}
}
