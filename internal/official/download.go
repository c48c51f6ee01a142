package official

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"psetls/internal/textfile"
)

const (
	attempts     = 3
	maxRedirects = 5
)

var errRedirect = errors.New("refused a redirect")

// A statusError is an HTTP status other than 200.
type statusError int

func (s statusError) Error() string {
	return fmt.Sprintf("the server answered %d %s", int(s), http.StatusText(int(s)))
}

// isTransient reports whether another attempt may fare better.
func isTransient(err error) bool {
	if status, ok := errors.AsType[statusError](err); ok {
		return status >= 500 || status == http.StatusRequestTimeout || status == http.StatusTooManyRequests
	}
	_, tooLarge := errors.AsType[*textfile.SizeError](err)
	return !tooLarge && !errors.Is(err, errRedirect)
}

func checkRedirect(next *http.Request, via []*http.Request) error {
	switch {
	case len(via) > maxRedirects:
		return fmt.Errorf("%w after %d others", errRedirect, maxRedirects)
	case via[len(via)-1].URL.Scheme == "https" && next.URL.Scheme != "https":
		return fmt.Errorf("%w from https to %s", errRedirect, next.URL.Scheme)
	}
	return nil
}

func parseAddress(address string) (*url.URL, error) {
	u, err := url.Parse(address)
	if err != nil {
		return nil, fmt.Errorf("the address is malformed: %w", withoutAddress(err))
	}
	if u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return nil, fmt.Errorf("cannot download `%s`: expected an address that starts with `https://` or `http://` and names a server", shown(u))
	}
	return u, nil
}

// shown leaves out the parts of an address that may hold a secret.
func shown(u *url.URL) string { return u.Scheme + "://" + u.Host + u.EscapedPath() }

func withoutAddress(err error) error {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		return wrapper.Err
	}
	return err
}

// download returns a file of at most limit bytes, and tells received how many of them have come.
func (in Installer) download(ctx context.Context, u *url.URL, limit int64, received func(done, total int64)) (string, error) {
	for attempt, wait := 1, in.Backoff; ; attempt, wait = attempt+1, wait*2 {
		data, err := in.get(ctx, u, limit, received)
		switch {
		case err == nil:
			return data, nil
		case !isTransient(err):
			return "", fmt.Errorf("cannot download `%s`: %w", shown(u), err)
		case attempt == attempts:
			return "", fmt.Errorf("cannot download `%s` in %d attempts: %w", shown(u), attempts, err)
		}
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case <-time.After(wait):
		}
	}
}

// get makes one attempt.
func (in Installer) get(ctx context.Context, u *url.URL, limit int64, received func(done, total int64)) (string, error) {
	ctx, stop := context.WithTimeoutCause(ctx, in.Timeout, fmt.Errorf("it took longer than %s", in.Timeout))
	defer stop()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(in.Stall, func() { cancel(fmt.Errorf("the server was silent for %s", in.Stall)) })
	defer watchdog.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, u.String(), nil)
	if err != nil {
		return "", withoutAddress(err)
	}
	request.Header.Set("User-Agent", "psetls")
	response, err := (&http.Client{CheckRedirect: checkRedirect}).Do(request)
	if err != nil {
		return "", cmp.Or(context.Cause(ctx), withoutAddress(err))
	}
	defer response.Body.Close()
	total := response.ContentLength
	switch {
	case response.StatusCode != http.StatusOK:
		return "", statusError(response.StatusCode)
	case total > limit:
		return "", &textfile.SizeError{Limit: limit}
	}
	body := &countingReader{Reader: response.Body, report: func(done int64) {
		watchdog.Reset(in.Stall)
		received(done, total)
	}}
	data, err := textfile.ReadAll(body, max(total, 0), limit)
	if err != nil {
		return "", cmp.Or(context.Cause(ctx), err)
	}
	return data, nil
}

type countingReader struct {
	io.Reader
	done   int64
	report func(done int64)
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if n > 0 {
		r.done += int64(n)
		r.report(r.done)
	}
	return n, err
}
