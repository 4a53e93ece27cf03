package opt

import (
	"samplec/cps"
	"samplec/internal/digraph"
)

// contify turns each function that always returns to one place into a continuation.
//
// Kennedy's rules CONT, RECCONT and RECCONT2 (section 5) merge nodes of the
// continuation flow graph. His section 5.3 shows that applying them exhaustively
// is the analysis of Fluet and Weeks, which this pass uses to do so in one step:
// a function is contified into its outermost dominator other than the root.
func (o *optimizer) contify() {
	if len(o.census().functions) == 0 {
		return
	}
	g := newReturnGraph(o.Main)
	for _, f := range g.defined {
		if _, live := g.nodes[returnsOf(f)]; !live && f.Group != nil {
			o.discard(f)
		}
	}
	idom, order := g.edges.Dominators(0)
	var contified []*cps.Def
	var homes []destination
	outermost := make([]int, len(order))
	for _, n := range order[1:] {
		if outermost[n] = n; idom[n] != 0 {
			outermost[n] = outermost[idom[n]]
			contified, homes = append(contified, g.places[n].ret.Owner), append(homes, g.places[outermost[n]])
		}
	}
	if len(contified) > 0 {
		// A member may swallow the one that marked their cycle; regroup decides anew.
		for _, f := range g.defined {
			f.Recursive = f.Group != nil && inCycle(f)
		}
		o.renest(o.toContinuations(contified, homes)...)
	}
	o.regroup()
}

// toContinuations makes each function a loose continuation that leaves by its home.
func (o *optimizer) toContinuations(functions []*cps.Def, homes []destination) (loose []*cps.Def) {
	for i, f := range functions {
		o.detach(f)
		f.Return.ReplaceBy(homes[i].ret.Current())
		if homes[i].handler != nil {
			f.Handler.ReplaceBy(homes[i].handler.Current())
		} else if f.Handler.Count() > 0 {
			loose = append(loose, o.unreachableHandler(f))
		}
		f.Return, f.Handler = nil, nil
	}
	for _, f := range functions {
		for _, call := range mentioning(f.Var) {
			o.replace(call, cps.NewJump(call.Pos, f.Var, cps.Vars(arguments(call))...))
		}
	}
	return append(loose, functions...)
}

// mentioning lists the term of each occurrence of v.
func mentioning(v *cps.Var) []*cps.Term {
	terms := make([]*cps.Term, 0, v.Count())
	for u := range v.Uses() {
		terms = append(terms, u.Term)
	}
	return terms
}

// destination is the pair of continuations that a call or a function leaves by.
type destination struct{ ret, handler *cps.Var }

func returnsOf(f *cps.Def) destination { return destination{f.Return, f.Handler} }

// returnGraph is the continuation flow graph of the functions that Main reaches.
// An edge leads from a destination to each function that is called with it. Node
// 0 leads to the functions that escape and the destinations of non-tail calls.
type returnGraph struct {
	edges   digraph.Graph
	places  []destination
	nodes   map[destination]int
	live    queue[*cps.Def]
	defined []*cps.Def // in live functions
}

func newReturnGraph(main *cps.Def) *returnGraph {
	g := &returnGraph{nodes: map[destination]int{}}
	g.function(main)
	for !g.live.empty() {
		f := g.live.pop()
		for _, block := range f.Blocks() {
			for t := block.Body; t != nil; t = t.Next {
				g.scan(f, t)
			}
		}
	}
	return g
}

func (g *returnGraph) scan(f *cps.Def, t *cps.Term) {
	if t.Kind == cps.LetFun {
		g.defined = append(g.defined, t.Defs...)
	}
	for _, u := range t.Args {
		callee := u.Var().Def
		if callee == nil {
			continue
		}
		from, to := 0, g.function(callee)
		switch {
		case !u.IsTarget():
		case t.IsTailCall(f):
			from = g.function(f)
		default:
			from, _ = g.node(destination{t.Cont(0), t.Handler()})
			g.edges.AddEdge(0, from)
		}
		g.edges.AddEdge(from, to)
	}
}

func (g *returnGraph) function(f *cps.Def) int {
	n, fresh := g.node(returnsOf(f))
	if fresh {
		g.live.push(f)
	}
	return n
}

func (g *returnGraph) node(place destination) (n int, fresh bool) {
	n, known := g.nodes[place]
	if !known {
		n = g.edges.AddNode()
		g.nodes[place], g.places = n, append(g.places, place)
	}
	return n, !known
}
