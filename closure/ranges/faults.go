package ranges

import (
	"samplec/closure/blocks"
	"samplec/internal/arith"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// SureFault is a place that raises a fault whenever it is computed.
type SureFault struct {
	Pos   diag.Pos
	Fault prim.Fault
}

// SureFaults lists, once each, the overflow, domain and index faults that an
// analysed program is sure to raise if it comes to their place.
func SureFaults(p *blocks.Program) []SureFault {
	var evaluator arith.Evaluator
	var sure []SureFault
	seen := map[diag.Pos]bool{}
	note := func(pos diag.Pos, fault prim.Fault) {
		if !seen[pos] {
			seen[pos], sure = true, append(sure, SureFault{pos, fault})
		}
	}
	// A check is a branch to a fault, so a bare domain or index fault is sure only before any branch.
	unguarded := beforeAnyBranch(p.Threads[0])
	for _, b := range p.AllBlocks() {
		for _, in := range b.Instrs {
			switch {
			case in.Op == blocks.OpFault && (in.Fault == prim.FaultOverflow || unguarded[b]):
				note(in.Pos, in.Fault)
			case in.Op == blocks.OpPrim && !in.Safe:
				if fault, ok := decidedAtCorners(in); ok && raisesAtCorners(&evaluator, in, fault) {
					note(in.Pos, fault)
				}
			}
		}
		if unguarded[b] && b.End.Kind == blocks.EndHalt && b.End.Fault == prim.FaultIndex {
			note(b.End.Pos, b.End.Fault)
		}
	}
	return sure
}

func beforeAnyBranch(f *blocks.Func) map[*blocks.Block]bool {
	passed := map[*blocks.Block]bool{}
	for b := f.Blocks[0]; !passed[b]; {
		if passed[b] = true; b.End.Kind == blocks.EndJump {
			b = b.End.Edges[0].To
		}
	}
	return passed
}

// decidedAtCorners gives the fault that an operator raises over all of its arguments'
// ranges if it does at their corners. That holds for a divisor of zero, for a domain
// that is a half-line, and for a result that is always the same or only rises.
func decidedAtCorners(in *blocks.Instr) (fault prim.Fault, ok bool) {
	switch op := in.Operator.Op; {
	case op == prim.Log, op == prim.Sqrt, (op == prim.Div || op == prim.Rem) && in.Args[1].Range.Equal(num.Range{}):
		return prim.FaultDomain, true
	default:
		return prim.FaultOverflow, op == prim.Exp || in.Results[0].Constant()
	}
}

func raisesAtCorners(evaluator *arith.Evaluator, in *blocks.Instr, fault prim.Fault) bool {
	args := make([]num.Int, len(in.Args))
	for corner := range 1 << len(args) {
		for i, arg := range in.Args {
			args[i] = [2]num.Int{arg.Range.Lo, arg.Range.Hi}[corner>>i&1]
		}
		if _, faults := evaluator.Eval(in.Operator, args...); !faults.Has(fault) {
			return false
		}
	}
	return true
}
