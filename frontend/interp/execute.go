package interp

import (
	"context"
	"slices"

	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// frame is a place in a running function.
type frame struct {
	fn       *function
	base, pc int32
}

// handler is an open try.
type handler struct {
	resume frame
	depth  int
	caught register
}

// thread is one line of control.
type thread struct {
	frame
	number   int
	callers  []frame
	handlers []handler
	stack    []value
	waiting  *instruction // the effect that blocks it
}

func (t *thread) start(fn *function, closure value) {
	*t = thread{frame: frame{fn: fn}, callers: t.callers[:0], handlers: t.handlers[:0], stack: t.stack}
	t.reserve(fn.slots)
	t.stack[0] = closure
}

// reserve makes the stack hold so many slots, and reports whether it may.
func (t *thread) reserve(slots int) bool {
	if slots > len(t.stack) {
		if slots > MaxSlots {
			return false
		}
		t.stack = slices.Grow(t.stack, min(2*slots, MaxSlots)-len(t.stack))
		t.stack = t.stack[:min(cap(t.stack), MaxSlots)]
	}
	return true
}

func (t *thread) registers() []value { return t.stack[t.base:] }

// turn is how a thread's turn ended.
type turn uint8

const (
	goesOn turn = iota // it has not
	yields
	blocks
	isRefused
	exits
	finishes
	retries
	halts
)

// execute gives t a turn. It is one function because it is the inner loop.
func (m *Machine) execute(ctx context.Context, t *thread) (turn, error) {
	code, r := t.fn.code, t.registers()
	for {
		in := &code[t.pc]
		t.pc++
		switch in.op {
		case opConstant:
			r[in.dst] = in.constant
		case opMove:
			r[in.dst] = r[in.a]
		case opField:
			r[in.dst] = r[in.a].ref.fields[in.b]
		case opOperator:
			result, faults := in.operator(r, in.args)
			r[in.dst] = result
			if faults != 0 {
				m.raise(faults, in.pos)
			}
		case opBuild:
			if !m.mayMake(len(in.args)) {
				return m.halt(prim.FaultHeap, in.pos), nil
			}
			r[in.dst] = value{in.constant.n, &object{fields: gather(r, in.args), fn: in.fn}}
		case opIndex:
			element := elementAt(r[in.a], r[in.b])
			if element == nil {
				return m.halt(prim.FaultIndex, in.pos), nil
			}
			r[in.dst] = *element
		case opLength:
			r[in.dst] = value{n: num.Of(int64(len(r[in.a].ref.fields)))}
		case opJump:
			t.pc = in.target
		case opUnless:
			if r[in.a].n.Is(0) {
				t.pc = in.target
			}
		case opSwitch:
			t.pc = in.args[r[in.a].n.Int64()]
		case opCall, opTailCall:
			if end, err := m.countCall(ctx, in.pos); end != goesOn {
				return end, err
			}
			if !t.enter(in) {
				return m.halt(prim.FaultStack, in.pos), nil
			}
			code, r = t.fn.code, t.registers()
		case opReturn:
			if len(t.callers) == 0 {
				return exits, nil
			}
			result := r[in.a]
			t.frame, t.callers = t.callers[len(t.callers)-1], t.callers[:len(t.callers)-1]
			code, r = t.fn.code, t.registers()
			r[code[t.pc-1].dst] = result
		case opRecall:
			r[in.a] = value{n: num.Of(m.faultCount)}
			if in.memo.known {
				r[in.dst], t.pc = in.memo.value, in.target
			}
		case opRemember:
			*in.memo = memo{known: r[in.a].n.Is(m.faultCount), value: r[in.dst]}
		case opTry:
			t.handlers = append(t.handlers, handler{frame{t.fn, t.base, in.target}, len(t.callers), in.dst})
		case opEndTry:
			t.handlers = t.handlers[:len(t.handlers)-1]
		case opEffect:
			if end, err := m.act(ctx, t, in); end != goesOn || err != nil {
				return end, err
			}
			code, r = t.fn.code, t.registers()
		}
	}
}

// enter makes a call, and reports whether the stack had room for it.
func (t *thread) enter(call *instruction) bool {
	r, fn := t.registers(), call.fn
	if fn == nil {
		fn = r[call.a].ref.fn
	}
	if fn.translate != nil {
		fn.translate()
	}
	if call.op == opTailCall {
		copy(r, r[call.a:call.a+call.b+1])
	} else {
		t.callers = append(t.callers, t.frame)
		t.base += call.a
	}
	t.fn, t.pc = fn, 0
	return len(t.callers) <= MaxFrames && t.reserve(int(t.base)+fn.slots)
}

// unwind hands a raised value to the nearest handler, and reports whether there is one.
func (t *thread) unwind(raised value) bool {
	if len(t.handlers) == 0 {
		return false
	}
	h := t.handlers[len(t.handlers)-1]
	t.frame, t.callers, t.handlers = h.resume, t.callers[:h.depth], t.handlers[:len(t.handlers)-1]
	t.registers()[h.caught] = raised
	return true
}

func gather(r []value, args []register) []value {
	fields := make([]value, len(args))
	for i, arg := range args {
		fields[i] = r[arg]
	}
	return fields
}

// elementAt finds an element of a table or an array, or gives nil.
func elementAt(of, index value) *value {
	if i := index.n.Uint64(); i < uint64(len(of.ref.fields)) {
		return &of.ref.fields[i]
	}
	return nil
}

func (m *Machine) halt(fault prim.Fault, pos diag.Pos) turn {
	m.raise(fault.Set(), pos)
	return halts
}

// pollEvery is the calls between looks at the context.
const pollEvery = 1 << 14

// countCall enforces the limits. Every loop makes a call or a retry, which come here.
func (m *Machine) countCall(ctx context.Context, pos diag.Pos) (turn, error) {
	m.calls++
	m.untilPoll--
	if m.untilPoll > 0 && m.calls <= m.options.MaxCalls {
		return goesOn, nil
	}
	m.untilPoll = pollEvery
	switch {
	case ctx.Err() != nil:
		return halts, ctx.Err()
	case m.calls > m.options.MaxCalls:
		return halts, m.stuck(pos)
	}
	return goesOn, nil
}

// stuck blames the restarts if there are many, and else the loop that pos is in.
func (m *Machine) stuck(pos diag.Pos) error {
	const many = 100
	if m.retries < many {
		return &StuckError{Pos: pos, Calls: m.options.MaxCalls}
	}
	if m.lastRaise.Known() {
		pos = m.lastRaise
	}
	return &StuckError{Pos: pos, Calls: m.options.MaxCalls, Retries: m.retries}
}

func (m *Machine) progress() { m.calls, m.retries = 0, 0 }
