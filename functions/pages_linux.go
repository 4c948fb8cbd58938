package functions

import (
	"syscall"
	"unsafe"
)

// useLargePages asks for a large block to be mapped in large pages, which spares most of the page faults of filling it.
func useLargePages[T any](items []T) {
	var item T
	if size := cap(items) * int(unsafe.Sizeof(item)); size >= 8<<20 {
		block := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), size) //nolint:gosec // The bytes are not touched.
		_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE)                             // It is only a hint.
	}
}
