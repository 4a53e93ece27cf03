package randprog

import (
	"fmt"
	"slices"
)

// consume fills a scalar hole with something that depends on a variable that
// nothing has used yet, or gives nil. Without it most of a program would be dead
// code, in which no fault of the compiler can show.
func (g *generator) consume(t typ, scope []name, size int) *node {
	if !admits('s', t) {
		return nil
	}
	for _, v := range slices.Backward(scope) {
		if g.used[v.text] || v.fuel != "" {
			continue
		}
		digest := g.digest(v.text, v.typ)
		if digest == "" {
			continue
		}
		g.used[v.text] = true
		text := "(" + digest + " «?+ - ^» «int»)"
		switch {
		case t == "double" && v.typ == t:
			text = "(" + v.text + " «?+ -» «double»)"
		case t == "double":
			text = "(toDouble(" + digest + " & 7) / 4 - «double»)"
		case t == "bool":
			text = "((" + digest + " & 1 == 0) != «bool»)"
		}
		return g.expand(t, text, &instance{}, scope, size)
	}
	return nil
}

// digest gives an int that depends on the value of the expression e, of type t.
// It gives nothing if only an effect can look into t.
func (g *generator) digest(e string, t typ) string {
	g.names++
	x, y := fmt.Sprint("x", g.names), fmt.Sprint("y", g.names)
	part := func(e string, t typ) string {
		if digest := g.digest(e, t); digest != "" {
			return digest
		}
		return "1"
	}
	switch name, args := t.parts(); name {
	case "int":
		return e
	case "double":
		return "digits(" + e + ")"
	case "bool":
		return "(if (" + e + ") 3 else 0)"
	case "Tree":
		return "weigh(" + e + ")"
	case "Shape":
		return fmt.Sprintf("(match (%s) { Dot => 2, Line(%s) => digits(%[2]s), Box(%[2]s, %s) => if (%[3]s) %[2]s else 5 })", e, x, y)
	case "Pair":
		return fmt.Sprintf("(let (%s, %s) = %s in %s - %s)", x, y, e, part(x, args[0]), part(y, args[1]))
	case "Maybe":
		return fmt.Sprintf("(match (%s) { Nothing => 6, Just(%s) => %s })", e, x, part(x, args[0]))
	case "List":
		return fmt.Sprintf("reduce(fn (%s, %s) => 3 * %[1]s + %[3]s, 1, %s)", y, x, part(x, args[0]), e)
	case "Table":
		return g.digest(e+"[1]", args[0])
	case "Fn":
		return g.digest(e+"(«"+string(args[0])+"»)", args[1])
	}
	return ""
}
