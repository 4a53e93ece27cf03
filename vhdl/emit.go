// Package vhdl writes an RTL module as one file that is both VHDL-93 and VHDL-2008.
//
// A truth value is a std_logic, and any other word is a signed or an unsigned
// just as wide as its range. Logic becomes concurrent assignments, made on
// demand: an operation that is used once and whole is written where it is used,
// wiring is resolved to slices of whatever lies behind it, and the rest get
// signals named after the source. All registers share one clocked process, which
// ends with the reset; each memory has a process, and each generator an entity.
//
// Only constructs that synthesize as they simulate are used. Words are narrowed
// by slicing, never by resize; there is no shift or division; and wide constants
// are bit strings.
package vhdl

import (
	"slices"

	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/word"
	"samplec/rtl"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// Options are what the module itself does not say.
type Options struct {
	Name string // of the entity; it is made legal by names.Entity
	Seed uint64 // the default of the SEED generic
}

// The names that every design declares.
const (
	seed    v.Name = "SEED"
	clk     v.Name = "clk"
	rst     v.Name = "rst"
	toLogic v.Name = "to_logic"
)

type emitter struct {
	module *rtl.Module // only what is built
	names  *names.Table
	logic  *logic

	machineOf map[*rtl.State]*rtl.Machine
	faults    v.Name // the register behind the fault port, if anything is raised
	seeding   seeding
	decls     []v.Decl
}

// Emit gives the text of NAME.vhd.
func Emit(module *rtl.Module, options Options) []byte {
	return newEmitter(module, options.Name).file(options.Seed)
}

// EmitWithOrigins also gives, for each signal, the source that it comes from.
func EmitWithOrigins(module *rtl.Module, options Options) (text []byte, origins map[string]diag.Pos) {
	e := newEmitter(module, options.Name)
	text, origins = e.file(options.Seed), map[string]diag.Pos{}
	for _, signal := range module.Signals {
		origins[e.names.Signals[signal]] = signal.Node.Pos
	}
	for _, w := range e.logic.made {
		origins[string(w.name)] = w.node.Pos
	}
	for _, machine := range e.module.Machines {
		origins[e.names.Machines[machine]] = machine.Pos
	}
	for _, memory := range e.module.Memories {
		origins[e.names.Memories[memory]] = memory.Pos
	}
	return text, origins
}

func (e *emitter) file(defaultSeed uint64) []byte {
	top := e.entity(defaultSeed)
	return v.Print(slices.Concat(e.header(), e.generatorEntities(), []v.Unit{top})...)
}

func newEmitter(module *rtl.Module, entity string) *emitter {
	e := &emitter{module: rtl.Hardware(module), names: names.Of(module, entity), machineOf: map[*rtl.State]*rtl.Machine{}}
	for i, machine := range e.module.Machines {
		original := module.Machines[i]
		e.names.Machines[machine] = e.names.Machines[original]
		for j, state := range machine.States {
			e.names.States[state], e.machineOf[state] = e.names.States[original.States[j]], machine
		}
	}
	e.logic = newLogic(e.module, e.names)
	for _, signal := range module.Signals {
		e.logic.bind(signal.Node, v.Name(e.names.Signals[signal]), signal.Kind == rtl.Random)
	}
	return e
}

func (e *emitter) entity(defaultSeed uint64) v.Entity {
	seeds, idle := e.seedStream(), e.declareRegisters()
	sites := e.sites()
	inputs, generators, memories := e.inputs(), e.generators(sites), e.memories(sites)
	registers, outputs := e.registerProcess(), e.outputs()
	wires, assignments := e.logic.finish()
	return v.Entity{
		Name: v.Name(e.names.Entity), Architecture: "rtl",
		Generics: []v.Object{{
			Name: seed, Type: v.Vector(v.LogicVector, 64), Init: v.Bits{Value: num.OfUint(defaultSeed), Width: 64},
		}},
		Ports: e.ports(),
		Decls: append(e.decls, wires...),
		Body:  paragraphs(seeds, idle, inputs, generators, assignments, memories, registers, outputs),
	}
}

// paragraphs joins the parts that are not empty, with blank lines between them.
func paragraphs(parts ...[]v.Stmt) (joined []v.Stmt) {
	for _, part := range parts {
		if len(joined) > 0 && len(part) > 0 {
			joined = append(joined, v.Blank{})
		}
		joined = append(joined, part...)
	}
	return joined
}

// section starts a group of declarations.
func (e *emitter) section(title string) {
	if len(e.decls) > 0 {
		e.decls = append(e.decls, v.Blank{})
	}
	e.decls = append(e.decls, v.Comment(title))
}

func (e *emitter) fresh(hint string) v.Name { return v.Name(e.names.Fresh(hint)) }

// declare declares the signal that holds an input of the logic.
func (e *emitter) declare(n *word.Node) {
	w := e.logic.wires.Get(n)
	e.decls = append(e.decls, w.declaration(names.Cite(n.Pos)))
}

// drive declares w and gives it its value. Even a literal goes through a signal,
// as GHDL's synthesis cannot evaluate every operator on constants.
func (e *emitter) drive(w *wire, value v.Expr) []v.Stmt {
	w.value = value
	e.decls = append(e.decls, w.declaration(""))
	return []v.Stmt{v.Assign{Target: w.name, Value: value}}
}

// site is an action with the state that it belongs to, which is nil for Always.
type site struct {
	*rtl.Action
	state *rtl.State
}

// sites lists the actions that drive memories and generators, by what they drive.
type sites struct {
	reads, writes map[*rtl.Memory][]site
	advances      map[*rtl.Generator][]site
}

func (e *emitter) sites() sites {
	s := sites{map[*rtl.Memory][]site{}, map[*rtl.Memory][]site{}, map[*rtl.Generator][]site{}}
	add := func(actions []rtl.Action, state *rtl.State) {
		for i := range actions {
			switch a := (site{&actions[i], state}); a.Kind {
			case rtl.Read:
				s.reads[a.Memory] = append(s.reads[a.Memory], a)
			case rtl.Write:
				s.writes[a.Memory] = append(s.writes[a.Memory], a)
			case rtl.Advance:
				s.advances[a.Generator] = append(s.advances[a.Generator], a)
			}
		}
	}
	add(e.module.Always, nil)
	for _, machine := range e.module.Machines {
		for _, state := range machine.States {
			add(state.Actions, state)
		}
	}
	return s
}

// inState gives the condition that a machine is in state, or nil if that always holds.
func (e *emitter) inState(state *rtl.State) v.Expr {
	machine := e.machineOf[state]
	if machine == nil || len(machine.States) == 1 {
		return nil
	}
	return v.Equal(v.Name(e.names.Machines[machine]), v.Name(e.names.States[state]))
}

// happens gives the condition that the action happens, or nil if it always does.
func (e *emitter) happens(s site) v.Expr {
	var running v.Expr
	if s.state != nil && s.state.Wait != nil {
		running = e.running(s.state)
	}
	return v.Join("and", e.inState(s.state), running, e.logic.guard(s.When))
}

// running gives the condition that state does not wait.
func (e *emitter) running(state *rtl.State) v.Expr { return e.logic.condition(state.Wait, false) }

// enable gives the bit that is high when any of the actions happens.
func (e *emitter) enable(actions []site) v.Expr {
	conditions := make([]v.Expr, len(actions))
	for i, s := range actions {
		if conditions[i] = e.happens(s); conditions[i] == nil {
			return v.High
		}
	}
	if len(actions) == 0 {
		return v.Low
	}
	return v.Flag(v.Join("or", conditions...))
}
