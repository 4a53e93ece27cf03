package peripheral

import (
	"fmt"
	"math/bits"

	"samplec/firmware/regmap"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// channel is the signals around one stream's FIFO. A row of it has the beat's registers side by side.
type channel struct {
	*regmap.Stream
	valid, ready, data    v.Name // the design's ports
	push, pop, tail, head v.Name
	offered, count, level v.Name
}

func (w *wrapper) stream(index int, s *regmap.Stream, ports []names.Port) {
	w.section("The stream " + s.Name)
	stem, width := "ch_"+s.Name+"_", 0
	for _, value := range s.Values {
		width += value.Width()
	}
	width = max(width, 1)
	c := &channel{
		Stream: s, valid: w.bit(stem + "tvalid"), ready: w.bit(stem + "tready"), data: w.vector(stem+"tdata", s.Port.Bits()),
		push: w.bit(stem + "push"), pop: w.bit(stem + "pop"), offered: w.bit(stem + "offered"),
		tail: w.vector(stem+"tail", width), head: w.vector(stem+"head", width), count: w.vector(stem+"count", regmap.LevelBits),
	}
	for _, port := range ports {
		if port.Stream == s.Stream {
			w.wired[port.Name] = map[names.Role]v.Name{names.RoleValid: c.valid, names.RoleReady: c.ready, names.RoleData: c.data}[port.Role]
		}
	}
	if s.Port.Input {
		w.input(c)
	} else {
		w.output(c)
	}
	threshold := w.store(s.Threshold)
	w.behaviours[s.Level] = &behaviour{value: c.level}
	w.reached = append(w.reached, and(nonZero(threshold), v.Binary{Op: ">=", X: v.Unsigned.Of(c.level), Y: v.Unsigned.Of(threshold)}))
	w.body = append(w.body, v.Instance{
		Label: v.Name(fmt.Sprint("fifo_", index)), Entity: w.entity + "_fifo",
		Generics: []v.Pair{{Key: fifoWidth, Value: v.Int(width)}, {Key: depthLog2, Value: depthLog2}},
		Ports: []v.Pair{
			{Key: fifoClock, Value: w.clock}, {Key: fifoClear, Value: starting}, {Key: fifoPush, Value: c.push}, {Key: fifoTail, Value: c.tail},
			{Key: fifoPop, Value: c.pop}, {Key: fifoHead, Value: c.head}, {Key: fifoOffered, Value: c.offered}, {Key: fifoCount, Value: c.count},
		},
	})
}

func (c *channel) full() v.Expr { return c.count.Of(depthLog2) }

// input gathers a beat in registers. A stopped design has no room, since START would empty the FIFO.
func (w *wrapper) input(c *channel) {
	var row, fields []v.Expr
	w.behaviours[c.Last] = &behaviour{}
	at := 0
	for _, value := range c.Values {
		for _, r := range value.Words {
			row = append(row, w.store(r))
		}
		fields = append(fields, extend(v.Slice(c.head, at, value.Width()), value.Width(), value.Bits(), value.Signed()))
		at += value.Width()
	}
	last := w.behaviours[c.Last]
	last.onWrite = append(last.onWrite, v.IfThen(v.IsHigh(v.Index(strobes, regmap.WordBytes-1)), v.If{
		Cond: and(v.IsHigh(running), v.IsLow(c.full())), Then: []v.Stmt{v.Drive(c.push, v.High)}, Else: []v.Stmt{raise(regmap.ErrorFull)},
	}))
	c.level = w.vector("ch_"+c.Name+"_room", regmap.LevelBits)
	room := v.LogicVector.Of(v.Binary{Op: "-", X: depth(), Y: v.Unsigned.Of(c.count)})
	w.always = append(w.always, v.Drive(c.push, v.Low))
	w.body = append(w.body,
		v.Drive(c.level, v.When{Then: room, Cond: v.IsHigh(running), Else: v.All(v.Low)}),
		v.Drive(c.tail, pack(row)), v.Drive(c.data, pack(fields)),
		v.Drive(c.valid, and(c.offered, live)), v.Drive(c.pop, and(c.valid, c.ready)))
}

func (w *wrapper) output(c *channel) {
	c.level = c.count
	at := 0
	for _, r := range c.Words() {
		b := &behaviour{onRead: []v.Stmt{v.IfThen(v.IsLow(c.offered), raise(regmap.ErrorEmpty))}}
		if r.Width > 0 {
			b.value = v.Slice(c.head, at, r.Width)
		}
		if r.Pops {
			b.onRead = append(b.onRead, v.Drive(c.pop, c.offered))
		}
		w.behaviours[r], at = b, at+r.Width
	}
	w.always = append(w.always, v.Drive(c.pop, v.Low))
	w.body = append(w.body, v.Drive(c.push, and(c.valid, live, v.Not(c.full()))))
	w.serialize(c)
}

// serialize pushes the lanes of a beat one by one, and takes the beat with the last.
func (w *wrapper) serialize(c *channel) {
	rows := c.lanes()
	last := len(rows) - 1
	if last == 0 {
		w.body = append(w.body, v.Drive(c.tail, rows[0]), v.Drive(c.ready, and(live, v.Not(c.full()))))
		return
	}
	lane := w.vector("ch_"+c.Name+"_lane", bits.Len(uint(last)))
	is := func(i int) v.Expr { return v.Equal(v.Unsigned.Of(lane), v.Int(i)) }
	picked := rows[last]
	for i := last - 1; i >= 0; i-- {
		picked = v.When{Then: rows[i], Cond: is(i), Else: picked}
	}
	w.body = append(w.body, v.Drive(c.tail, picked), v.Drive(c.ready, v.When{Then: c.push, Cond: is(last), Else: v.Low}))
	w.always = append(w.always,
		v.IfThen(v.IsHigh(c.push), v.Drive(lane, v.LogicVector.Of(increment(v.Unsigned.Of(lane))))),
		v.IfThen(v.IsHigh(or(c.ready, starting)), v.Drive(lane, v.All(v.Low))))
}

// lanes gives the row for each lane of the design's tdata.
func (c *channel) lanes() (rows []v.Expr) {
	if len(c.Values) == 0 {
		return []v.Expr{pack(nil)}
	}
	for at := 0; at < c.Port.Bits(); {
		var fields []v.Expr
		for _, value := range c.Values {
			fields, at = append(fields, v.Slice(c.data, at, value.Width())), at+value.Bits()
		}
		rows = append(rows, pack(fields))
	}
	return rows
}
