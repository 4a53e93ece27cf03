// Package literal turns written numbers into values. One rule serves the source
// and the command line: a number that does not fit is an error, so is one that
// rounds to zero, and one that rounding moves by more than 1% gets a warning.
package literal

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// Bounds on a number's text, which keep exact arithmetic on it cheap.
const (
	MaxLength   = 1000
	maxExponent = 9999
	maxWidth    = 64 // of a double
)

// Parse gives the exact value of a decimal or hexadecimal number with an optional sign.
func Parse(text string) (*big.Rat, *diag.Message) {
	if len(text) > MaxLength {
		return nil, failure("this number is longer than %d characters, which is the limit", MaxLength)
	}
	digits := strings.ToLower(strings.ReplaceAll(text, "_", ""))
	allowed, unsigned := "0123456789.e+-", strings.TrimLeft(digits, "+-")
	if hex, ok := strings.CutPrefix(unsigned, "0x"); ok {
		allowed, unsigned = "0123456789abcdef", hex
	} else if _, exponent, ok := strings.Cut(digits, "e"); ok {
		if n, _ := strconv.Atoi(exponent); n > maxExponent || n < -maxExponent {
			return nil, failure("the exponent of `%s` is beyond %d, which is the limit", text, maxExponent)
		}
	}
	if strings.Trim(unsigned, allowed) == "" {
		if exact, ok := new(big.Rat).SetString(digits); ok {
			return exact, nil
		}
	}
	return nil, failure("`%s` is not a number", text)
}

func failure(format string, args ...any) *diag.Message {
	return diag.Errorf(diag.Pos{}, format, args...)
}

// Number gives text as a value of the numeric type t. The message, if any, is a
// warning or an error, and has no position.
func Number(text string, t prim.Type) (abi.Value, *diag.Message) {
	exact, problem := Parse(text)
	if problem != nil {
		return abi.Value{}, problem
	}
	return Fit(exact, text, t)
}

// Nearest rounds exact to the resolution of t, whether or not t holds the result.
func Nearest(exact *big.Rat, t prim.Type) abi.Value {
	nearest, _ := exact.Float64()
	return abi.Value{Raw: t.Format.Round(exact), Real: nearest}
}

// Fit is Number for an exact value, which messages call text.
func Fit(exact *big.Rat, text string, t prim.Type) (abi.Value, *diag.Message) {
	value := Nearest(exact, t)
	switch {
	case t.Kind == prim.KindInt && !exact.IsInt():
		return value, failure("`%s` is not an int", text)
	case t.Kind == prim.KindInt && !t.Range().Has(value.Raw):
		return value, failure("`%s` does not fit an int, which holds %s", text, t.Range()).WithHint(intHint(text, value.Raw))
	case !t.Range().Has(value.Raw):
		return value, failure("`%s` does not fit a double, which with --int-bits %d stays below %s",
			text, t.Format.Int, num.Pow2(t.Format.Int-1)).WithHint(intBitsHint(value.Raw, t.Format))
	case isClose(exact, t.Format):
		return value, nil
	case value.Raw.Sign() == 0:
		return value, failure("`%s` rounds to zero with %d fraction bits", text, t.Format.Frac).WithHint(fracBitsHint(exact, t.Format))
	}
	return value, diag.Warningf(diag.Pos{}, "`%s` rounds to %.4g with %d fraction bits, which is off by more than 1%%",
		text, t.Real(value.Raw), t.Format.Frac).WithHint(fracBitsHint(exact, t.Format))
}

// isClose reports whether rounding to format moves exact by at most 1%.
func isClose(exact *big.Rat, format num.Format) bool {
	scaled := num.OfBig(exact.Num()).Shl(format.Frac)
	moved := format.Round(exact).Mul(num.OfBig(exact.Denom())).Sub(scaled)
	return !scaled.Abs().Less(moved.Abs().Mul(num.Of(100)))
}

func intHint(text string, raw num.Int) string {
	if strings.ContainsAny(text, "xX") && num.Bits(prim.IntBits, false).Has(raw) {
		return fmt.Sprintf("the int with these bits is %s", raw.Wrap(prim.IntBits, true))
	}
	return ""
}

func intBitsHint(raw num.Int, format num.Format) string {
	needed := raw.BitLen() + 1 - format.Frac
	switch {
	case needed+format.Frac <= maxWidth:
		return fmt.Sprintf("--int-bits %d would do", needed)
	case needed < maxWidth-1:
		return fmt.Sprintf("--int-bits %d would do, with --frac-bits %d", needed, maxWidth-needed)
	}
	return "no --int-bits would do, so work in larger units"
}

func fracBitsHint(exact *big.Rat, format num.Format) string {
	for format.Frac++; format.Frac < maxWidth; format.Frac++ {
		if !isClose(exact, format) {
			continue
		}
		if format.Width() > maxWidth {
			return fmt.Sprintf("--frac-bits %d would do, with --int-bits %d", format.Frac, maxWidth-format.Frac)
		}
		return fmt.Sprintf("--frac-bits %d would do", format.Frac)
	}
	return "no --frac-bits would do, so work in smaller units"
}
