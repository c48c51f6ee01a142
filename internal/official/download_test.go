package official

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"path"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// serve starts a server on loopback, and returns an installer for it and its count of requests.
func serve(t *testing.T, handler http.HandlerFunc) (Installer, *atomic.Int64) {
	var requests atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		handler(w, r)
	}))
	t.Cleanup(server.Close)
	return Installer{Archive: server.URL + "/all.zip", Pages: server.URL + "/HTML/", Stall: time.Minute, Timeout: time.Minute}, &requests
}

func write(w io.Writer, text string) { _, _ = io.WriteString(w, text) }

func TestAddressWithRetries(t *testing.T) {
	archive := zipped(t, files{"Pset_DoorCommon.xml": door("IFC4", "Fetched.")})
	var attempt atomic.Int64
	in, _ := serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(len(archive)))
		switch attempt.Add(1) {
		case 1:
			w.WriteHeader(http.StatusServiceUnavailable)
		case 2:
			write(w, archive[:10])
		default:
			write(w, archive)
		}
	})
	dir, last := t.TempDir(), map[string][2]int64{}
	_, err := in.Install(t.Context(), in.Archive, dir, func(done, total int64, what string) { last[what] = [2]int64{done, total} })
	must(t, err)
	expectDoor(t, dir, "IFC4", "en", "Fetched.")
	if size := int64(len(archive)); last["downloading all.zip"] != [2]int64{size, size} || last["reading definitions"] != [2]int64{1, 1} {
		t.Errorf("progress ended at %v", last)
	}
}

// publications answers as buildingSMART's site would, with the status that a page is given.
func publications(t *testing.T, status func(set string) int) http.HandlerFunc {
	archive := zipped(t, files{"Pset_DoorCommon.xml": door("IFC4X3_ADD2", "From the zip.")})
	return func(w http.ResponseWriter, r *http.Request) {
		set := strings.TrimSuffix(path.Base(r.URL.Path), ".xml")
		switch folder := map[string]string{"Pse": "/HTML/psd", "Qto": "/HTML/qto"}[set[:3]]; {
		case r.URL.Path == "/all.zip":
			write(w, archive)
		case path.Dir(r.URL.Path) != folder:
			http.NotFound(w, r)
		default:
			w.WriteHeader(status(set))
			write(w, definition("IFC4", set, "FireRating", "From a page."))
		}
	}
}

func only(set string, status int) func(string) int {
	return func(name string) int {
		if name == set {
			return status
		}
		return http.StatusOK
	}
}

func TestPublications(t *testing.T) {
	in, _ := serve(t, publications(t, only("Pset_Risk", http.StatusNotFound)))
	dir := t.TempDir()
	summary, err := in.Install(t.Context(), "", dir, nil)
	must(t, err)
	expectDoor(t, dir, "IFC4X3", "en", "From the zip.")
	expectDoor(t, dir, "IFC4", "en", "From a page.")
	if summary.Schemas[0].Sets != 512 || strings.Join(summary.Warnings, ";") != "the server does not have `Pset_Risk.xml`" {
		t.Errorf("got %+v", summary)
	}
}

func TestFailedPublications(t *testing.T) {
	in, _ := serve(t, publications(t, only("Pset_DoorCommon", http.StatusInternalServerError)))
	_ = expectFailure(t.Context(), t, in, "", "Pset_DoorCommon.xml` in 3 attempts: the server answered 500")
	in, _ = serve(t, publications(t, func(string) int { return http.StatusNotFound }))
	_ = expectFailure(t.Context(), t, in, "", "404 Not Found; with a copy of the definitions at hand")
}

func TestBadServers(t *testing.T) {
	for _, c := range []struct {
		want     string
		requests int64
		handler  http.HandlerFunc
	}{
		{"404 Not Found", 1, http.NotFound},
		{"in 3 attempts: the server answered 429", 3, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTooManyRequests) }},
		{"neither a zip nor PSD XML", 1, func(w http.ResponseWriter, _ *http.Request) { write(w, "<html>Log in</html>") }},
		{"larger than", 1, func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Length", "9999999999") }},
		{"refused a redirect", 6, func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, "/again", http.StatusFound) }},
	} {
		in, requests := serve(t, c.handler)
		address := strings.Replace(in.Archive, "://", "://me:secret@", 1) + "?key=secret"
		if err := expectFailure(t.Context(), t, in, address, c.want); err != nil && strings.Contains(err.Error(), "secret") {
			t.Errorf("the error gives a secret away: %v", err)
		}
		if got := requests.Load(); got != c.requests {
			t.Errorf("%s: %d requests, want %d", c.want, got, c.requests)
		}
	}
}

func TestEndlessBody(t *testing.T) {
	in, _ := serve(t, func(w http.ResponseWriter, r *http.Request) {
		for r.Context().Err() == nil {
			write(w, strings.Repeat("x", 1024))
		}
	})
	u, err := parseAddress(in.Archive)
	must(t, err)
	if _, err := in.download(t.Context(), u, 1<<16, func(int64, int64) {}); err == nil || !strings.Contains(err.Error(), "larger than") {
		t.Errorf("got %v", err)
	}
}

func TestNoRedirectFromHTTPS(t *testing.T) {
	secure := httptest.NewRequest(http.MethodGet, "https://127.0.0.1/a", nil)
	plain := httptest.NewRequest(http.MethodGet, "http://127.0.0.1/a", nil)
	if checkRedirect(plain, []*http.Request{secure}) == nil || checkRedirect(secure, []*http.Request{plain}) != nil {
		t.Error("expected a redirect to https to pass, and one from it to fail")
	}
}

func TestSilentServers(t *testing.T) {
	for _, sent := range []string{"", "PK"} {
		patient, _ := serve(t, func(w http.ResponseWriter, r *http.Request) {
			if sent != "" {
				write(w, sent)
				w.(http.Flusher).Flush()
			}
			<-r.Context().Done()
		})
		in := patient
		in.Stall = 20 * time.Millisecond
		_ = expectFailure(t.Context(), t, in, in.Archive, "the server was silent for 20ms")
		in = patient
		in.Timeout = 20 * time.Millisecond
		_ = expectFailure(t.Context(), t, in, in.Archive, "it took longer than 20ms")
	}
}

func TestInterruptedDownload(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in, _ := serve(t, publications(t, func(set string) int {
		if set == "Pset_DoorCommon" {
			cancel()
		}
		return http.StatusOK
	}))
	_ = expectFailure(ctx, t, in, "", context.Canceled.Error())
}
