package vhdl

import (
	"fmt"
	"math/bits"

	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/rtl/names"
	v "samplec/vhdl/syntax"
)

// With a seed stream, a beat of it loads the key into every generator, and the
// rest of the design is held in reset while they run the key schedule that would
// otherwise run at elaboration. One counter times them all.

// The further names within a generator's entity.
const (
	genHold    v.Name = "hold"
	genLoad    v.Name = "load"
	genKey     v.Name = "new_seed"
	genAge     v.Name = "age"
	genWarming v.Name = "warming"
	loaded     v.Name = "loaded"
)

// ageBits is enough for the longest warm-up.
func ageBits() int { return bits.Len(uint(rng.WarmUpSteps(rng.LUT, 1))) }

// seeding is the signals of the seed stream.
type seeding struct {
	ready v.Name
	ports []v.Pair // what each generator is given
}

func (e *emitter) portWith(role names.Role) (name v.Name) {
	for _, port := range e.names.Ports {
		if port.Role == role {
			name = v.Name(port.Name)
		}
	}
	return name
}

// seedStream takes seeds, and drives the design's own reset.
func (e *emitter) seedStream() []v.Stmt {
	if !e.module.Reseed {
		return nil
	}
	restart := v.Name(e.names.Reset)
	ready, taken, warming, age := e.fresh("seed_ready"), e.fresh("seed_taken"), e.fresh("warming"), e.fresh("seed_age")
	e.section("Seeding at run time")
	for _, name := range []v.Name{restart, ready, taken, warming} {
		e.decls = append(e.decls, v.Object{Class: v.Signal, Name: name, Type: v.Logic, Init: v.Low})
	}
	e.decls = append(e.decls, v.Object{Class: v.Signal, Name: age, Type: v.Vector(v.Unsigned, ageBits()), Init: v.All(v.Low)})
	e.seeding = seeding{ready: ready, ports: []v.Pair{
		{Key: genHold, Value: warming}, {Key: genLoad, Value: taken},
		{Key: genKey, Value: e.portWith(names.RoleSeedData)}, {Key: genAge, Value: age},
	}}
	return []v.Stmt{
		v.Drive(taken, v.Join("and", e.portWith(names.RoleSeedValid), ready)),
		v.Drive(restart, v.Join("or", rst, taken, warming)),
		v.Clocked(e.fresh("seeding"), clk,
			v.Drive(ready, v.Not(restart)),
			v.If{Cond: v.IsHigh(warming), Then: []v.Stmt{v.Drive(age, v.Plus(age, v.Int(1)))}, Else: []v.Stmt{v.Drive(age, v.All(v.Low))}},
			v.IfThen(v.Equal(age, v.Int(rtl.WarmUp(e.module)-1)), v.Drive(warming, v.Low)),
			v.IfThen(v.IsHigh(taken), v.Drive(warming, v.High)),
			v.IfThen(v.IsHigh(rst), v.Drive(warming, v.Low))),
	}
}

func (e *emitter) seedNotes() []string {
	if !e.module.Reseed {
		return nil
	}
	return []string{
		"", "Seeding",
		fmt.Sprintf("  A beat of %s resets the design, and holds it in reset for %d more cycles.", e.portWith(names.RoleSeedData), rtl.WarmUp(e.module)),
		"  Runs in flight and beats on offer are dropped. It then runs as it would with that SEED, until rst.",
	}
}

// warmUp is how a kind of generator is seeded at run time.
type warmUp struct {
	lastAge        v.Expr // at the edge of its last step
	first          v.Expr // the state that a seed loads
	step, warmStep v.Expr // the next state in use, and during the warm-up if that differs
}

// reseeded gives a generator's entity the ports and the process that take a seed.
func reseeded(entity v.Entity, w warmUp) v.Entity {
	entity.Ports = append(entity.Ports,
		v.Object{Name: genHold, Mode: v.In, Type: v.Logic, Comment: "ignore advance, as others are still warming up"},
		v.Object{Name: genLoad, Mode: v.In, Type: v.Logic},
		v.Object{Name: genKey, Mode: v.In, Type: v.Vector(v.LogicVector, rtl.SeedBits)},
		v.Object{Name: genAge, Mode: v.In, Type: v.Vector(v.Unsigned, ageBits()), Comment: "the steps since load"})
	entity.Decls = append(entity.Decls, v.Object{Class: v.Signal, Name: genWarming, Type: v.Logic, Init: v.Low})
	next := v.Drive(genState, w.step)
	if w.warmStep != nil {
		next = v.If{Cond: v.IsHigh(genWarming), Then: []v.Stmt{v.Drive(genState, w.warmStep)}, Else: []v.Stmt{next}}
	}
	entity.Body[0] = v.Clocked("registers", clk,
		v.IfThen(v.IsHigh(v.Join("or", genWarming, v.Join("and", genAdvance, v.Not(genHold)))), next),
		v.IfThen(v.Equal(genAge, w.lastAge), v.Drive(genWarming, v.Low)),
		v.IfThen(v.IsHigh(genLoad), v.Drive(genState, w.first), v.Drive(genWarming, v.High)),
		v.IfThen(v.IsHigh(rst), v.Drive(genState, genStart), v.Drive(genWarming, v.Low)))
	return entity
}

func reseededTrivium(entity v.Entity) v.Entity {
	entity.Decls = append(entity.Decls, v.Blank{}, keyLoader(loaded), v.Blank{})
	return reseeded(entity, warmUp{
		lastAge: v.Binary{Op: "/", X: v.Int(rng.WarmUp - 1), Y: genWidth}, first: loaded.Of(genKey, genIndex), step: stepCipher.Of(genState),
	})
}

// reseededLinear shifts its state in from a Trivium of its own, of one bit a step.
func reseededLinear(entity v.Entity, trivium v.Name) v.Entity {
	const fresh v.Name = "fresh"
	entity.Decls = append(entity.Decls, v.Object{Class: v.Signal, Name: fresh, Type: v.Vector(v.Unsigned, 1)})
	entity.Body = append(entity.Body, v.Blank{}, v.Instance{
		Label: "mixer", Entity: trivium,
		Generics: []v.Pair{{Key: seed, Value: seed}, {Key: genIndex, Value: genIndex}, {Key: genWidth, Value: v.Int(1)}},
		Ports: []v.Pair{
			{Key: clk, Value: clk}, {Key: rst, Value: v.Low}, {Key: genAdvance, Value: v.High}, {Key: genBits, Value: fresh},
			{Key: genHold, Value: v.Low}, {Key: genLoad, Value: genLoad}, {Key: genKey, Value: genKey}, {Key: genAge, Value: genAge},
		},
	})
	return reseeded(entity, warmUp{
		lastAge: v.Int(rng.WarmUpSteps(rng.LUT, 1) - 1), first: v.All(v.Low), step: stepLinear.Of(genState),
		warmStep: nonZero.Of(v.Join("&", v.Index(fresh, 0), v.Slice(genState, 1, rng.LinearBits-1))),
	})
}
