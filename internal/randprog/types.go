package randprog

import (
	"fmt"
	"strings"
)

// typ is a type in prefix notation, such as "Fn int P List bool". In a rule, a
// single small letter is a variable. "Do t" stands for the statements of a P t.
type typ string

// constructor says how many arguments a type constructor takes, how source
// writes it, and its simplest value.
func constructor(name string) (arity int, source, simplest string) {
	switch name {
	case "Pair":
		return 2, "(%s * %s)", "(%s, %s)"
	case "Fn":
		return 2, "(%s -> %s)", "(fn (_) => %[2]s)"
	case "P":
		return 1, "(P %s)", "{ return %s }"
	case "Do":
		return 1, "", "return %s"
	case "List":
		return 1, "(List %s)", "Cons(%s, Nil)"
	case "Maybe":
		return 1, "(Maybe %s)", "Just(%s)"
	case "Table":
		return 1, "(Table %s)", "[%[1]s, %[1]s]"
	case "Ref", "Array":
		return 1, "(" + name + " %s)", ""
	}
	simple := map[string]string{"int": "1", "double": "1.0", "bool": "true", "unit": "()", "Tree": "Leaf", "Shape": "Dot"}
	return 0, name, simple[name]
}

// cut takes the first whole type off a sequence of them.
func cut(types typ) (first, rest typ) {
	rest = types
	for missing := 1; missing > 0; {
		name, after, _ := strings.Cut(string(rest), " ")
		arity, _, _ := constructor(name)
		missing, rest = missing+arity-1, typ(after)
	}
	return typ(strings.TrimSpace(string(types[:len(types)-len(rest)]))), rest
}

func (t typ) parts() (name string, args []typ) {
	name, after, _ := strings.Cut(string(t), " ")
	for rest := typ(after); rest != ""; {
		var arg typ
		arg, rest = cut(rest)
		args = append(args, arg)
	}
	return name, args
}

func (t typ) is(name string) bool { return strings.HasPrefix(string(t), name+" ") }

// mutable reports whether t is a type whose values only an effect can make.
func (t typ) mutable() bool { return t.is("Ref") || t.is("Array") }

func (t typ) source() string {
	name, args := t.parts()
	_, format, _ := constructor(name)
	return fill(format, args, typ.source)
}

// simplest gives the simplest expression of type t, which must not be mutable.
func (t typ) simplest() string {
	name, args := t.parts()
	_, _, format := constructor(name)
	return fill(format, args, typ.simplest)
}

func fill(format string, args []typ, text func(typ) string) string {
	texts := make([]any, len(args))
	for i, arg := range args {
		texts[i] = text(arg)
	}
	return fmt.Sprintf(format, texts...)
}

// bindings gives the type that each variable, by its letter, stands for.
type bindings [26]typ

func isVariable(token string) bool { return len(token) == 1 && token != "P" }

// admits reports whether a variable may stand for t. The letter n is a number
// and s a scalar. What is stored, d, holds no computation, since one that read
// its own reference would never end.
func admits(variable byte, t typ) bool {
	switch variable {
	case 'n':
		return t == "int" || t == "double"
	case 's':
		return t == "int" || t == "double" || t == "bool"
	case 'd':
		return !strings.Contains(" "+string(t), " P ") && !t.mutable()
	}
	return !t.is("Do") && !t.mutable()
}

// match gives b extended so that pattern stands for t, if it can be.
func (b bindings) match(pattern, t typ) (bindings, bool) {
	for token := range strings.FieldsSeq(string(pattern)) {
		if !isVariable(token) {
			name, rest, _ := strings.Cut(string(t), " ")
			if name != token {
				return b, false
			}
			t = typ(rest)
			continue
		}
		var part typ
		part, t = cut(t)
		if known := b[token[0]-'a']; known != "" && known != part || !admits(token[0], part) {
			return b, false
		}
		b[token[0]-'a'] = part
	}
	return b, true
}
