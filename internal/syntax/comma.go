package syntax

import "strings"

// OrThousands ends the advice on a number with a decimal comma. If the comma
// may set off thousands instead, as in 1,200, it names that reading too.
func OrThousands(number string) string {
	const digits = "0123456789"
	whole, rest, _ := strings.Cut(number, ",")
	leading := strings.TrimLeft(whole, "+-")
	if leading == "" || len(leading) > 3 || leading[0] == '0' || len(rest)-len(strings.TrimLeft(rest, digits)) != 3 {
		return ""
	}
	return ", or leave the comma out if it sets off thousands"
}
