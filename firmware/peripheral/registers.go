package peripheral

import (
	"slices"
	"strings"

	"samplec/firmware/regmap"
	"samplec/internal/prim"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// The signals behind the control registers.
const (
	running    v.Name = "running"
	starting   v.Name = "starting" // for one cycle, in which the design is reset and the FIFOs are emptied
	live       v.Name = "live"     // the design has taken its seed, so what it does counts
	finished   v.Name = "finished"
	halted     v.Name = "halted"
	status     v.Name = "status"
	faults     v.Name = "faults"
	errors     v.Name = "errors"
	pending    v.Name = "pending"
	coreReset  v.Name = "core_reset"
	coreFault  v.Name = "core_fault"
	coreDone   v.Name = "core_done"
	coreAtRest v.Name = "core_at_rest"
	seedValid  v.Name = "seed_valid"
	seedReady  v.Name = "seed_ready"
	seedData   v.Name = "seed_data"
	merged     v.Name = "merged"
)

// behaviour is what a register does.
type behaviour struct {
	value           v.Expr // Width bits; nil for zeros
	onRead, onWrite []v.Stmt
}

// store makes r hold what is written to it, and gives its signal.
func (w *wrapper) store(r *regmap.Register) v.Name {
	held := w.vector("reg_"+strings.ToLower(r.Name), r.Width)
	w.behaviours[r] = &behaviour{value: held, onWrite: []v.Stmt{v.Drive(held, merged.Of(held, writeData, strobes))}}
	w.resets = append(w.resets, v.Drive(held, constant(r.Reset, r.Width)))
	return held
}

// mergeFunction declares what a register holds after a write, by the byte strobes.
func mergeFunction() v.Decl {
	const old, data, enables, value, i v.Name = "old", "data", "enables", "value", "i"
	all := v.Attribute{Of: old, Name: "range"}
	return v.Subprogram{
		Name: merged, Result: v.LogicVector,
		Params: []v.Object{{Name: old, Type: v.LogicVector}, {Name: data, Type: v.LogicVector}, {Name: enables, Type: v.LogicVector}},
		Decls:  []v.Decl{v.Object{Class: v.Variable, Name: value, Type: v.LogicVector.Of(all)}},
		Body: []v.Stmt{
			v.Set{Target: value, Value: old},
			v.For{Var: i, In: all, Body: v.Guard(v.IsHigh(enables.Of(v.Binary{Op: "/", X: i, Y: v.Int(8)})), v.Set{Target: value.Of(i), Value: data.Of(i)})},
			v.Return{Value: value},
		},
	}
}

// written gives the condition that a write has a 1 in this bit.
func written(place int) v.Expr {
	return and(v.IsHigh(v.Index(strobes, place/8)), v.IsHigh(v.Index(writeData, place)))
}

func raise(err int) v.Stmt { return v.Drive(v.Index(errors, err), v.High) }

// parameters gives the statements that hand the parameters' registers to the design.
func (w *wrapper) parameters(ports []names.Port) (apply []v.Stmt) {
	if len(w.Params) > 0 {
		w.decls = append(w.decls, v.Blank{}, v.Comment("Parameters, as written and as applied"))
	}
	values := w.Params
	for _, port := range ports {
		if port.Role != names.RoleParam {
			continue
		}
		var fields []v.Expr
		for _, value := range values[:len(port.Param.Port.Fields)] {
			var words []v.Expr
			for _, r := range value.Words {
				words = append(words, w.store(r))
			}
			words[len(words)-1] = extendTop(value, words[len(words)-1])
			fields = append(fields, words...)
		}
		applied := w.vector("applied_"+port.Name, port.Bits)
		values, w.wired[port.Name] = values[len(port.Param.Port.Fields):], applied
		apply = append(apply, v.Drive(applied, pack(fields)))
	}
	return apply
}

// extendTop widens the highest word of a value as far as the design's port has it.
func extendTop(value *regmap.Value, word v.Expr) v.Expr {
	top := value.Words[len(value.Words)-1]
	return extend(word, top.Width, top.Width+value.Bits()-value.Width(), top.Signed)
}

func (w *wrapper) control(apply []v.Stmt) {
	w.section("Control")
	w.decls = append(w.decls,
		bit(running), bit(starting), bit(live), bit(finished), bit(halted),
		bit(coreReset), bit(coreDone), bit(coreAtRest), bit(seedValid), bit(seedReady),
		vector(seedData, 64), vector(coreFault, 8),
		vector(status, w.Status.Width), vector(faults, w.Faults.Width), vector(errors, w.Errors.Width))
	w.body = append(w.body,
		v.Drive(coreReset, or(starting, v.Not(running))),
		v.Drive(seedData, pack([]v.Expr{w.store(w.SeedLow), w.store(w.SeedHigh)})),
		v.Drive(v.Index(status, regmap.StatusRunning), running),
		v.Drive(v.Index(status, regmap.StatusDone), finished),
		v.Drive(v.Index(status, regmap.StatusHalted), halted))
	w.commands(apply)
	var acknowledge []v.Stmt
	for i := range w.Errors.Flags {
		acknowledge = append(acknowledge, v.IfThen(written(i), v.Drive(v.Index(errors, i), v.Low)))
	}
	w.behaviours[w.Errors] = &behaviour{value: errors, onWrite: acknowledge}
	w.behaviours[w.Magic] = &behaviour{value: constant(w.Magic.Reset, w.Magic.Width)}
	w.behaviours[w.ID] = &behaviour{value: constant(w.ID.Reset, w.ID.Width)}
	w.behaviours[w.Depth] = &behaviour{value: v.LogicVector.Of(v.Name("to_unsigned").Of(depth(), v.Int(w.Depth.Width)))}
	w.behaviours[w.Status], w.behaviours[w.Faults] = &behaviour{value: status}, &behaviour{value: faults}
}

// halting gives the bit that a fault which halts has been raised. Results may still follow it.
func halting() (raised v.Expr) {
	for fault := range prim.FaultCount {
		if fault.Halts() {
			raised = or(raised, v.Index(faults, int(fault)))
		}
	}
	return raised
}

// commands starts and stops the design. Between its reset and its taking the seed
// it runs for a moment, which is why nothing counts until it is live.
func (w *wrapper) commands(apply []v.Stmt) {
	afresh := []v.Stmt{v.Drive(starting, v.High), v.Drive(finished, v.Low), v.Drive(halted, v.Low), v.Drive(faults, v.All(v.Low))}
	stop := lower(running, live, seedValid)
	start := append([]v.Stmt{v.Drive(running, v.High), v.Drive(live, v.Low), v.Drive(seedValid, v.High)}, afresh...)
	w.always = append(w.always,
		v.Drive(starting, v.Low),
		v.IfThen(and(v.IsHigh(seedValid), v.IsHigh(seedReady), v.IsLow(starting)), v.Drive(seedValid, v.Low), v.Drive(live, v.High)),
		v.IfThen(v.IsHigh(live),
			v.Drive(faults, or(faults, v.Slice(coreFault, 0, w.Faults.Width))), v.Drive(finished, coreDone), v.Drive(halted, and(halting(), coreAtRest))))
	w.behaviours[w.Command] = &behaviour{onWrite: append(
		v.Guard(or(written(regmap.CommandStart), written(regmap.CommandApply)), apply...),
		v.IfThen(written(regmap.CommandStart), start...),
		v.IfThen(written(regmap.CommandStop), stop...))}
	w.resets = slices.Concat(w.resets, stop, afresh, []v.Stmt{v.Drive(errors, v.All(v.Low))})
}

func (w *wrapper) interrupt() {
	w.section("The interrupt")
	w.decls = append(w.decls, vector(pending, w.IRQPending.Width))
	reached := v.Expr(v.Low)
	if len(w.reached) > 0 {
		reached = v.Flag(or(w.reached...))
	}
	w.body = append(w.body,
		v.Drive(v.Index(pending, regmap.IRQFIFO), reached),
		v.Drive(v.Index(pending, regmap.IRQFault), v.Flag(nonZero(faults))),
		v.Drive(v.Index(pending, regmap.IRQError), v.Flag(nonZero(errors))),
		v.Drive(v.Index(pending, regmap.IRQDone), finished))
	w.behaviours[w.IRQPending] = &behaviour{value: pending}
	wanted := and(pending, w.store(w.IRQEnable))
	w.always = append(w.always, v.Drive(irq, v.Low), v.IfThen(nonZero(wanted), v.Drive(irq, v.High)))
	w.resets = append(w.resets, v.Drive(irq, v.Low))
}

// registerProcess decodes with one if for each register, as GHDL's Verilog loses the default of a case.
func (w *wrapper) registerProcess() v.Stmt {
	const word, known v.Name = "word", "known"
	var reads, writes []v.Stmt
	for _, r := range w.Registers {
		b, found := w.behaviours[r], []v.Stmt{v.Comment(r.Name), v.Set{Target: known, Value: v.True}}
		picked := v.Equal(v.Unsigned.Of(address), v.Int(r.Offset/regmap.WordBytes))
		var fetch []v.Stmt
		if b.value != nil {
			fetch = []v.Stmt{v.Set{Target: word, Value: or(word, extend(b.value, r.Width, regmap.WordBits, r.Signed))}}
		}
		reads = append(reads, v.IfThen(picked, slices.Concat(found, fetch, b.onRead)...))
		if r.Access != regmap.ReadOnly {
			writes = append(writes, v.IfThen(picked, slices.Concat(found, b.onWrite)...))
		}
	}
	process := v.Clocked("registers", w.clock, append(w.always,
		v.Set{Target: word, Value: v.All(v.Low)}, v.Set{Target: known, Value: v.False},
		v.Blank{}, v.IfThen(v.IsHigh(reading), append(reads, v.Drive(readData, word))...),
		v.Blank{}, v.IfThen(v.IsHigh(writing), writes...),
		v.Blank{}, v.IfThen(and(v.IsHigh(or(reading, writing)), v.Not(known)), raise(regmap.ErrorAddress)),
		v.IfThen(w.inReset, w.resets...))...)
	process.Decls = []v.Decl{
		v.Object{Class: v.Variable, Name: word, Type: v.Vector(v.LogicVector, regmap.WordBits)},
		v.Object{Class: v.Variable, Name: known, Type: v.Boolean},
	}
	return process
}
