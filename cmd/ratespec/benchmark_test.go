package main

import (
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

func must[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

func BenchmarkTennessee(b *testing.B) {
	dir := tennessee(b)
	filing := must(spec.Load(dir))(b)
	program := must(interpreter.Compile(filing))(b)
	result := must(program.Run(interpreter.Overrides{}))(b)
	later := interpreter.Overrides{Set: []interpreter.Setting{{Address: "effective_date", Value: "2021-07-01"}}}
	for _, stage := range []struct {
		name string
		run  func(testing.TB)
	}{
		{"load", func(tb testing.TB) { tb.Helper(); must(spec.Load(dir))(tb) }},
		{"compile", func(tb testing.TB) { tb.Helper(); must(interpreter.Compile(filing))(tb) }},
		{"run", func(tb testing.TB) { tb.Helper(); must(program.Run(interpreter.Overrides{}))(tb) }},
		{"rerun", func(tb testing.TB) { tb.Helper(); must(result.Rerun(later))(tb) }},
		{"check", func(tb testing.TB) { tb.Helper(); mustSucceed(tb, "check", dir) }},
	} {
		b.Run(stage.name, func(b *testing.B) {
			for b.Loop() {
				stage.run(b)
			}
		})
	}
}

// BenchmarkCheckProcess times a whole process, turn about with one that does nothing.
func BenchmarkCheckProcess(b *testing.B) {
	program := filepath.Join(b.TempDir(), "ratespec.exe")
	must(exec.Command("go", "build", "-o", program, ".").Output())(b)
	timed := func(args ...string) time.Duration {
		start := time.Now()
		must(exec.Command(program, args...).Output())(b)
		return time.Since(start)
	}
	var check, version time.Duration
	for b.Loop() {
		check += timed("check", tennessee(b))
		version += timed("version")
	}
	b.ReportMetric(check.Seconds()*1000/float64(b.N), "check-ms")
	b.ReportMetric(version.Seconds()*1000/float64(b.N), "version-ms")
	b.ReportMetric(float64(check)/float64(version), "check/version")
}
