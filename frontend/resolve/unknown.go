package resolve

import (
	"fmt"
	"maps"
	"slices"

	"samplec/frontend/syntax"
	"samplec/internal/diag"
)

func (r *resolver) reportUnknown(name *syntax.Name) {
	if slices.Contains(r.unknown, name.Text) {
		return
	}
	r.unknown = append(r.unknown, name.Text)
	message := diag.Errorf(name.Pos, "`%s` is not defined", name.Text)
	ended := slices.IndexFunc(r.ended, func(s *Symbol) bool { return s.Name == name.Text })
	switch {
	case name.Text == syntax.Wildcard:
		message.Text = "`_` stands for a value that is dropped, so it cannot be used"
	case ended >= 0:
		message.Hint = fmt.Sprintf("the one on line %d ends with its block or function", r.ended[ended].Pos.Line)
	case KnownElsewhere(name.Text) != "":
		message.Hint = KnownElsewhere(name.Text)
	case syntax.ForeignHint(name.Text) != "":
		message.Hint = syntax.ForeignHint(name.Text)
	default:
		message.Hint = diag.DidYouMean(name.Text, r.namesInSight())
	}
	if message.Hint == "" && syntax.IsUpper(name.Text) {
		message.Hint = "a variable's name starts in lower case; a constructor is declared with `type` or `exception`"
	}
	r.log.Add(message)
}

func (r *resolver) namesInSight() []string {
	names := slices.AppendSeq([]string{"exec", "return", "true", "false"}, maps.Keys(r.locals))
	reach(r.module, func(m *module) bool {
		names = slices.AppendSeq(names, maps.Keys(m.values))
		return true
	})
	for name, entry := range r.unparsed {
		if entry.IsPublic() {
			names = append(names, name)
		}
	}
	for name, b := range r.builtins {
		if b.Kind != Builtin || !b.Builtin.Intrinsic {
			names = append(names, name)
		}
	}
	return names
}

// KnownElsewhere says what stands here for a name from another language's library.
func KnownElsewhere(name string) string {
	switch name {
	case "rand", "random", "drand48":
		return "draw a uniform double with `x = exec sample`"
	case "randn", "gauss", "gaussian":
		return "write `normal(mean, sd)`"
	case "randint", "randrange":
		return "write `uniformInt(lo, hi)`"
	case "float", "double", "fromIntegral", "toFloat":
		return "convert an int with `toDouble(n)`"
	case "int", "toInt", "trunc", "truncate":
		return "convert a double with `floor`, `ceil` or `round`"
	case "len", "size", "sizeof":
		return "write `length`"
	case "ln", "logf":
		return "write `log`"
	case "fabs":
		return "write `abs`"
	case "printf", "println", "puts", "putStrLn":
		return "write `exec print(x)`"
	case "pure":
		return "write `{ return x }`"
	case "fst", "snd":
		return "take a tuple apart with `(a, b) = pair`"
	case "log2", "log10":
		return "write `log(x) / log(" + name[len("log"):] + ")`"
	case "sinh", "cosh", "tanh":
		return "build it from `exp`"
	case "atan":
		return "write `atan2(x, 1)`"
	case "asin", "acos":
		return "build it from `atan2` and `sqrt(1 - x * x)`"
	case "sign", "sgn":
		return "write `if (x < 0) -1 else 1`"
	case "fmod":
		return "`%` takes ints; for doubles, `x - y * toDouble(floor(x / y))` has the sign of y"
	case "M_PI":
		return "write `pi`"
	}
	return ""
}
