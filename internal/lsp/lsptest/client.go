// Package lsptest is a minimal LSP client that drives a server as an editor
// would. It shares no code with the server, and serves tests and benchmarks.
package lsptest

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"os/exec"
	"strconv"
	"sync"
	"time"
)

// patience bounds every wait, so that a hang fails instead of blocking.
const patience = 3 * time.Minute

// Object is a JSON object.
type Object = map[string]any

// A Message is any JSON-RPC message.
type Message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *Error
}

// An Error is a server's refusal.
type Error struct {
	Code    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %s", e.Code, e.Message) }

// A Client talks to one server. It belongs to one goroutine.
type Client struct {
	// Answer, if set before the first message, gives the result of a request from the server.
	Answer func(Message) any

	lastID int
	// inbox holds the messages that nobody has awaited yet.
	inbox    []Message
	incoming chan Message

	mu sync.Mutex // guards in
	in io.WriteCloser
}

// Start runs cmd as a server. The caller waits for it.
func Start(cmd *exec.Cmd) (*Client, error) {
	in, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return Connect(in, out), nil
}

// Connect returns a client for a server's input and output.
func Connect(in io.WriteCloser, out io.Reader) *Client {
	c := &Client{in: in, incoming: make(chan Message, 1<<16)}
	go c.read(bufio.NewReader(out))
	return c
}

func (c *Client) read(out *bufio.Reader) {
	defer close(c.incoming)
	for {
		header, err := textproto.NewReader(out).ReadMIMEHeader()
		if err != nil {
			return
		}
		size, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, size)
		var message Message
		if _, err := io.ReadFull(out, body); err != nil || json.Unmarshal(body, &message) != nil {
			return
		}
		c.incoming <- message
	}
}

// Write sends bytes as they are.
func (c *Client) Write(raw string) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, err := io.WriteString(c.in, raw)
	return err
}

// WriteBody sends a body, valid or not, under a correct header.
func (c *Client) WriteBody(body string) error {
	return c.Write(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (c *Client) send(message Object) error {
	if message["params"] == nil {
		delete(message, "params")
	}
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	return c.WriteBody(string(body))
}

// Close ends the server's input.
func (c *Client) Close() error { return c.in.Close() }

// Notify sends a notification.
func (c *Client) Notify(method string, params any) error {
	return c.send(Object{"method": method, "params": params})
}

// Send sends a request and returns its id.
func (c *Client) Send(method string, params any) (int, error) {
	c.lastID++
	return c.lastID, c.send(Object{"id": c.lastID, "method": method, "params": params})
}

// Receive waits for the answer to a request, and decodes it into result unless that is nil.
func (c *Client) Receive(id int, result any) error {
	answer, err := c.Await(func(m Message) bool { return m.Method == "" && string(m.ID) == strconv.Itoa(id) })
	switch {
	case err != nil:
		return err
	case answer.Error != nil:
		return answer.Error
	case result == nil:
		return nil
	}
	return json.Unmarshal(answer.Result, result)
}

// Call sends a request and waits for its answer.
func (c *Client) Call(method string, params, result any) error {
	id, err := c.Send(method, params)
	if err != nil {
		return err
	}
	return c.Receive(id, result)
}

// Await returns the first message, old or new, that is wanted and has not been
// returned before. It answers the server's requests meanwhile.
func (c *Client) Await(wanted func(Message) bool) (Message, error) {
	for i, message := range c.inbox {
		if wanted(message) {
			c.inbox = append(c.inbox[:i], c.inbox[i+1:]...)
			return message, nil
		}
	}
	timeout := time.After(patience)
	for {
		select {
		case <-timeout:
			return Message{}, errors.New("the server is silent")
		case message, open := <-c.incoming:
			if !open {
				return Message{}, io.EOF
			}
			if err := c.answer(message); err != nil || wanted(message) {
				return message, err
			}
			c.inbox = append(c.inbox, message)
		}
	}
}

func (c *Client) answer(message Message) error {
	if message.Method == "" || message.ID == nil {
		return nil
	}
	var result any
	if c.Answer != nil {
		result = c.Answer(message)
	}
	return c.send(Object{"id": message.ID, "result": result})
}

// Drain returns the messages that have been passed over so far, and forgets them.
func (c *Client) Drain() []Message {
	passed := c.inbox
	c.inbox = nil
	return passed
}
