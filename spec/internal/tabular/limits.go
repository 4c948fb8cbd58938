package tabular

// The limits stand well above real use. docs/data.md lists them.
const (
	megabyte = 1 << 20

	maxColumns  = 16_384
	maxRows     = 1_000_000_000
	maxRowBytes = 16 * megabyte
	// Text that is split at spaces is lined up in memory.
	maxPastedBytes = 4 * megabyte

	maxWorkbookBytes = 1024 * megabyte
	maxSheetBytes    = 256 * megabyte
	maxGzipBytes     = 100 * 1024 * megabyte
	// Real tables pack to between a third and a fiftieth. A file that packs
	// better than maxPackingRatio may unpack to no more than maxSuspectBytes.
	maxPackingRatio = 200
	maxSuspectBytes = 100 * megabyte
	// Parquet stores a run of equal cells in a few bytes, so its rows are limited likewise.
	maxParquetRowsPerByte = 100
	maxSuspectRows        = 10_000_000
)

// unpacksTooFar reports whether a file of one size may not unpack to another.
func unpacksTooFar(packed, unpacked, limit float64) bool {
	return unpacked > limit || unpacked > maxSuspectBytes && unpacked > maxPackingRatio*packed
}

func tooLargeUnpacked(unpacked, limit float64, advice string) *Error {
	return problem(advice, "the file unpacks to about %.0f MB, and the limit is %.0f MB, or %d MB for one that packs better than %d to 1",
		unpacked/megabyte, limit/megabyte, maxSuspectBytes/megabyte, maxPackingRatio)
}
