package literal

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// Whole gives the value of an int, a bool or a tag.
func Whole(n int) abi.Value { return abi.Value{Raw: num.Of(int64(n)), Real: float64(n)} }

// PartName names part i of a tuple or a constructor, given the whole's name.
func PartName(whole string, i int) string { return whole + "." + strconv.Itoa(i+1) }

// AlternativeName gives what the names of a constructor's fields start with,
// given that of the tag.
func AlternativeName(tag, constructor string) string { return tag + "." + constructor }

// Port reads a value of port's type, such as "-2.5", "true" or "(1, Some(0.5))",
// and gives a value for each field. Its messages have no position.
func Port(port *abi.Port, text string) (values []abi.Value, warnings diag.List, problem *diag.Message) {
	text = strings.ReplaceAll(text, "\u2212", "-")
	r := portReader{port: port, text: text, values: make([]abi.Value, len(port.Fields))}
	r.words = strings.FieldsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune("(),", c) })
	if strings.Count(text, "(") != strings.Count(text, ")") {
		return nil, nil, r.misshapen()
	}
	if problem = r.read(0, len(port.Fields)); problem == nil && len(r.words) > 0 {
		problem = r.misshapen()
	}
	if problem != nil {
		return nil, nil, problem
	}
	return r.values, r.warnings, nil
}

// portReader needs no brackets, since the type says where each word belongs.
type portReader struct {
	port     *abi.Port
	text     string
	words    []string
	values   []abi.Value
	warnings diag.List
}

func (r *portReader) misshapen() *diag.Message {
	message := failure("`%s` is not a value of type `%s`", r.text, r.port.Type)
	if len(r.port.Fields) == 1 && strings.Count(r.text, ",") == 1 {
		message.Hint = "a decimal number has a point, not a comma"
	}
	return message
}

// read fills the fields from one index up to another.
func (r *portReader) read(from, to int) *diag.Message {
	for at := from; at < to; at = r.past(at+1, r.port.Fields[at].Name) {
		if len(r.words) == 0 {
			return r.misshapen()
		}
		word, read := r.words[0], r.scalar
		if r.words = r.words[1:]; len(r.port.Fields[at].Constructors) > 0 {
			read = r.data
		}
		if problem := read(at, word); problem != nil {
			return problem
		}
	}
	return nil
}

// past gives the first field from at on that is not a part of whole.
func (r *portReader) past(at int, whole string) int {
	for at < len(r.port.Fields) && strings.HasPrefix(r.port.Fields[at].Name, whole+".") {
		at++
	}
	return at
}

func (r *portReader) data(at int, word string) *diag.Message {
	tag := r.port.Fields[at]
	chosen := slices.Index(tag.Constructors, word)
	if chosen < 0 {
		return failure("`%s` is not one of %s", word, strings.Join(tag.Constructors, ", ")).WithHint(diag.DidYouMean(word, tag.Constructors))
	}
	r.values[at] = Whole(chosen)
	from, to := 0, at+1
	for _, constructor := range tag.Constructors[:chosen+1] {
		from, to = to, r.past(to, AlternativeName(tag.Name, constructor))
	}
	return r.read(from, to)
}

func (r *portReader) scalar(at int, word string) *diag.Message {
	t := r.port.Fields[at].Type
	if t.Kind == prim.KindBool {
		choice := slices.Index([]string{"false", "true", "0", "1"}, strings.ToLower(word))
		if choice < 0 {
			return failure("`%s` is not a bool", word).WithHint("write true or false")
		}
		r.values[at] = Whole(choice % 2)
		return nil
	}
	value, message := Number(word, t)
	if r.values[at] = value; message != nil && message.Warning {
		r.warnings, message = append(r.warnings, message), nil
	}
	if exact, _ := Parse(word); message != nil && t.Kind == prim.KindInt && exact != nil && !exact.IsInt() {
		message.Hint = "to make the parameter a double, declare it as `" + r.port.Name + " : double`"
	}
	return message
}
