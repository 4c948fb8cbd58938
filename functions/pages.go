package functions

// Allocate is make for a slice that may be as long as a book of records.
// Room that is never written to takes no memory.
func Allocate[T any](length, capacity int) []T {
	items := make([]T, length, capacity)
	useLargePages(items)
	return items
}
