package randprog

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"strings"

	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/rng"
	"samplec/rtl/device"
)

// Setup is how a program is compiled and run. It stands in the program's first
// line, so that the source alone repeats a failure. Zero means the default.
type Setup struct {
	Format      num.Format `json:"format,omitzero"`
	Area        bool       `json:"area,omitzero"`
	Device      string     `json:"device,omitzero"`
	Cramped     bool       `json:"cramped,omitzero"` // the part is too small, so the design shares all it can
	ClockMHz    float64    `json:"clock,omitzero"`
	RNG         rng.Kind   `json:"rng,omitzero"`
	Stack       int        `json:"stack,omitzero"`
	Heap        int        `json:"heap,omitzero"`
	Lanes       int        `json:"lanes,omitzero"`
	Unoptimized bool       `json:"unoptimized,omitzero"` // also check the design that no pass improves
	Native      bool       `json:"native,omitzero"`      // also check the native simulator
	GHDL        bool       `json:"ghdl,omitzero"`        // also check the VHDL
	Seed        uint64     `json:"seed,omitzero"`        // of the generators, parameters, readings and stalls
}

func randomSetup(dice *rand.Rand) Setup {
	s := Setup{
		Area:     dice.IntN(3) == 0,
		Device:   pick(dice, device.All()...).Name,
		ClockMHz: pick(dice, 0.0, 0, 0, 5, 24, 80, 250),
		RNG:      pick(dice, rng.Trivium, rng.Trivium, rng.LUT, rng.External),
		Stack:    pick(dice, 0, 0, 0, 1, 3, 8),
		Heap:     pick(dice, 0, 0, 1, 4, 7, 16, 50),
		Lanes:    pick(dice, 0, 0, 0, 0, 0, 0, 2, 3),

		Unoptimized: dice.IntN(2) == 0,
		Native:      dice.IntN(3) == 0,
		GHDL:        dice.IntN(16) == 0,
		Seed:        dice.Uint64N(1000),
	}
	s.Cramped = s.Seed%16 == 0 // seldom, since it tries many designs
	if dice.IntN(2) == 0 {
		s.Format = pick(dice, []num.Format{{Int: 5, Frac: 11}, {Int: 8, Frac: 4}, {Int: 8, Frac: 24}, {Int: 7, Frac: 12}, {Int: 32, Frac: 32}, {Int: 20, Frac: 40}, {Int: 40, Frac: 8}}...)
	}
	return s
}

// simplifications each put one part of a setup back to its default.
func simplifications() []func(*Setup) {
	return []func(*Setup){
		func(s *Setup) { s.GHDL = false }, func(s *Setup) { s.Native = false }, func(s *Setup) { s.Unoptimized = false },
		func(s *Setup) { s.Format = num.Format{} }, func(s *Setup) { s.Area = false }, func(s *Setup) { s.Device = "" },
		func(s *Setup) { s.ClockMHz = 0 }, func(s *Setup) { s.RNG = rng.Trivium }, func(s *Setup) { s.Lanes = 0 },
		func(s *Setup) { s.Stack = 0 }, func(s *Setup) { s.Heap = 0 }, func(s *Setup) { s.Cramped = false },
	}
}

const headerStart = "// setup: "

func (s Setup) header() string {
	text, _ := json.Marshal(s) // nothing in a Setup can fail to marshal
	return headerStart + string(text) + "\n"
}

func setupOf(source string) (s Setup, err error) {
	line, _, _ := strings.Cut(source, "\n")
	text, ok := strings.CutPrefix(line, headerStart)
	if !ok {
		return s, errors.New("the first line is not " + headerStart + "{...}")
	}
	return s, json.Unmarshal([]byte(text), &s)
}

func (s Setup) options() passes.Options {
	target, _ := device.Named(s.Device)
	if s.Cramped && !target.Generic() {
		target.Cells = 400 + int(s.Seed)
	}
	return passes.Options{
		Area: s.Area, Device: target, ClockMHz: s.ClockMHz, RNG: s.RNG, Stack: s.Stack, Heap: s.Heap, Lanes: s.Lanes, Checked: true,
	}
}
