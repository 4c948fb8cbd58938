package server

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// mostRequestBytes holds some thousands of changes.
const mostRequestBytes = 1 << 20

const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data:; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard keeps other sites that the user has open from reading the filing or spending the machine's time.
func guard(next http.Handler, hosts []string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-store")
		switch {
		case !isOwnHost(r, hosts):
			http.Error(w, "This server does not answer to that host name. Use the address that ratespec serve printed.", http.StatusForbidden)
		case !isOwnOrigin(r):
			http.Error(w, "This server answers only its own page.", http.StatusForbidden)
		case r.ContentLength > mostRequestBytes:
			refuseSize(w)
		default:
			r.Body = http.MaxBytesReader(w, r.Body, mostRequestBytes)
			next.ServeHTTP(w, r)
		}
	})
}

func refuseSize(w http.ResponseWriter) {
	http.Error(w, "The request is larger than the limit of 1 MB.", http.StatusRequestEntityTooLarge)
}

// isOwnHost refuses a name that someone else has pointed at this machine. Any port will
// do, since a tunnel changes it.
func isOwnHost(r *http.Request, hosts []string) bool {
	name := (&url.URL{Host: r.Host}).Hostname()
	address, err := netip.ParseAddr(name)
	if err != nil {
		return name != "" && slices.ContainsFunc(append([]string{"localhost"}, hosts...), func(host string) bool { return strings.EqualFold(host, name) })
	}
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return address.IsLoopback() || local != nil && local.AddrPort().Addr().Unmap() == address.Unmap()
}

// isOwnOrigin lets another site link to the page, and no more.
func isOwnOrigin(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && !strings.EqualFold(origin, "http://"+r.Host) {
		return false
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return site == "" || site == "same-origin" || site == "none" ||
		r.Method == http.MethodGet && r.URL.Path == "/" && r.Header.Get("Sec-Fetch-Dest") == "document"
}
