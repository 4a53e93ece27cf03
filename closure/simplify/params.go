package simplify

import "samplec/closure/blocks"

// forwardParams replaces each parameter that only ever gets one variable. It
// assumes the best until shown otherwise, and so sees through loops of any shape
// (Simpson, "Value-Driven Redundancy Elimination", 1996).
func (s *simplifier) forwardParams() {
	// A parameter's source is nil while unknown, and itself once it has several.
	source := make([]*blocks.Var, len(s.graph.Vars))
	copy(source, s.graph.Vars)
	var joins []*blocks.Block
	for _, b := range s.graph.Blocks {
		if len(b.Params) == 0 || s.pinned(b) {
			continue
		}
		joins = append(joins, b)
		for _, param := range b.Params {
			if !s.rebound(param) && !param.Constant() {
				source[param.ID] = nil
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, b := range joins {
			for i, param := range b.Params {
				if old := source[param.ID]; old != param {
					source[param.ID] = s.commonSource(b, i, source)
					changed = changed || source[param.ID] != old
				}
			}
		}
	}
	for _, b := range joins {
		for _, param := range b.Params {
			if only := source[param.ID]; only != nil && only != param {
				s.replace(param, only)
			}
		}
	}
}

func (s *simplifier) commonSource(b *blocks.Block, i int, source []*blocks.Var) *blocks.Var {
	param := b.Params[i]
	var common *blocks.Var
	for _, edge := range s.graph.Incoming[b.ID] {
		arg := edge.Args[i]
		if arg == param || source[arg.ID] == nil {
			continue
		}
		from := s.resolve(source[arg.ID])
		if common != nil && from != common || b.Landing && !from.Constant() {
			return param
		}
		common = from
	}
	return common
}

// pinned reports whether calls, and not edges, give b its parameters.
func (s *simplifier) pinned(b *blocks.Block) bool { return s.graph.Root[b.ID] && !b.Landing }
