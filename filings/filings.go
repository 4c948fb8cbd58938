// Package filings holds the filings and methods that come with ratespec.
package filings

import "embed"

// Files has a folder for each bundled filing, and for each layer that they extend.
//
//go:embed *
var Files embed.FS
