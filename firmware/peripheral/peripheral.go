// Package peripheral wraps a design in the VHDL of its register map.
//
// A front end turns each transfer of its bus into a read or a write strobe of one
// cycle, and always answers in the next, so nothing behind it can hang the bus.
// Behind it are the registers, a FIFO for each stream, and a copy of the design
// that has a seed stream. Strobes are at least three cycles apart (two, from a
// write to a read), which lets a FIFO move, and a seed be taken, a little late.
package peripheral

import (
	"fmt"
	"slices"
	"strings"

	"samplec/firmware/regmap"
	"samplec/internal/num"
	"samplec/rtl"
	"samplec/rtl/names"
	"samplec/vhdl"
	v "samplec/vhdl/syntax"
)

// Bus is a choice of --bus.
type Bus string

// The buses.
const (
	AXILite  Bus = "axi-lite"
	Wishbone Bus = "wishbone"
)

// Entity gives the name of a design's peripheral.
func (b Bus) Entity(design string) string {
	return design + "_" + strings.ReplaceAll(string(b), "-", "_")
}

// Title names the bus in full.
func (b Bus) Title() string {
	if b == AXILite {
		return "AXI4-Lite"
	}
	return "Wishbone B4 classic"
}

// What a front end and the registers share.
const (
	reading   v.Name = "reading"
	writing   v.Name = "writing"
	address   v.Name = "address"
	writeData v.Name = "write_data"
	strobes   v.Name = "strobes"
	readData  v.Name = "read_data"
	irq       v.Name = "irq"
	depthLog2 v.Name = "FIFO_DEPTH_LOG2"
)

// wrapper is the peripheral's entity, as it is being built.
type wrapper struct {
	*regmap.Map
	*front
	entity v.Name
	// scope names what comes from the source. All such names have a prefix that no fixed one has.
	scope *names.Scope
	decls []v.Decl
	body  []v.Stmt

	// The parts of the registers' process.
	always, resets []v.Stmt
	behaviours     map[*regmap.Register]*behaviour
	wired          map[string]v.Expr // by the name of the design's port
	reached        []v.Expr          // for each FIFO, that its level has reached its threshold
}

// Emit gives the text of the peripheral's file, which stands alone.
func Emit(module *rtl.Module, registers *regmap.Map, bus Bus) []byte {
	w := &wrapper{
		Map: registers, front: bus.front(registers.AddressBits()), entity: v.Name(bus.Entity(registers.Name)),
		scope: names.NewScope(), behaviours: map[*regmap.Register]*behaviour{}, wired: map[string]v.Expr{},
	}
	seeded := *module
	seeded.Reseed = true
	core, ports := vhdl.Units(&seeded, string(w.entity+"_core"))
	header := []v.Unit{
		v.Comment(fmt.Sprintf("%s from %s. Do not edit.", names.Generated, w.Origin)),
		v.Comment(""),
		v.Comment(fmt.Sprintf("Entity %s, the last in this file, is a peripheral for %s, in VHDL-93 or VHDL-2008.", w.entity, bus.Title())),
		v.Comment(fmt.Sprintf("It takes %d bytes of addresses. %s.md has its registers, and %[2]s.h is its driver.", w.Size(), w.Name)),
		v.Blank{},
	}
	return v.Print(slices.Concat(header, core, []v.Unit{v.Blank{}}, fifoEntity(w.entity+"_fifo"), []v.Unit{v.Blank{}, w.build(ports)})...)
}

func (w *wrapper) build(ports []names.Port) v.Entity {
	w.decls = slices.Concat([]v.Decl{mergeFunction(), v.Blank{}, v.Comment("The bus")}, w.front.decls, []v.Decl{
		bit(reading), bit(writing), vector(address, w.AddressBits()-2),
		vector(writeData, regmap.WordBits), vector(strobes, regmap.WordBytes), vector(readData, regmap.WordBits),
	})
	w.control(w.parameters(ports))
	if !slices.ContainsFunc(ports, func(port names.Port) bool { return port.Role == names.RoleDone }) {
		w.body = append(w.body, v.Drive(coreDone, v.Low))
	}
	for i, stream := range w.Streams {
		w.stream(i, stream, ports)
	}
	w.interrupt()
	tooDeep := v.Assert{
		Cond:    v.Binary{Op: "<", X: depthLog2, Y: v.Int(regmap.LevelBits)},
		Message: v.String(fmt.Sprintf("%s must be below %d", depthLog2, regmap.LevelBits)),
	}
	return v.Entity{
		Name: w.entity, Architecture: "rtl",
		Generics: []v.Object{{
			Name: depthLog2, Type: v.Name("positive"), Init: v.Int(regmap.DefaultDepthLog2), Comment: "each FIFO holds 2**this beats",
		}},
		Ports: append(w.ports, v.Object{Name: irq, Mode: v.Out, Type: v.Logic, Init: v.Low, Comment: "a level, active high"}),
		Decls: w.decls,
		Body: slices.Concat([]v.Stmt{tooDeep, v.Blank{}}, w.front.body, []v.Stmt{v.Blank{}, w.registerProcess()},
			w.body, []v.Stmt{v.Blank{}, w.instance(ports)}),
	}
}

func (w *wrapper) instance(ports []names.Port) v.Stmt {
	fixed := map[names.Role]v.Expr{
		names.RoleClock: w.clock, names.RoleReset: coreReset, names.RoleFault: coreFault, names.RoleDone: coreDone,
		names.RoleSeedValid: seedValid, names.RoleSeedReady: seedReady, names.RoleSeedData: seedData, names.RoleAtRest: coreAtRest,
	}
	core := v.Instance{Label: "sampler", Entity: w.entity + "_core"}
	for _, port := range ports {
		actual, ok := fixed[port.Role]
		if !ok {
			actual = w.wired[port.Name]
		}
		core.Ports = append(core.Ports, v.Pair{Key: v.Name(port.Name), Value: actual})
	}
	return core
}

func (w *wrapper) section(title string) {
	w.decls = append(w.decls, v.Blank{}, v.Comment(title))
	w.body = append(w.body, v.Blank{})
}

// bit declares a signal that is named after hint.
func (w *wrapper) bit(hint string) v.Name {
	name := v.Name(w.scope.Fresh(hint))
	w.decls = append(w.decls, bit(name))
	return name
}

// vector declares a signal that is named after hint.
func (w *wrapper) vector(hint string, width int) v.Name {
	name := v.Name(w.scope.Fresh(hint))
	w.decls = append(w.decls, vector(name, width))
	return name
}

func bit(name v.Name) v.Decl {
	return v.Object{Class: v.Signal, Name: name, Type: v.Logic, Init: v.Low}
}

func vector(name v.Name, width int) v.Decl {
	return v.Object{Class: v.Signal, Name: name, Type: v.Vector(v.LogicVector, width), Init: v.All(v.Low)}
}

func and(xs ...v.Expr) v.Expr { return v.Join("and", xs...) }
func or(xs ...v.Expr) v.Expr  { return v.Join("or", xs...) }
func nonZero(x v.Expr) v.Expr { return v.Binary{Op: "/=", X: v.Unsigned.Of(x), Y: v.Int(0)} }

func constant(value uint32, width int) v.Expr {
	return v.Bits{Value: num.Of(int64(value)), Width: width}
}

// lower sets each of the bits to 0.
func lower(bits ...v.Name) (body []v.Stmt) {
	for _, name := range bits {
		body = append(body, v.Drive(name, v.Low))
	}
	return body
}

// extend widens the vector x.
func extend(x v.Expr, from, to int, signed bool) v.Expr {
	switch {
	case from == to:
		return x
	case signed:
		return v.LogicVector.Of(v.Name("resize").Of(v.Signed.Of(x), v.Int(to)))
	}
	return v.Join("&", constant(0, to-from), x)
}

// pack joins vectors, the first lowest. With none it gives zeros.
func pack(parts []v.Expr) v.Expr {
	if len(parts) == 0 {
		return v.All(v.Low)
	}
	parts = slices.Clone(parts)
	slices.Reverse(parts)
	return v.Join("&", parts...)
}
