package kernel

import (
	"samplec/internal/limb"
	"samplec/sim/wasm"
)

// Limits bound the pieces of the code.
type Limits struct {
	// Function is about the most operations in a function. wazero's time to
	// compile one grows faster than its size.
	Function int
	// Locals is how many slots may stay in locals. Beyond the processor's
	// registers, wazero moves them to and fro at every branch.
	Locals int
}

// DefaultLimits gives the limits that simulations use.
func DefaultLimits() Limits { return Limits{Function: 2000, Locals: 4} }

// shortChain is the most cases that are tested in turn, rather than by a table.
const shortChain = 3

// plannedStage is a stage whose bodies are planned and small enough.
type plannedStage struct {
	selector *limb.Value
	plans    []*plan
}

type compiler struct {
	*storage
	limits    Limits
	functions []*wasm.Function
}

// Compile gives a WebAssembly module whose entry, called with 0, runs the loop
// for at least one cycle. A stage's selector must be a Var or a constant.
func Compile(k *Kernel, limits Limits) []byte {
	var stages []plannedStage
	size := 0
	for _, stage := range k.Stages {
		stages = append(stages, planStage(stage, limits.Function)...)
	}
	for _, stage := range stages {
		size += sizeOf(stage.plans)
	}
	c := &compiler{storage: newStorage(k, stages), limits: limits}
	main := c.newFunction()
	whole := size <= limits.Function
	var promoted []Slot
	if whole {
		promoted = c.promote(main.Function, stages, limits.Locals)
	}
	for _, slot := range promoted {
		main.copy(c.home(slot), location{offset: slot.Offset()})
	}
	main.loop(func() {
		for i, stage := range stages {
			if whole || sizeOf(stage.plans) < limits.Function/len(stages) {
				main.dispatch(i, stage.selector, stage.plans)
			} else {
				c.callStage(main, i, stage)
			}
		}
	})
	for _, slot := range promoted {
		main.copy(location{offset: slot.Offset()}, c.home(slot))
	}
	return wasm.Encode(c.functions, c.bytes)
}

// planStage plans a stage. What a body has beyond size goes into further stages.
func planStage(stage Stage, size int) []plannedStage {
	stages := []plannedStage{{selector: stage.Selector}}
	for _, body := range stage.Bodies {
		if len(body.Effects) == 0 || body.Wait.Is(1) {
			continue
		}
		for i, part := range cut(body, size) {
			if i == len(stages) {
				stages = append(stages, plannedStage{selector: stage.Selector})
			}
			stages[i].plans = append(stages[i].plans, newPlan(part))
		}
	}
	return stages
}

// cut cuts a body into parts of about size operations. Logic that parts share is
// repeated, so a part always gets at least as much that is new.
func cut(body Body, size int) []Body {
	var parts []Body
	partOf := map[*limb.Value]int{}
	start, fresh, repeated := 0, 0, 0
	var visit func(values ...*limb.Value)
	visit = func(values ...*limb.Value) {
		for _, v := range values {
			if v == nil || len(v.Args) == 0 || partOf[v] == len(parts)+1 {
				continue
			}
			if partOf[v] == 0 {
				fresh++
			} else {
				repeated++
			}
			partOf[v] = len(parts) + 1
			visit(v.Args...)
		}
	}
	for i, effect := range body.Effects {
		visit(effect.When, effect.Value, effect.Address)
		// Stores may overlap, so they stay together and in order.
		if fresh += 2; fresh > max(size, repeated) && effect.Address == nil || i == len(body.Effects)-1 {
			parts = append(parts, Body{Case: body.Case, Wait: body.Wait, Effects: body.Effects[start : i+1]})
			start, fresh, repeated = i+1, 0, 0
		}
	}
	return parts
}

func sizeOf(plans []*plan) int {
	size := 0
	for _, p := range plans {
		size += p.size()
	}
	return size
}

func (c *compiler) newFunction() *function {
	f := &function{Function: &wasm.Function{}, storage: c.storage}
	c.functions = append(c.functions, f.Function)
	f.get(location{offset: c.bytes - 8})
	f.Op(wasm.Drop)
	return f
}

// loop writes the loop around one cycle.
func (f *function) loop(cycle func()) {
	f.Open(wasm.Loop, wasm.Void)
	for _, slot := range f.copied {
		f.copy(f.copies[slot], f.home(slot))
	}
	cycle()
	f.set(f.home(Cycle), func() {
		f.get(f.home(Cycle))
		f.Const(1)
		f.Op(wasm.I64Add)
	})
	f.get(f.home(Cycle))
	f.get(f.home(Limit))
	f.Op(wasm.I64LtU)
	f.Op(wasm.BrIf, 0)
	f.Op(wasm.End)
}

// callStage shares a stage's bodies among functions, and has main call the right one.
func (c *compiler) callStage(main *function, index int, stage plannedStage) {
	var arms []arm
	for rest := stage.plans; len(rest) > 0; {
		count, size := 1, rest[0].size()
		for ; count < len(rest) && size+rest[count].size() <= c.limits.Function; count++ {
			size += rest[count].size()
		}
		number := len(c.functions)
		c.newFunction().dispatch(index, stage.selector, rest[:count])
		call := arm{write: func() {
			main.Op(wasm.LocalGet, base)
			main.Op(wasm.Call, number)
		}}
		for _, p := range rest[:count] {
			call.cases = append(call.cases, p.Case)
		}
		arms, rest = append(arms, call), rest[count:]
	}
	main.branchTo(index, stage.selector, arms)
}

// arm is the code for some values of a selector.
type arm struct {
	cases []int // rising
	write func()
}

func (f *function) dispatch(stage int, selector *limb.Value, plans []*plan) {
	arms := make([]arm, len(plans))
	for i, p := range plans {
		arms[i] = arm{[]int{p.Case}, (&bodyWriter{f, p, stage}).write}
	}
	f.branchTo(stage, selector, arms)
}

// branchTo writes the choice among arms.
func (f *function) branchTo(stage int, selector *limb.Value, arms []arm) {
	cases := 0
	for _, a := range arms {
		cases += len(a.cases)
	}
	switch {
	case selector.IsConst():
		for _, a := range arms {
			if a.cases[0] == int(selector.N) {
				a.write()
			}
		}
	case cases <= shortChain && cases == len(arms):
		f.chain(f.oldValue(Slot(selector.N), stage), arms)
	default:
		f.table(f.oldValue(Slot(selector.N), stage), arms)
	}
}

func (f *function) chain(selector location, arms []arm) {
	if len(arms) == 0 {
		return
	}
	f.get(selector)
	f.Const(int64(arms[0].cases[0]))
	f.Op(wasm.I64Eq)
	f.Open(wasm.If, wasm.Void)
	arms[0].write()
	f.Op(wasm.Else)
	f.chain(selector, arms[1:])
	f.Op(wasm.End)
}

// table nests a block for each arm, so that leaving block i enters arm i.
func (f *function) table(selector location, arms []arm) {
	first := arms[0].cases[0]
	var targets []int
	for i, a := range arms {
		for _, value := range a.cases {
			for first+len(targets) < value {
				targets = append(targets, len(arms))
			}
			targets = append(targets, i)
		}
	}
	for range len(arms) + 1 {
		f.Open(wasm.Block, wasm.Void)
	}
	f.get(selector)
	if first > 0 {
		f.Const(int64(first))
		f.Op(wasm.I64Sub)
	}
	f.Op(wasm.I32WrapI64)
	f.Op(wasm.BrTable, append(append([]int{len(targets)}, targets...), len(arms))...)
	for i, a := range arms {
		f.Op(wasm.End)
		a.write()
		f.Op(wasm.Br, len(arms)-1-i)
	}
	f.Op(wasm.End)
}
