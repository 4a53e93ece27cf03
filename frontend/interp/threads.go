package interp

import (
	"context"
	"slices"

	"samplec/internal/prim"
)

// queue is threads in the order they came.
type queue struct {
	threads []*thread
	head    int
}

func (q *queue) push(t *thread) {
	if q.head > len(q.threads)/2 {
		q.threads, q.head = slices.Delete(q.threads, 0, q.head), 0
	}
	q.threads = append(q.threads, t)
}

// pop gives nil if the queue is empty.
func (q *queue) pop() *thread {
	if q.head == len(q.threads) {
		return nil
	}
	q.head++
	return q.threads[q.head-1]
}

// channel is the threads that wait on an MVar, and those that used each end last.
type channel struct {
	queue
	putter, taker *thread
}

// scheduler holds the threads of a run.
type scheduler struct {
	ready       queue
	alive       []*thread // oldest first
	streamUsers []*thread
	raced       bool
	forks       int
	refusals    int // by Options.Allow, in a row
}

func (s *scheduler) reset(first *thread) {
	s.ready = queue{threads: append(s.ready.threads[:0], first)}
	s.alive, s.forks, s.refusals = append(s.alive[:0], first), 0, 0
	clear(s.streamUsers)
}

// use notes that t uses a stream, or one end of an MVar.
func (s *scheduler) use(last **thread, t *thread) {
	s.raced, *last = s.raced || *last != nil && *last != t, t
}

// Raced reports whether two threads have used one stream, or one end of an MVar.
// What the program does may then depend on the order that they run in.
func (m *Machine) Raced() bool { return m.raced }

// schedule gives the threads turns until the run ends.
func (m *Machine) schedule(ctx context.Context) (Outcome, error) {
	end := Blocked
	for t := m.ready.pop(); t != nil && m.refusals <= 2*len(m.alive); t = m.ready.pop() {
		how, err := m.execute(ctx, t)
		switch {
		case err != nil || how == halts && m.options.Allow == nil:
			return Outcome{End: Halted}, err
		case how == retries:
			return Outcome{End: Retried}, nil
		case how == finishes && m.ports.Result != nil:
			return Outcome{End: Finished, Result: m.beat}, nil
		case how == yields || how == isRefused:
			m.ready.push(t)
		case how != blocks:
			if how == halts {
				end = Halted
			} else if how == finishes && end != Halted {
				end = Finished
			}
			m.refusals = 0
			m.alive = slices.DeleteFunc(m.alive, func(other *thread) bool { return other == t })
		}
	}
	return Outcome{End: end, Waits: m.waits()}, nil
}

// allowed asks whether t may do an effect now. If not, t will come to it again.
func (m *Machine) allowed(t *thread, in *instruction) bool {
	switch in.action.Effect {
	case prim.Sample, prim.Bits, prim.Read, prim.Write, prim.Fork, prim.PutMVar, prim.TakeMVar, prim.Finish, prim.Retry:
		if !m.options.Allow(t.number, in.action) {
			t.pc, t.waiting = t.pc-1, in
			m.refusals++
			return false
		}
		m.refusals = 0
	}
	return true
}

func (m *Machine) waits() []Wait {
	var waits []Wait
	for _, t := range m.alive {
		wait := Wait{Pos: t.waiting.pos, For: "its turn"}
		switch action := t.waiting.action; action.Effect {
		case prim.Sample, prim.Bits:
			wait.For = "more of the input entropy"
		case prim.PutMVar:
			wait.For = "room in a full MVar"
		case prim.TakeMVar:
			wait.For = "a value in an empty MVar"
		case prim.Read:
			wait.For = "more of the input " + m.ports.Streams[action.N].Name
		}
		waits = append(waits, wait)
	}
	return waits
}

func (m *Machine) fork(computation value, in *instruction) turn {
	if len(m.alive) >= MaxThreads {
		return m.halt(prim.FaultThreads, in.pos)
	}
	child := &thread{}
	child.start(computation.ref.fn, computation)
	m.forks++
	child.number = m.forks
	m.alive = append(m.alive, child)
	m.ready.push(child)
	return goesOn
}

// put fills an MVar. Those that wait on an empty MVar all want to take.
func (m *Machine) put(t *thread, in *instruction) turn {
	r := t.registers()
	mvar, content := r[in.args[0]].ref, r[in.args[1]]
	m.use(&mvar.channel.putter, t)
	if len(mvar.fields) > 0 {
		return t.waitOn(mvar, in)
	}
	if taker := mvar.channel.pop(); taker != nil {
		taker.registers()[taker.waiting.dst] = content
		m.ready.push(taker)
	} else {
		mvar.fields = append(mvar.fields, content)
	}
	return yields
}

// take empties an MVar. Those that wait on a full MVar all want to put.
func (m *Machine) take(t *thread, in *instruction) turn {
	r := t.registers()
	mvar := r[in.args[0]].ref
	m.use(&mvar.channel.taker, t)
	if len(mvar.fields) == 0 {
		return t.waitOn(mvar, in)
	}
	r[in.dst], mvar.fields = mvar.fields[0], mvar.fields[:0]
	if putter := mvar.channel.pop(); putter != nil {
		mvar.fields = append(mvar.fields, putter.registers()[putter.waiting.args[1]])
		m.ready.push(putter)
	}
	return yields
}

func (t *thread) waitOn(mvar *object, in *instruction) turn {
	t.waiting = in
	mvar.channel.push(t)
	return blocks
}
