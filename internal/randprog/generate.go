// Package randprog makes random programs, holds the whole compiler to the
// interpreter on them, and reduces those on which it fails.
//
// A program grows from the type of its top downwards, as in Pałka, Claessen,
// Russo and Hughes, "Testing an optimising compiler by generating random lambda
// terms" (2011): a hole of some type is filled by a variable, a call, or one of
// the rules that give that type. So it is well typed. Recursion comes only from
// rules that count down or draw until success, so it ends. Each program uses a
// random subset of the language's features, which finds more than using them all
// at once (Groce and others, "Swarm testing", 2012).
//
// The tree of filled holes is kept, so a program shrinks by types too: a hole
// takes the simplest value of its type, or something of that type from inside it.
package randprog

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// rule is one way to fill a hole. In its texts:
//
//	$x                    is a fresh name
//	«t»                   is a hole of type t
//	«t; $x:u; $f@$n:u t»  is one where x is in scope, and f may be called with n - 1 and a u
//	«:t»                  is perhaps an annotation, and «=t» the type t
//	«#lo hi»              is a whole number, and «?a b c» one of the words
type rule struct {
	gives  typ
	weight int
	text   string
	// defines is the top-level definitions that text mentions. Afterwards any hole
	// may use exports, which is written like what a hole brings into scope.
	defines, exports string
}

// name is something in scope. With fuel it is a function whose first argument
// is that text, and its type is that of the other argument and then the result.
type name struct {
	text, fuel string
	typ        typ
}

// node is a filled hole: pieces of text, with a child between each two.
type node struct {
	typ      typ
	pieces   []string
	children []*node
}

type generator struct {
	dice     *rand.Rand
	rules    []rule
	features feature
	fixed    bindings // the types of the ports
	pool     []typ    // few, so that what is in scope often fits
	globals  []name
	defs     []*node
	names    int
	used     map[string]bool
}

func (g *generator) chance(p float64) bool { return g.dice.Float64() < p }

func pick[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

// randomType makes a type that is not mutable. With flat it is one for a port.
func (g *generator) randomType(depth int, flat bool) typ {
	shapes := []string{"int", "int", "double", "double", "bool"}
	for _, s := range []struct {
		shape string
		needs feature
		flat  bool
	}{
		{"Pair _ _", 0, true}, {"Maybe _", data, true}, {"Shape", data, true}, {"unit", 0, false},
		{"List _", recursiveData, false}, {"Tree", recursiveData, false}, {"Table _", tables, false},
		{"Fn _ _", closures, false}, {"P _", closures, false}, {"Fn _ P _", closures, false},
	} {
		if depth > 0 && g.features&s.needs == s.needs && (s.flat || !flat) {
			shapes = append(shapes, s.shape, s.shape)
		}
	}
	shape := pick(g.dice, shapes...)
	for strings.Contains(shape, "_") {
		shape = strings.Replace(shape, "_", string(g.randomType(depth-1-g.dice.IntN(2), flat)), 1)
	}
	return typ(shape)
}

// instance is one use of a rule.
type instance struct {
	bindings
	suffix string // makes its names fresh
}

// resolve gives the type that a pattern stands for, choosing any variable that is still open.
func (g *generator) resolve(pattern string, in *instance) typ {
	tokens := strings.Fields(pattern)
	for i, token := range tokens {
		if !isVariable(token) {
			continue
		}
		chosen := &in.bindings[token[0]-'a']
		for *chosen == "" || !admits(token[0], *chosen) {
			*chosen = pick(g.dice, g.pool...)
		}
		tokens[i] = string(*chosen)
	}
	return typ(strings.Join(tokens, " "))
}

func (in *instance) rename(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "$")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		out.WriteString(after[:1] + in.suffix)
		text = after[1:]
	}
}

// declare reads "$x:t" or "$f@$n:u t".
func (g *generator) declare(text string, in *instance) name {
	left, pattern, _ := strings.Cut(strings.TrimSpace(text), ":")
	callee, fuel, _ := strings.Cut(in.rename(left), "@")
	return name{text: callee, fuel: fuel, typ: g.resolve(pattern, in)}
}

// expand fills the holes of text, sharing size among them.
func (g *generator) expand(t typ, text string, in *instance, scope []name, size int) *node {
	chunks := strings.Split(text, "«")
	n := &node{typ: t, pieces: []string{in.rename(chunks[0])}}
	for _, chunk := range chunks[1:] {
		hole, after, _ := strings.Cut(chunk, "»")
		if strings.ContainsRune(":=#?", rune(hole[0])) {
			n.pieces[len(n.pieces)-1] += g.literal(hole, in) + in.rename(after)
			continue
		}
		fields := strings.Split(hole, ";")
		inner := slices.Clip(scope)
		for _, declaration := range fields[1:] {
			inner = append(inner, g.declare(declaration, in))
		}
		// A hole that sees new names gets the larger share, so that they are used.
		want, share := g.resolve(fields[0], in), g.dice.IntN(size/2+1)
		if len(fields) > 1 || want.is("Do") {
			share = size - g.dice.IntN(size/3+1)
		}
		n.children = append(n.children, g.fill(want, inner, max(share-1, 0)))
		n.pieces = append(n.pieces, in.rename(after))
	}
	return n
}

func (g *generator) literal(hole string, in *instance) string {
	words := strings.Fields(hole[1:])
	switch hole[0] {
	case '?':
		return pick(g.dice, words...)
	case '#':
		lo, _ := strconv.Atoi(words[0])
		hi, _ := strconv.Atoi(words[1])
		return strconv.Itoa(lo + g.dice.IntN(hi-lo+1))
	case '=':
		return g.resolve(hole[1:], in).source()
	}
	if g.chance(0.6) {
		return ""
	}
	return " : " + g.resolve(hole[1:], in).source()
}

// fill makes an expression of type t.
func (g *generator) fill(t typ, scope []name, size int) *node {
	if t.mutable() {
		return g.mutable(t, scope)
	}
	if g.chance(0.6) {
		if n := g.consume(t, scope, size); n != nil {
			return n
		}
	}
	if size > 0 && g.chance(0.5) {
		if call := g.call(t, scope, size); call != nil {
			return call
		}
	}
	if v, ok := g.variable(t, scope); ok && (size <= 0 && g.chance(0.85) || g.chance(0.1)) {
		g.used[v] = true
		return &node{typ: t, pieces: []string{v}}
	}
	for {
		r := g.choose(t, size <= 0)
		if endsEarly := t.is("Do") && r.weight < 0 && size > 4; endsEarly {
			continue
		}
		if in, ok := g.instantiate(r, t, scope); ok {
			return g.apply(r, t, in, scope, size)
		}
	}
}

// variable picks a variable of type t, most often one of the innermost.
func (g *generator) variable(t typ, scope []name) (text string, ok bool) {
	for _, v := range slices.Concat(g.globals, scope) {
		if v.typ == t && v.fuel == "" && (!ok || g.chance(0.6)) {
			text, ok = v.text, true
		}
	}
	return text, ok
}

// mutable picks a reference or an array, of which one is in scope, perhaps at run time.
func (g *generator) mutable(t typ, scope []name) *node {
	first, _ := g.variable(t, scope)
	second, _ := g.variable(t, scope)
	if first == second {
		return &node{typ: t, pieces: []string{first}}
	}
	return &node{typ: t, pieces: []string{"(if (", ") " + first + " else " + second + ")"}, children: []*node{g.fill("bool", scope, 1)}}
}

// call calls a function in scope that gives t, or gives nil.
func (g *generator) call(t typ, scope []name, size int) *node {
	var callee *name
	for _, v := range slices.Concat(g.globals, scope) {
		signature := typ(strings.TrimPrefix(string(v.typ), "Fn "))
		if _, result := cut(signature); result == t && (v.fuel != "" || v.typ.is("Fn")) && (callee == nil || g.chance(0.6)) {
			callee = &name{v.text, v.fuel, signature}
		}
	}
	if callee == nil {
		return nil
	}
	in := &instance{}
	in.bindings[0], _ = cut(callee.typ)
	switch callee.fuel {
	case "":
		return g.expand(t, callee.text+"(«a»)", in, scope, size)
	case "_":
		return g.expand(t, callee.text+"(«int» & 3, «a»)", in, scope, size)
	}
	return g.expand(t, callee.text+"("+callee.fuel+" - 1, «a»)", in, scope, size)
}

// choose picks, by weight, a rule that gives t. Leaves have negative weights.
func (g *generator) choose(t typ, leaf bool) *rule {
	var chosen *rule
	total := 0
	for i := range g.rules {
		r := &g.rules[i]
		if _, ok := g.fixed.match(r.gives, t); ok && (r.weight < 0 || !leaf) {
			weight := max(r.weight, -r.weight)
			if total += weight; g.dice.IntN(total) < weight {
				chosen = r
			}
		}
	}
	return chosen
}

// instantiate prefers types with which a variable fits the rule's first hole,
// and fails if that hole is mutable and none does.
func (g *generator) instantiate(r *rule, t typ, scope []name) (*instance, bool) {
	g.names++
	in := &instance{suffix: strconv.Itoa(g.names)}
	in.bindings, _ = g.fixed.match(r.gives, t)
	_, hole, _ := strings.Cut(r.text, "«")
	end := strings.IndexAny(hole, ";»")
	if end < 0 || strings.ContainsRune(":=#?", rune(hole[0])) {
		return in, true
	}
	subject := typ(hole[:end])
	for _, i := range g.dice.Perm(len(scope)) {
		if matched, ok := in.match(subject, scope[i].typ); ok && scope[i].fuel == "" && (subject.mutable() || g.chance(0.7)) {
			in.bindings = matched
			return in, true
		}
	}
	return in, !subject.mutable()
}

func (g *generator) apply(r *rule, t typ, in *instance, scope []name, size int) *node {
	if r.defines != "" {
		def := g.expand("", r.defines, in, nil, size)
		g.defs = append(g.defs, def)
	}
	if r.exports != "" {
		g.globals = append(g.globals, g.declare(r.exports, in))
	}
	return g.expand(t, r.text, in, scope, size)
}
