package official

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"strings"
	"sync"

	"psetls/internal/defs"
)

const (
	// connections is as many as net/http keeps open to one server.
	connections = http.DefaultMaxIdleConnsPerHost
	// maxMissing is how many of IFC4's 513 files the server may lack before the address is taken to be wrong.
	maxMissing = 25
	// maxPageSize is tight because pages wait in memory for their turn. The largest is under 100 kB.
	maxPageSize = 1 << 20
)

func (in Installer) readURL(ctx context.Context, h *harvest, address string) error {
	u, err := parseAddress(address)
	if err != nil {
		return err
	}
	what := "downloading " + u.Host
	if path.Ext(u.Path) != "" {
		what = "downloading " + printable(path.Base(u.Path))
	}
	data, err := in.download(ctx, u, maxArchiveSize, func(done, total int64) { h.progress(done, total, what) })
	if err != nil {
		return err
	}
	return h.readBytes(ctx, shown(u), data)
}

func (in Installer) readPublications(ctx context.Context, h *harvest) error {
	err := in.readURL(ctx, h, in.Archive)
	if err == nil {
		err = in.readPages(ctx, h)
	}
	if err != nil {
		return fmt.Errorf("%w; with a copy of the definitions at hand, run `psetls docs install FOLDER`", err)
	}
	return nil
}

// A page is the download of one set. Its data and err are valid once done is closed.
type page struct {
	url  *url.URL
	done chan struct{}
	data string
	err  error
}

// readPages reads IFC4, which is published as one file a set.
func (in Installer) readPages(ctx context.Context, h *harvest) error {
	root, err := parseAddress(in.Pages)
	if err != nil {
		return err
	}
	var pages []*page
	for _, name := range defs.Lookup("IFC4").SetNames() {
		folder := "psd"
		if strings.HasPrefix(name, "Qto_") {
			folder = "qto"
		}
		pages = append(pages, &page{url: root.JoinPath(folder, name+".xml"), done: make(chan struct{})})
	}
	defer in.fetch(ctx, pages)()
	for i, p := range pages {
		<-p.done
		if err := h.addPage(p); err != nil {
			return err
		}
		h.progress(int64(i+1), int64(len(pages)), "downloading IFC4 definitions")
	}
	return nil
}

// fetch downloads the pages in order in the background, until stop is called.
func (in Installer) fetch(ctx context.Context, pages []*page) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	queue := make(chan *page, len(pages))
	for _, p := range pages {
		queue <- p
	}
	close(queue)
	var workers sync.WaitGroup
	for range connections {
		workers.Go(func() {
			for p := range queue {
				p.data, p.err = in.download(ctx, p.url, maxPageSize, func(int64, int64) {})
				close(p.done)
			}
		})
	}
	return func() {
		cancel()
		workers.Wait()
	}
}

func (h *harvest) addPage(p *page) error {
	switch {
	case p.err == nil:
		return h.add(shown(p.url), p.data)
	case errors.Is(p.err, statusError(http.StatusNotFound)) && len(h.missing) < maxMissing:
		h.missing = append(h.missing, path.Base(p.url.Path))
		return nil
	}
	return p.err
}
