package lsp

import (
	"context"
	"sync/atomic"
	"time"
)

// The disk is polled, because not every client can watch it and none watches
// outside its folders. A slow look is repeated rarely, so that an idle server stays idle.
const (
	shortestPoll = time.Second
	pollsPerLook = 100
)

// A scanner keeps the list of the workspace's property files current.
type scanner struct {
	server *server
	wanted chan struct{}
	// ready is closed after the first scan.
	ready chan struct{}
	found atomic.Pointer[[]string]
}

func newScanner(s *server) *scanner {
	return &scanner{server: s, wanted: make(chan struct{}, 1), ready: make(chan struct{})}
}

// rescan asks for a scan soon.
func (c *scanner) rescan() { signal(c.wanted) }

func signal(channel chan struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}

// files returns the result of the last scan, waiting for the first.
func (c *scanner) files(ctx context.Context) []string {
	c.server.startBackground()
	select {
	case <-c.ready:
	case <-ctx.Done():
	}
	return c.known()
}

// known returns the result of the last scan, if there has been one.
func (c *scanner) known() []string {
	if found := c.found.Load(); found != nil {
		return *found
	}
	return nil
}

func (c *scanner) run() {
	ctx := c.server.ctx
	for first := true; ; first = false {
		start := time.Now()
		c.found.Store(new(c.server.newRequest(ctx).findFiles()))
		if first {
			close(c.ready)
		}
		c.server.publisher.wake()
		cost := time.Since(start) + time.Duration(c.server.publisher.idleCost.Load())
		select {
		case <-c.wanted:
		case <-time.After(max(shortestPoll, pollsPerLook*cost)):
		case <-ctx.Done():
			return
		}
	}
}
