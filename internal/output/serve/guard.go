package serve

import (
	"context"
	"errors"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// ServeHTTP refuses what another site has sent, and routes the rest.
func (v *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	h.Set("Content-Security-Policy", v.page.policy)
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Cross-Origin-Resource-Policy", "same-origin")
	h.Set("Referrer-Policy", "same-origin")
	h.Set("Cache-Control", "no-store")
	switch {
	case !namesLoopback(r.Host):
		http.Error(w, "this page is served only as 127.0.0.1 or localhost", http.StatusForbidden)
	case fromElsewhere(r):
		http.Error(w, "requests from other sites are refused", http.StatusForbidden)
	default:
		v.routes.ServeHTTP(w, r)
	}
}

// namesLoopback keeps out a site that has pointed its own name at this machine. Any port will do,
// since a tunnel may have changed it.
func namesLoopback(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return slices.Contains([]string{"127.0.0.1", "localhost", "::1"}, strings.ToLower(name))
}

func fromElsewhere(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && !strings.EqualFold(origin, "http://"+r.Host) {
		return true
	}
	return new(http.CrossOriginProtection).Check(r) != nil
}

// work wraps a handler that takes settings: it reads them, waits for a turn, and limits the time.
func (v *Server) work(handle http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if !v.readForm(w, r) {
			return
		}
		const busy = "too many studies are under way; close the other tabs and try again"
		select {
		case v.admitted <- struct{}{}:
			defer func() { <-v.admitted }()
		default:
			http.Error(w, busy, http.StatusServiceUnavailable)
			return
		}
		ctx, cancel := context.WithTimeout(r.Context(), v.limits.time)
		defer cancel()
		select {
		case v.running <- struct{}{}:
			defer func() { <-v.running }()
			handle(w, r.WithContext(ctx))
		case <-ctx.Done():
			http.Error(w, busy, http.StatusServiceUnavailable)
		}
	}
}

// readForm refuses settings in any other place or form, which would otherwise be silently ignored.
func (v *Server) readForm(w http.ResponseWriter, r *http.Request) bool {
	const formType = "application/x-www-form-urlencoded"
	if sent, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); r.ContentLength != 0 && sent != formType || r.URL.RawQuery != "" {
		http.Error(w, "send the settings in the body, as "+formType, http.StatusUnsupportedMediaType)
		return false
	}
	r.Body = http.MaxBytesReader(w, r.Body, v.limits.bytes)
	err := r.ParseForm()
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "the request is too large", http.StatusRequestEntityTooLarge)
	} else if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	}
	return err == nil
}
