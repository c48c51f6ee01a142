package ifc

import (
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"psetls/internal/ifc/step"
)

const (
	globalIDLength   = 22
	globalIDAlphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
)

var globalIDEncoding = base64.NewEncoding(globalIDAlphabet)

// CheckGlobalID says why a text is not an IFC GlobalId, or returns nil.
func CheckGlobalID(id string) error {
	if id == "" {
		return errors.New("the GlobalId is empty; expected 22 characters")
	}
	if length := utf8.RuneCountInString(id); length != globalIDLength {
		return fmt.Errorf("the GlobalId %s has %d characters; expected 22", step.Excerpt(id), length)
	}
	if rest := strings.TrimLeft(id, globalIDAlphabet); rest != "" {
		_, size := utf8.DecodeRuneInString(rest)
		return fmt.Errorf("the GlobalId %s contains %s; expected letters, digits, `_` and `$`", step.Excerpt(id), step.Excerpt(rest[:size]))
	}
	if id[0] < '0' || id[0] > '3' {
		return fmt.Errorf("the GlobalId `%s` starts with `%c`; expected `0`, `1`, `2` or `3`", id, id[0])
	}
	return nil
}

// NewGlobalID returns a random UUID as a GlobalId.
func NewGlobalID() string {
	var uuid [16]byte
	rand.Read(uuid[:])
	uuid[6] = uuid[6]&0x0F | 0x40 // version 4
	uuid[8] = uuid[8]&0x3F | 0x80 // the variant of RFC 9562
	return GlobalIDOf(uuid)
}

// GlobalIDOf returns the 22 characters that stand for a UUID.
func GlobalIDOf(uuid [16]byte) string {
	// Two leading zero bytes align the digits with the end of the number.
	return globalIDEncoding.EncodeToString(append([]byte{0, 0}, uuid[:]...))[2:]
}
