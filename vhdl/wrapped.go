package vhdl

import (
	"samplec/rtl"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// Units gives the design units of a module, for a file that wraps it, and the
// ports of the last, which has one more: that of names.RoleAtRest. The entity's
// name must be legal.
func Units(module *rtl.Module, entity string) ([]v.Unit, []names.Port) {
	e := newEmitter(module, entity)
	e.names.Entity = entity // however long it is
	e.names.Ports = append(e.names.Ports, names.Port{Name: e.names.Fresh("at_rest"), Role: names.RoleAtRest, Bits: 1})
	top := e.entity(1)
	return append(e.generatorEntities(), top), e.names.Ports
}

// atRest tells when a design that has raised a halting fault has also delivered
// the runs that were ahead of it: a machine has stopped, and the others have
// too, or are lanes that wait for a beat that will never be whole.
func (e *emitter) atRest() v.Expr {
	var noBeat, anyFinal, allStill v.Expr
	if e.module.Result != nil {
		noBeat = e.logic.condition(e.module.Result.Valid.Node, false)
	}
	for _, machine := range e.module.Machines {
		var still []v.Expr
		for _, state := range machine.States {
			in := e.inState(state)
			if in == nil {
				in = v.True
			}
			switch {
			case state.Final:
				anyFinal, still = v.Join("or", anyFinal, in), append(still, in)
			case state.Wait != nil && len(e.module.Machines) > 1:
				still = append(still, v.Join("and", in, v.Not(e.running(state)), noBeat))
			}
		}
		if len(still) == 0 {
			return v.Low
		}
		allStill = v.Join("and", allStill, v.Join("or", still...))
	}
	if anyFinal == nil {
		return v.Low
	}
	return v.Flag(v.Join("and", anyFinal, allStill))
}
