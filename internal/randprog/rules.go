package randprog

import "slices"

// feature is a part of the language that a program may do without.
type feature uint

const (
	data feature = 1 << iota
	recursiveData
	closures
	tables
	exceptions
	loops
	recursion
	state
	streams
	threads
	functions // division and the transcendental ones
	distributions
	allFeatures
)

// popularity gives the share of programs with f. The last three cost the most to compile.
func (f feature) popularity() float64 {
	switch f {
	case threads, functions:
		return 0.25
	case distributions:
		return 0.12
	}
	return 0.45
}

func rulesFor(features feature) []rule {
	rules := slices.Concat(leafRules(), operatorRules(), coreRules(), statementRules())
	for i, group := range [][]rule{
		dataRules(), recursiveDataRules(), closureRules(), tableRules(), exceptionRules(), loopRules(),
		recursionRules(), stateRules(), streamRules(), threadRules(), functionRules(), distributionRules(),
	} {
		if features&(1<<i) != 0 {
			rules = append(rules, group...)
		}
	}
	return rules
}

func gives(t typ, weight int, text string) rule { return rule{gives: t, weight: weight, text: text} }

// library is the declarations that any rule may mention. The letters i, o, p and
// r stand for the types of the input, the output, a parameter and the result.
func library() []string {
	return []string{
		"type Maybe a = Nothing | Just(a);",
		"type Shape = Dot | Line(double) | Box(int, bool);",
		"type List a = Nil | Cons(a, List a);",
		"type Tree = Leaf | Node(Tree, int, Tree);",
		"exception Stop;",
		"exception Found(int, double);",
		"exception Carry(List int);",
		"input feed : «=i»;",
		"input level : double in -2 .. 3;",
		"output sink : «=o»;",
		"digits (x) = let whole = floor(x) in whole + round((x - toDouble(whole)) * 13);",
		"same (x) = x;",
		"square (x) = x * x + 1;",
		"swap ((x, y)) = (y, x);",
		"twice (f, x) = f(f(x));",
		"compose (f, g) = fn (x) => g(f(x));",
		"andThen (d, f) { x = exec d; f(x) }",
		"orElse (m, other) = match (m) { Just(x) => x, Nothing => other };",
		"count (xs) = match (xs) { Nil => 0, Cons(_, rest) => 1 + count(rest) };",
		"each (f, xs) = match (xs) { Nil => Nil, Cons(x, rest) => Cons(f(x), each(f, rest)) };",
		"reduce (f, acc, xs) = match (xs) { Nil => acc, Cons(x, rest) => reduce(f, f(acc, x), rest) };",
		"append (xs, ys) = match (xs) { Nil => ys, Cons(x, rest) => Cons(x, append(rest, ys)) };",
		"repeat (n, d) { if (n <= 0) { return Nil } else { x = exec d; xs = exec repeat(n - 1, d); return Cons(x, xs) } }",
		"weigh (t) = match (t) { Leaf => 0, Node(l, x, r) => weigh(l) + x + 2 * weigh(r) };",
		"insert (x, t) = match (t) { Leaf => Node(Leaf, x, Leaf), Node(l, y, r) => if (x < y) Node(insert(x, l), y, r) else Node(l, y, insert(x, r)) };",
	}
}

func tops(features feature) []string {
	const draws = "u = exec sample; k = exec bits(«#1 6»);\n  "
	const drawn = "; u:double; k:int"
	all := []string{
		"main () {\n  " + draws + "«Do r" + drawn + "»\n}",
		"main (p : «=p») {\n  " + draws + "«Do r; p:p" + drawn + "»\n}",
		"main (p : int in «#-9 0» .. «#0 40», q : double in -1.5 .. «#0 3») {\n  " + draws + "«Do r; p:int; q:double" + drawn + "»\n}",
		"main (p : int, q : double) {\n  «Do r; p:int; q:double»\n}",
	}
	if features&loops != 0 {
		all = append(all, "main () {\n  "+draws+"if (u < 0.25 || «bool"+drawn+"») { «Do r"+drawn+"» } else main()\n}")
	}
	if features&streams != 0 {
		all = append(all,
			"main (p : «=p») {\n  "+draws+"x = exec «P o; p:p"+drawn+"»;\n  exec write(sink, x);\n  «Do unit; x:o"+drawn+"»\n}",
			"step (s) {\n  x = exec read(feed);\n  t = exec «P a; s:a; x:i»;\n  exec write(sink, «o; s:a; t:a; x:i»);\n  step(t)\n}\nmain = step(«a»);",
			"step (s) {\n  "+draws+"exec write(sink, «o; s:a"+drawn+"»);\n  t = exec «P a; s:a"+drawn+"»;\n  step(t)\n}\nmain = step(«a»);")
	}
	return all
}

// leafRules give every type that is not mutable, from smaller types only.
func leafRules() []rule {
	return []rule{
		gives("int", -4, "«#0 9»"),
		gives("int", -1, "«?(-1) (-7) 31 32 255 1000 65536 0x7FFFFFFF (-2147483647)»"),
		gives("double", -4, "«?0.0 0.125 0.25 0.3 0.5 0.75 1.0 1.5 2.0 3.0 7.0 (-0.5) (-1.0) (-2.75)»"),
		gives("bool", -1, "«?true false»"),
		gives("bool", -3, "(«n» «?< <= > >= == !=» «n»)"),
		gives("unit", -10, "()"),
		gives("Pair a b", -30, "(«a», «b»)"),
		gives("Fn a b", -30, "(fn ($x«:a») => «b; $x:a»)"),
		gives("P a", -60, "{ «Do a» }"),
		gives("P double", -30, "sample"),
		gives("P int", -30, "bits(«?1 1 2 3 4 8 17 31»)"),
		gives("Do a", -10, "return «a»"),
		gives("Maybe a", -15, "Just(«a»)"),
		gives("Maybe a", -5, "Nothing"),
		gives("Shape", -3, "Dot"),
		gives("Shape", -8, "Line(«double»)"),
		gives("Shape", -8, "Box(«int», «bool»)"),
		gives("List a", -4, "Nil"),
		gives("List a", -8, "Cons(«a», Nil)"),
		gives("Tree", -4, "Leaf"),
		gives("Tree", -8, "Node(Leaf, «int», Leaf)"),
		gives("Table a", -10, "[«a», «a»]"),
	}
}

func operatorRules() []rule {
	return []rule{
		gives("n", 30, "(«n» «?+ + - - *» «n»)"),
		gives("n", 3, "(«#2 7» * «n»)"),
		gives("n", 2, "(-«n»)"),
		gives("n", 2, "abs(«n»)"),
		gives("n", 4, "«?min max»(«n», «n»)"),
		gives("n", 2, "clamp(«n», «#-3 0», «#0 5»)"),
		gives("n", 2, "square(«n»)"),
		gives("int", 8, "(«int» «?& | ^» «int»)"),
		gives("int", 4, "(«int» «?<< >>» «#0 31»)"),
		gives("int", 2, "(«int» «?<< >>» «int»)"),
		gives("int", 3, "(«int» «?/ %» «?1 2 3 8 10 (-4)»)"),
		gives("int", 6, "«?floor ceil round»(«double»)"),
		gives("double", 5, "toDouble(«int»)"),
		gives("bool", 30, "(«n» «?< <= > >= == !=» «n»)"),
		gives("bool", 12, "(«bool» «?&& || && || == !=» «bool»)"),
		gives("bool", 4, "(!«bool»)"),
	}
}

func functionRules() []rule {
	return []rule{
		gives("n", 6, "(«n» / «n»)"),
		gives("int", 3, "(«int» % «int»)"),
		gives("double", 10, "«?sqrt log exp sin cos»(«double»)"),
		gives("double", 1, "tan(«double»)"),
		gives("double", 2, "«?pow atan2»(«double», «double»)"),
		gives("double", 1, "pi"),
	}
}

func coreRules() []rule {
	return []rule{
		gives("a", 12, "(if («bool») «a» else «a»)"),
		gives("b", 4, "(let $x = «a» in «b; $x:a»)"),
		gives("c", 3, "(match («Pair a b») { ($x, $y) => «c; $x:a; $y:b» })"),
		gives("a", 2, "(match («int» & 3) { 0 => «a», 2 => «a», $x => «a; $x:int» })"),
		gives("a", 1, "(match ((«bool», «int»)) { (true, 1) => «a», (false, $x) => «a; $x:int», _ => «a» })"),
		gives("a", 1, "same(«a»)"),
		gives("Pair a b", 3, "swap(«Pair b a»)"),
		{"b", 3, "$f(«a»)", "$f ($x«:a») = «b; $x:a»;", "$f:Fn a b"},
		{"P b", 8, "$f(«a»)", "$f ($x«:a») { «Do b; $x:a» }", "$f:Fn a P b"},
		{"c", 2, "$f(«a», «b»)", "$f ($x«:a», $y«:b») = «c; $x:a; $y:b»;", ""},
		{"a", 1, "$c", "$c : «=a» = «a»;", "$c:a"},
	}
}

func statementRules() []rule {
	return []rule{
		gives("Do b", 30, "$x = exec «P a»;\n  «Do b; $x:a»"),
		gives("Do b", 10, "$x = «a»;\n  «Do b; $x:a»"),
		gives("Do c", 3, "($x, $y) = exec «P Pair a b»;\n  «Do c; $x:a; $y:b»"),
		gives("Do b", 2, "exec «P a»;\n  «Do b»"),
		gives("Do a", 4, "if («bool») { «Do unit» }\n  «Do a»"),
		gives("Do a", 6, "if («bool») { «Do a» } else { «Do a» }"),
		gives("Do a", 8, "«P a»"),
		gives("Do a", 2, "exec «P a»"),
		gives("Do c", 3, "$f ($x«:a») = «b; $x:a»;\n  «Do c; $f:Fn a b»"),
		gives("Do c", 3, "$f ($x«:a») { «Do b; $x:a» };\n  «Do c; $f:Fn a P b»"),
	}
}

func dataRules() []rule {
	return []rule{
		gives("b", 5, "(match («Maybe a») { Just($x) => «b; $x:a», Nothing => «b» })"),
		gives("a", 4, "(match («Shape») { Line($x) => «a; $x:double», Box($k, true) => «a; $k:int», _ => «a» })"),
		gives("b", 2, "(match ((«Maybe a», «Shape»)) { (Just($x), Box(0, $y)) => «b; $x:a; $y:bool», (_, Dot) => «b», ($m, _) => «b; $m:Maybe a» })"),
		gives("a", 2, "orElse(«Maybe a», «a»)"),
	}
}

func recursiveDataRules() []rule {
	return []rule{
		gives("List a", 25, "Cons(«a», «List a»)"),
		gives("List a", 6, "append(«List a», «List a»)"),
		gives("List b", 6, "each(«Fn a b», «List a»)"),
		gives("P List a", 30, "repeat(«int» & 7, «P a»)"),
		gives("Tree", 15, "Node(«Tree», «int», «Tree»)"),
		gives("Tree", 15, "insert(«int», «Tree»)"),
		gives("int", 5, "count(«List a»)"),
		gives("int", 5, "weigh(«Tree»)"),
		gives("b", 4, "(match («List a») { Nil => «b», Cons($x, $r) => «b; $x:a; $r:List a» })"),
		gives("b", 2, "(match («List a») { Cons($x, Cons($y, _)) => «b; $x:a; $y:a», _ => «b» })"),
		gives("a", 2, "(match («Tree») { Node(Leaf, $x, $r) => «a; $x:int; $r:Tree», Node($l, _, _) => «a; $l:Tree», Leaf => «a» })"),
		gives("b", 3, "(let $l = «List a» in reduce(fn ($s, $x) => «b; $s:b; $x:a», «b», $l))"),
	}
}

func closureRules() []rule {
	return []rule{
		gives("b", 8, "«Fn a b»(«a»)"),
		gives("a", 2, "twice(«Fn a a», «a»)"),
		gives("Fn a c", 8, "compose(«Fn a b», «Fn b c»)"),
		gives("Fn a a", 3, "same"),
		gives("Fn n n", 8, "«?square abs»"),
		gives("P b", 6, "andThen(«P a», «Fn a P b»)"),
		gives("P b", 4, "map(«Fn a b», «P a»)"),
		gives("P c", 2, "map2(fn ($x, $y) => «c; $x:a; $y:b», «P a», «P b»)"),
		gives("P a", 3, "mix(«?0.25 0.5», «P a», «P a»)"),
		gives("Do c", 2, "$f = fn ($x) => ($x, «b»);\n  (($y, _), ($z, _)) = ($f(«a»), $f(«s»));\n  «Do c; $y:a; $z:s»"),
	}
}

func tableRules() []rule {
	return []rule{
		gives("Table a", 10, "[«a», «a», «a», «a», «a»]"),
		gives("Table n", 10, "[«#0 7», «#-8 7», «#0 7», «#-3 3»]"),
		gives("a", 4, "«Table a»[«int» & 1]"),
		gives("a", 2, "(let $t = «Table a» in $t[(«int» & 63) % length($t)])"),
		gives("s", 1, "«Table s»[«int» & 3]"),
	}
}

func exceptionRules() []rule {
	return []rule{
		gives("Do a", 5, "if («bool») raise(«?Stop Reject Reject»);\n  «Do a»"),
		gives("Do a", 2, "$u = exec bits(2);\n  exec observe($u == 0 || «bool; $u:int»);\n  «Do a; $u:int»"),
		gives("P a", 2, "raise(Found(«int», «double»))"),
		gives("P a", 8, "(try «P a» catch { Found($k, $x) => «P a; $k:int; $x:double», Stop => «P a» })"),
		gives("P a", 4, "(try «P a» catch { _ => «P a» })"),
		gives("P a", 8, "(try { if («bool») raise(Found(«int», «double»)); «Do a» } catch { Found(1, _) => raise(Stop), Found($k, _) => «P a; $k:int» })"),
		gives("P a", 1, "(try { if («bool») raise(Carry(Cons(«int», Nil))); «Do a» } catch { Carry(Cons($k, _)) => «P a; $k:int» })"),
		gives("P a", 5, "rejection({ $u = exec sample; exec observe($u < 0.5 || «bool; $u:double»); return «a; $u:double» })"),
	}
}

func loopRules() []rule {
	return []rule{
		gives("Do a", 5, "for ($i in «#-1 2» .. «int» & 7) { «Do unit; $i:int» }\n  «Do a»"),
		gives("Do a", 2, "for ($i in 0 .. «#0 20») { «Do unit; $i:int» }\n  «Do a»"),
		gives("P a", 8, "fold(«#0 1», «int» & 7, «a», fn ($s, $i) => «P a; $s:a; $i:int»)"),
		gives("P n", 4, "sum(«?0 1 3 5», «P n»)"),
		gives("P n", 3, "sum(«int» & 3, «P n»)"),
		gives("Do b", 6, "$f ($s«:a») { $u = exec sample; if ($u < 0.25 || «bool; $s:a; $u:double») { return $s } else $f(«a; $s:a; $u:double») };\n"+
			"  $x = exec $f(«a»);\n  «Do b; $x:a»"),
		{"P a", 6, "$f()", "$f () { $k = exec bits(3); if ($k < 2 || «bool; $k:int») { «Do a; $k:int» } else $f() }", "$f():P a"},
		{"a", 3, "$f(«int» & 7, «a»)", "$f ($n, $s«:a») = if ($n <= 0) $s else $f($n - 1, «a; $s:a; $n:int»);", "$f@_:a a"},
		{
			"P a", 8, "$f(«int» & 7, «a»)",
			"$f ($n, $s«:a») { if ($n <= 0) { return $s } else { $t = exec «P a; $s:a; $n:int»; $g($n - 1, $t) } }\n" +
				"$g ($n, $s) { if («bool; $s:a; $n:int») $f($n, $s) else $f($n - 1, «a; $s:a») }",
			"$f@_:a P a",
		},
	}
}

func recursionRules() []rule {
	return []rule{
		{"b", 3, "$f(«int» & 3, «a»)", "$f ($n, $x«:a») = if ($n <= 0) «b; $x:a» else «b; $x:a; $n:int; $f@$n:a b»;", "$f@_:a b"},
		{
			"b", 3, "$f(«int» & 7, «a»)",
			"$f ($n, $x«:a») = if ($n <= 0) «b; $x:a» else let $y = $f($n - 1, «a; $x:a») in «b; $x:a; $n:int; $y:b»;",
			"$f@_:a b",
		},
		{
			"P b", 10, "$f(«int» & 3, «a»)",
			"$f ($n, $x«:a») { if ($n <= 0) «P b; $x:a» else { $y = exec $g($n - 1, «a; $x:a»); «Do b; $x:a; $y:b; $f@$n:a P b» } }\n" +
				"$g ($n, $x) { if ($n <= 0) { return «b; $x:a» } else «P b; $x:a; $n:int; $g@$n:a P b; $f@$n:a P b» }",
			"$f@_:a P b",
		},
		gives("Do c", 5, "$f ($n, $x«:a») { if ($n <= 0) { return «b; $x:a» } else { «Do b; $x:a; $n:int; $f@$n:a P b» } };\n"+
			"  $y = exec $f(«int» & 3, «a»);\n  «Do c; $y:b; $f@_:a P b»"),
	}
}

func stateRules() []rule {
	return []rule{
		gives("Do a", 12, "$r = exec newRef(«d»);\n  «Do a; $r:Ref d»"),
		gives("Do a", 12, "$v = exec newArray(«?4 4 5 8 40», «d»);\n  «Do a; $v:Array d»"),
		gives("Do a", 4, "$v = exec newArray(4, «d»);\n  $w = exec newArray(«?4 6», «d»);\n  «Do a; $v:Array d; $w:Array d»"),
		gives("Do a", 25, "$x = exec readRef(«Ref d»);\n  «Do a; $x:d»"),
		gives("Do a", 25, "exec writeRef(«Ref d», «d»);\n  «Do a»"),
		gives("Do a", 25, "$x = exec get(«Array d», «int» & «?3 3 3 3 7»);\n  «Do a; $x:d»"),
		gives("Do a", 25, "exec set(«Array d», «int» & «?3 3 3 3 7», «d»);\n  «Do a»"),
		gives("Do a", 15, "$v = «Array d»;\n  for ($i in 0 .. length($v) - 1) { $x = exec get($v, «int; $i:int» & 3); set($v, $i, «d; $x:d; $i:int») }\n  «Do a»"),
		gives("P d", 20, "readRef(«Ref d»)"),
		gives("P d", 20, "get(«Array d», «int» & 3)"),
		{"P a", 10, "$f(«Ref d»)", "$f ($r) { $x = exec readRef($r); exec writeRef($r, «d; $x:d»); «Do a; $r:Ref d; $x:d» }", ""},
		{
			"P a", 10, "$f(«Array d», «Array d», «int» & 3)",
			"$f ($v, $w, $n) { $x = exec get($v, $n); exec set($w, $n, «d; $x:d»); if ($n > 0) $f($w, $v, $n - 1) else { «Do a; $v:Array d; $x:d» } }", "",
		},
	}
}

func streamRules() []rule {
	return []rule{
		gives("Do a", 8, "$x = exec read(feed);\n  «Do a; $x:i»"),
		gives("Do a", 10, "exec write(sink, «o»);\n  «Do a»"),
		gives("P i", 15, "read(feed)"),
		gives("P double", 8, "read(level)"),
		gives("P unit", 20, "write(sink, «o»)"),
		gives("Do a", 3, "$x = exec print(«int» & 255);\n  «Do a; $x:int»"),
	}
}

// threadRules share a reference or an array only with a thread that is waited
// for at once, since a trace does not say how a race for one came out.
func threadRules() []rule {
	const worker = "$w ($m, $x«:s») { $y = exec «P d; $x:s»; putMVar($m, $y) }"
	return []rule{
		gives("Do a", 4, "$m = exec newEmptyMVar;\n  exec fork({ $y = exec «P d»; putMVar($m, $y) });\n  $x = exec readMVar($m);\n  «Do a; $x:d»"),
		gives("Do a", 2, "$m = exec newEmptyMVar;\n  exec putMVar($m, «d»);\n  $x = exec readMVar($m);\n  «Do a; $x:d»"),
		{"Do a", 2, "exec fork($w(«s»));\n  «Do a»", "$w ($x«:s») { «Do unit; $x:s» }", ""},
		{
			"Do a", 5, "$m = exec newEmptyMVar;\n  exec fork($w($m, «s»));\n  exec fork($w($m, «s»));\n  $z = exec «P b»;\n" +
				"  $x = exec readMVar($m);\n  $y = exec readMVar($m);\n  «Do a; $x:d; $y:d; $z:b»", worker, "",
		},
		{
			"Do a", 4, "$m = exec newEmptyMVar;\n  $n = «int» & 3;\n  for ($i in 1 .. $n) { fork($w($m, «s; $i:int»)) }\n" +
				"  $r = exec fold(1, $n, «b», fn ($s, _) => { $x = exec readMVar($m); return «b; $s:b; $x:d» });\n  «Do a; $r:b»", worker, "",
		},
		{
			"Do a", 4, "$m = exec newEmptyMVar;\n  $n = exec newEmptyMVar;\n  exec fork($w($m, $n));\n  exec putMVar($m, «s»);\n  $x = exec readMVar($n);\n" +
				"  exec putMVar($m, «s; $x:d»);\n  $y = exec readMVar($n);\n  «Do a; $x:d; $y:d»",
			"$w ($m, $n) { $x = exec readMVar($m); $y = exec «P d; $x:s»; exec putMVar($n, $y); $w($m, $n) }", "",
		},
	}
}

// distributionRules keep their parameters valid, since a constant that is not is an error.
func distributionRules() []rule {
	const positive, share = "clamp(«double», 0.25, 6.0)", "clamp(«double», 0.125, 1.0)"
	return []rule{
		gives("Do a", 15, "$x = exec «P n»;\n  «Do a; $x:n»"),
		gives("P double", 40, "«?normal normal laplace logistic cauchy lognormal»(«double», "+positive+")"),
		gives("P double", 25, "«?exponential exponential rayleigh studentT»("+positive+")"),
		gives("P double", 10, "«?weibull gamma beta»("+positive+", "+positive+")"),
		gives("P double", 15, "uniform(-1.0, "+positive+")"),
		gives("P double", 5, "triangular(0.0, "+share+", 1.0)"),
		gives("P double", 3, "truncatedNormal(0.0, 1.0, -1.0, "+positive+")"),
		gives("P double", 8, "expectation(«#1 4», «P double»)"),
		gives("P bool", 60, "bernoulli("+share+")"),
		gives("P int", 30, "uniformInt(«#-5 0», «int» & 63)"),
		gives("P int", 8, "binomial(«int» & 63, "+share+")"),
		gives("P int", 15, "«?geometric poisson»("+share+")"),
		gives("P int", 15, "categorical(["+positive+", 0.0, 1.5])"),
		gives("P a", 4, "bayes(«P a», fn ($x) => clamp(«double; $x:a», 0.25, 1.0))"),
		gives("P a", 3, "importance(«#1 3», «P a», fn ($x) => clamp(«double; $x:a», 0.25, 1.0))"),
	}
}
