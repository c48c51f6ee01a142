package lsp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// MaxMessageSize bounds one message from the client, in bytes.
const MaxMessageSize = 192 << 20

// A stream frames messages. Unlike the library's, it answers a message that is
// malformed or too large with an error and reads on, instead of hanging up.
type stream struct {
	in *bufio.Reader
	// unanswered counts the requests that have been read and whose response has
	// not been written. Each response is signalled on answered.
	unanswered atomic.Int64
	answered   chan struct{}

	mu  sync.Mutex // guards out
	out io.Writer
}

func newStream(in io.Reader, out io.Writer) *stream {
	return &stream{in: bufio.NewReaderSize(in, 64<<10), out: out, answered: make(chan struct{}, 1)}
}

func (s *stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for {
		message, size, err := s.readMessage()
		refusal, refused := errors.AsType[*jsonrpc2.Error](err)
		if refused {
			err = s.refuse(refusal)
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			s.drain(0)
			return nil, 0, io.EOF
		}
		if !refused || err != nil {
			return message, size, err
		}
	}
}

// readMessage returns a [*jsonrpc2.Error] for a message that it has skipped.
func (s *stream) readMessage() (jsonrpc2.Message, int64, error) {
	size, err := s.readHeader()
	if err != nil {
		return nil, 0, err
	}
	if size > MaxMessageSize {
		// The refusal comes first, because the rest may be slow to arrive, or never do.
		if err := s.refuse(jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "limit: a message of %d bytes is larger than %d MiB", size, MaxMessageSize>>20)); err != nil {
			return nil, 0, err
		}
		if _, err := io.CopyN(io.Discard, s.in, size); err != nil {
			return nil, 0, err
		}
		return nil, 0, errSkipped
	}
	body := make([]byte, size)
	if _, err := io.ReadFull(s.in, body); err != nil {
		return nil, 0, err
	}
	message, err := jsonrpc2.DecodeMessage(body)
	switch {
	case err == nil:
		if _, isCall := message.(*jsonrpc2.Call); isCall {
			s.unanswered.Add(1)
		}
		return message, size, nil
	case json.Valid(body):
		return nil, 0, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "not a JSON-RPC 2.0 message: %v", err)
	}
	return nil, 0, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not valid JSON")
}

// errSkipped stands for a message that has been refused already.
var errSkipped = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "skipped")

// readHeader returns the Content-Length of the next header. It finds that
// field even behind the remains of a message whose length was wrong.
func (s *stream) readHeader() (int64, error) {
	field := []byte("content-length:")
	size, sawText := int64(-1), false
	for {
		line, err := s.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
		line = bytes.ToLower(bytes.TrimSpace(line))
		switch at := bytes.LastIndex(line, field); {
		case at >= 0:
			if size, err = strconv.ParseInt(string(bytes.TrimSpace(line[at+len(field):])), 10, 64); err != nil {
				size = -1
			}
		case len(line) == 0 && size >= 0:
			return size, nil
		case len(line) == 0 && sawText:
			return 0, jsonrpc2.NewError(jsonrpc2.ParseError, "the header has no valid Content-Length")
		}
		sawText = sawText || len(line) > 0
	}
}

// refuse answers a message whose id is unknown.
func (s *stream) refuse(refusal *jsonrpc2.Error) error {
	if refusal == errSkipped {
		return nil
	}
	_, err := s.writeFrame(jsonrpc2.AppendResponse(nil, jsonrpc2.ID{}, nil, refusal))
	return err
}

func (s *stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(nil, message)
	size, err := s.writeFrame(body)
	// The connection hands over types of its own, so only the encoded message tells what it is.
	if view, scanErr := jsonrpc2.ScanMessageView(body); scanErr == nil &&
		(view.Kind == jsonrpc2.MessageViewResponseResult || view.Kind == jsonrpc2.MessageViewResponseError) {
		s.unanswered.Add(-1)
		signal(s.answered)
	}
	return size, err
}

// drain waits until at most so many requests are unanswered. Only the goroutine that reads may call it.
func (s *stream) drain(left int64) {
	timeout := time.After(drainTimeout)
	for s.unanswered.Load() > left {
		select {
		case <-s.answered:
		case <-timeout:
			return
		}
	}
}

func (s *stream) writeFrame(body []byte) (int64, error) {
	frame := append(fmt.Appendf(make([]byte, 0, len(body)+32), "Content-Length: %d\r\n\r\n", len(body)), body...)
	s.mu.Lock()
	defer s.mu.Unlock()
	n, err := s.out.Write(frame)
	return int64(n), err
}

// Close does nothing: the streams belong to the caller of Serve.
func (s *stream) Close() error { return nil }

// codec encodes payloads with the protocol's own functions, which know its unions.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
