package interp

import (
	"context"
	"errors"
	"io"
	"math"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
)

// act does a primitive effect for t.
func (m *Machine) act(ctx context.Context, t *thread, in *instruction) (turn, error) {
	r, n := t.registers(), in.action.N
	if m.options.Allow != nil && !m.allowed(t, in) {
		return isRefused, nil
	}
	r[in.dst] = value{}
	switch in.action.Effect {
	case prim.Sample, prim.Bits:
		return m.draw(t, in)
	case prim.Param:
		r[in.dst] = m.tuple(m.ports.Params[n], m.options.Params[n])
	case prim.Read:
		m.use(&m.streamUsers[n], t)
		fields, err := m.options.Read(n)
		if err != nil {
			return t.starve(in, err)
		}
		r[in.dst] = m.tuple(m.ports.Streams[n], fields)
		m.progress()
		return yields, ctx.Err()
	case prim.Write:
		m.use(&m.streamUsers[n], t)
		m.progress()
		return yields, m.options.Write(n, m.export(m.ports.Streams[n], r, in.args))
	case prim.Fork:
		return m.fork(r[in.args[0]], in), nil
	case prim.NewMVar:
		r[in.dst] = value{ref: &object{channel: &channel{}}}
	case prim.PutMVar:
		return m.put(t, in), nil
	case prim.TakeMVar:
		return m.take(t, in), nil
	case prim.Raise, prim.Finish, prim.Retry, prim.Halt:
		return m.escape(ctx, t, in)
	default:
		return m.access(r, in), nil
	}
	return goesOn, nil
}

// access does an effect on a reference or an array.
func (m *Machine) access(r []value, in *instruction) turn {
	first := r[in.args[0]]
	switch in.action.Effect {
	case prim.NewRef, prim.NewArray:
		size := 1
		if in.action.Effect == prim.NewArray {
			size = in.action.N
		}
		if !m.mayMake(size) {
			return m.halt(prim.FaultHeap, in.pos)
		}
		cells := make([]value, size)
		for i := range cells {
			cells[i] = first
		}
		r[in.dst] = value{ref: &object{fields: cells}}
	case prim.ReadRef:
		r[in.dst] = first.ref.fields[0]
	case prim.WriteRef:
		first.ref.fields[0] = r[in.args[1]]
	default:
		element := elementAt(first, r[in.args[1]])
		switch {
		case element == nil:
			return m.halt(prim.FaultIndex, in.pos)
		case in.action.Effect == prim.Get:
			r[in.dst] = *element
		default:
			*element = r[in.args[2]]
		}
	}
	return goesOn
}

// escape does an effect that never returns.
func (m *Machine) escape(ctx context.Context, t *thread, in *instruction) (turn, error) {
	switch in.action.Effect {
	case prim.Raise:
		m.lastRaise = in.pos
		if !t.unwind(t.registers()[in.args[0]]) {
			return m.halt(prim.FaultException, in.pos), nil
		}
		return goesOn, nil
	case prim.Finish:
		m.progress()
		if m.ports.Result != nil {
			m.export(m.ports.Result, t.registers(), in.args)
		}
		return finishes, nil
	case prim.Retry:
		m.retries++
		if end, err := m.countCall(ctx, in.pos); end != goesOn {
			return end, err
		}
		return retries, nil
	}
	fault, pos := prim.Fault(in.action.N), in.pos
	if fault == prim.FaultException && m.lastRaise.Known() {
		pos = m.lastRaise
	}
	return m.halt(fault, pos), nil
}

// starve blocks t if err is the end of the input that it reads.
func (t *thread) starve(in *instruction, err error) (turn, error) {
	if !errors.Is(err, io.EOF) {
		return halts, err
	}
	t.waiting = in
	return blocks, nil
}

func (m *Machine) draw(t *thread, in *instruction) (turn, error) {
	bits := in.action.N
	if in.action.Effect == prim.Sample {
		bits = m.ports.Format.Frac - 1
	}
	word, err := m.options.Draws.Draw(bits)
	if err != nil {
		return t.starve(in, err)
	}
	word &= 1<<bits - 1
	switch dst := &t.registers()[in.dst]; {
	case in.action.Effect == prim.Bits:
		dst.n = num.OfUint(word)
	case m.options.Float:
		finer, _ := m.refine.Draw(floatSampleBits)
		*dst = ofFloat(floatSample(word, bits, finer))
	default:
		dst.n = num.OfUint(2*word + 1)
	}
	return goesOn, nil
}

// floatSampleBits is the most random bits with which a sample is still an odd
// multiple of a power of two, and so below 1, in float64.
const floatSampleBits = 52

// floatSample gives a sample whose leading bits are the draw. It lies within one
// ulp of the fixed-point sample, so that runs from one seed can be compared.
func floatSample(draw uint64, bits int, finer uint64) float64 {
	k := (draw<<(64-bits) | finer>>bits) >> (64 - floatSampleBits)
	return float64(2*k+1) * 0x1p-53
}

func (m *Machine) tuple(port *abi.Port, fields []abi.Value) value {
	members := make([]value, len(port.Fields))
	for i, field := range port.Fields {
		members[i] = m.compiler.scalar(fields[i], field.Type)
	}
	return value{ref: &object{fields: members}}
}

// export puts a port's fields in m.beat.
func (m *Machine) export(port *abi.Port, r []value, args []register) []abi.Value {
	m.beat = m.beat[:0]
	for i, field := range port.Fields {
		v := r[args[i]]
		if m.compiler.isFloat(field.Type) {
			m.beat = append(m.beat, abi.Value{Raw: nearest(v.float(), field.Type.Format), Real: v.float()})
		} else {
			m.beat = append(m.beat, abi.Value{Raw: v.n, Real: field.Type.Real(v.n)})
		}
	}
	return m.beat
}

// nearest gives the raw value of the format that is nearest to x.
func nearest(x float64, format num.Format) num.Int {
	scaled, limit := math.RoundToEven(math.Ldexp(x, format.Frac)), math.Ldexp(1, format.Width()-1)
	switch {
	case scaled >= limit:
		return format.Range().Hi
	case scaled > -limit:
		return num.Of(int64(scaled))
	}
	return format.Range().Lo
}
