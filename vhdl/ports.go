package vhdl

import (
	"samplec/internal/abi"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

func (e *emitter) ports() []v.Object {
	objects := make([]v.Object, len(e.names.Ports))
	for i, port := range e.names.Ports {
		objects[i] = v.Object{Name: v.Name(port.Name), Mode: v.Out, Type: v.Logic, Comment: describe(port)}
		if port.Input {
			objects[i].Mode = v.In
		}
		if port.Bits > 1 {
			objects[i].Type = v.Vector(v.LogicVector, port.Bits)
		}
	}
	return objects
}

func describe(port names.Port) string {
	switch port.Role {
	case names.RoleClock:
		return "rising edge"
	case names.RoleReset:
		return "synchronous, active high; one cycle is enough"
	case names.RoleDone:
		return "the program has ended"
	case names.RoleAtRest:
		return "after a fault that halts, no further beat will be offered"
	case names.RoleSeedData:
		return "a beat restarts the design from this seed"
	case names.RoleFault:
		return "a bit stays high until reset"
	case names.RoleParam, names.RoleData:
		data, _ := port.Fields()
		return shorten(data.Type)
	default:
		return ""
	}
}

// inputs drives the signals that come from ports and from the machines' states.
func (e *emitter) inputs() (body []v.Stmt) {
	before := e.decls
	e.section("Inputs")
	empty := len(e.decls)
	for _, port := range e.names.Ports {
		if data, fields := port.Fields(); data != nil && port.Input {
			body = append(body, e.unpack(v.Name(port.Name), data, fields)...)
		}
	}
	for _, signal := range e.module.Signals {
		if signal.Kind == rtl.InState {
			body = append(body, e.drive(e.logic.wires.Get(signal.Node), v.Flag(e.inState(signal.State)))...)
		}
	}
	if len(e.decls) == empty {
		e.decls = before
	}
	return body
}

func (e *emitter) unpack(port v.Name, data *abi.Port, fields []*rtl.Signal) (body []v.Stmt) {
	low := 0
	for i, field := range fields {
		if w := e.logic.wires.Get(field.Node); e.logic.uses[field.Node.ID] > 0 {
			body = append(body, e.drive(w, unpacked(port, low, w.shape))...)
		}
		low += data.Fields[i].Bits()
	}
	return body
}

func (e *emitter) outputs() (body []v.Stmt) {
	for _, port := range e.names.Ports {
		if !port.Input {
			body = append(body, v.Assign{Target: v.Name(port.Name), Value: e.output(port)})
		}
	}
	return body
}

func (e *emitter) output(port names.Port) v.Expr {
	switch s := port.Stream; {
	case port.Role == names.RoleValid:
		return e.logic.bit(s.Valid.Node, 0)
	case port.Role == names.RoleReady:
		return e.logic.bit(s.Ready.Node, 0)
	case port.Role == names.RoleAtRest:
		return e.atRest()
	case port.Role == names.RoleSeedReady:
		return e.seeding.ready
	case port.Role == names.RoleDone:
		return e.logic.bit(e.module.Done.Node, 0)
	case port.Role == names.RoleFault && e.faults != "":
		return e.faults
	case port.Role == names.RoleData && len(s.Fields) > 0:
		nodes, widths := make([]*word.Node, len(s.Fields)), make([]int, len(s.Fields))
		for i, field := range s.Fields {
			nodes[i], widths[i] = field.Node, s.Port.Fields[i].Bits()
		}
		return e.logic.packed(nodes, widths)
	}
	return v.All(v.Low)
}
