// Package methodtest tests the methods in filings/, which are HCL and so have no
// package of their own. It holds nothing but tests.
package methodtest
