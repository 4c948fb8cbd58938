//go:build !linux

package tabular

func useLargePages[T any]([]T) {}
