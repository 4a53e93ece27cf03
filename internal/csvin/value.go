package csvin

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// refusal is why a cell is no value of its field.
type refusal struct{ cause, hint string }

// isValue reports whether text could be a value of some field of the stream.
func (r *Reader) isValue(text string) bool {
	return isNumber(text) || slices.ContainsFunc(r.port.Fields, func(field abi.Field) bool {
		_, ok := word(field, text)
		return ok
	})
}

// word reads a bool or a constructor by its name.
func word(field abi.Field, text string) (num.Int, bool) {
	tag := slices.Index(field.Constructors, text)
	if tag < 0 {
		tag = slices.IndexFunc(field.Constructors, func(name string) bool { return strings.EqualFold(name, text) })
	}
	if len(field.Constructors) > 0 || field.Type.Kind != prim.KindBool {
		return num.Of(int64(tag)), tag >= 0
	}
	value, ok := truth(text)
	return num.OfBool(value), ok
}

func (r *Reader) value(field abi.Field, text string, radix int) (abi.Value, *refusal) {
	if raw, ok := word(field, text); ok {
		return abi.Value{Raw: raw, Real: raw.Float64()}, nil
	}
	number, why := r.number(text, radix)
	if why != nil {
		if len(field.Constructors) > 0 {
			why = &refusal{cause: "is none of " + strings.Join(field.Constructors, ", ")}
		}
		return abi.Value{}, why
	}
	raw := field.Type.Format.Round(number)
	nearest, _ := number.Float64()
	return abi.Value{Raw: raw, Real: nearest}, checkFit(field, number, raw)
}

// number reads a numeral with the file's decimal mark, which the first telling numeral fixes.
func (r *Reader) number(text string, radix int) (*big.Rat, *refusal) {
	if radix != 10 {
		return inRadix(text, radix)
	}
	if r.mark == Unknown {
		mark, ambiguous := evidence(text)
		if ambiguous {
			if mark = r.customaryMark(); !strings.ContainsRune(text, rune(mark)) {
				return nil, &refusal{"is ambiguous: its " + mark.other().String() + " may mark thousands or the fraction",
					"add --decimal point or --decimal comma"}
			}
		}
		r.mark = mark
	}
	mark := r.mark
	if mark == Unknown {
		mark = Point // the numeral has no mark
	}
	if number, ok := exact(text, mark); ok {
		return number, nil
	}
	if isNumber(text) {
		return nil, &refusal{fmt.Sprintf("is no number with a decimal %s, as the other readings have", mark), "use one decimal mark throughout"}
	}
	return nil, &refusal{cause: "is not a number"}
}

func inRadix(text string, radix int) (*big.Rat, *refusal) {
	if radix == 16 {
		text = strings.TrimPrefix(strings.ToLower(text), "0x")
	}
	whole, err := strconv.ParseUint(text, radix, 64)
	if err != nil {
		return nil, &refusal{cause: fmt.Sprintf("is not a number in base %d, as the row under the header says", radix)}
	}
	return new(big.Rat).SetUint64(whole), nil
}

// customaryMark gives the decimal mark that goes with the separator.
func (r *Reader) customaryMark() Mark {
	if r.separator == ';' {
		return Comma
	}
	return Point
}

func checkFit(field abi.Field, number *big.Rat, raw num.Int) *refusal {
	if field.Type.Kind != prim.KindFixed && !number.IsInt() {
		return &refusal{cause: "is not a whole number"}
	}
	limits, hint := field.Range(), ""
	switch {
	case len(field.Constructors) > 0:
		limits = num.Between(0, int64(len(field.Constructors)-1))
	case field.Declared != nil:
		limits, hint = *field.Declared, "the program declares that range"
	case field.Type.Kind == prim.KindFixed:
		hint = "raise --int-bits, or scale the readings"
	}
	if limits.Has(raw) {
		return nil
	}
	show := func(raw num.Int) string { return strconv.FormatFloat(field.Type.Real(raw), 'g', 12, 64) }
	return &refusal{fmt.Sprintf("is out of range: not in %s .. %s", show(limits.Lo), show(limits.Hi)), hint}
}
