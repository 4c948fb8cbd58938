package atomicfile

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"
)

// onInterrupt tidies up and ends the program if it is told to stop before done is called.
func onInterrupt(tidy func()) (done func()) {
	const interruptedStatus = 130
	signals := make(chan os.Signal, 1)
	for _, stop := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		if !signal.Ignored(stop) {
			signal.Notify(signals, stop)
		}
	}
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		if _, stopped := <-signals; stopped {
			tidy()
			os.Exit(interruptedStatus)
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
		<-finished
	}
}

// rename waits a moment on Windows, where a virus scanner or indexer may hold either file briefly.
func rename(from, to string) error {
	err := os.Rename(from, to)
	if runtime.GOOS != "windows" {
		return errors.Unwrap(err)
	}
	for wait := 10 * time.Millisecond; err != nil && wait < time.Second; wait *= 2 {
		time.Sleep(wait)
		err = os.Rename(from, to)
	}
	if err != nil {
		return fmt.Errorf("%w (if it is open in Excel or another program, close it there)", errors.Unwrap(err))
	}
	return nil
}
