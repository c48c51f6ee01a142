package ifc

import (
	"crypto/rand"
	"encoding/base64"
)

const (
	globalIDLength   = 22
	globalIDAlphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
)

var globalIDEncoding = base64.NewEncoding(globalIDAlphabet)

// newGlobalID returns a random UUID as a GlobalId.
func newGlobalID() string {
	var uuid [16]byte
	rand.Read(uuid[:])
	uuid[6] = uuid[6]&0x0F | 0x40 // version 4
	uuid[8] = uuid[8]&0x3F | 0x80 // the variant of RFC 9562
	return globalIDOf(uuid)
}

// globalIDOf returns the 22 characters that stand for a UUID.
func globalIDOf(uuid [16]byte) string {
	// Two leading zero bytes align the digits with the end of the number.
	return globalIDEncoding.EncodeToString(append([]byte{0, 0}, uuid[:]...))[2:]
}
