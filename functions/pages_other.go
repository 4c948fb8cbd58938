//go:build !linux

package functions

func useLargePages[T any]([]T) {}
