package randprog

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"runtime/debug"
	"strings"

	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/rng"
	"samplec/rtl"
	"samplec/sim"
	"samplec/sim/beat"
	"samplec/testbench"
	"samplec/testbench/verify/replay"
	"samplec/vhdl"
)

// Failure is a step of the cross-check that went wrong.
type Failure struct {
	Step string
	Err  error
}

// Error names the step and what it found.
func (f *Failure) Error() string { return f.Step + ": " + f.Err.Error() }

// Kind is equal for failures that probably have one cause: it is the first line
// without its numbers, values and positions.
func (f *Failure) Kind() string {
	line, _, _ := strings.Cut(f.Error(), "\n")
	return regexp.MustCompile("\\([^a-z]*\\)|`[^`]*`|-?[\\w.]*\\d[\\w.-]*").ReplaceAllString(line, "#")
}

// How long each simulation is.
const (
	runResults = 24
	runCycles  = 2500
	runBeats   = 40
)

// trial is a program under test.
type trial struct {
	Setup
	step    string
	program *typed.Program
	params  [][]num.Int
	inputs  map[string]replay.Beats
	agreed  replay.Result
}

// Check takes a source that starts with a setup through every stage. It says
// how much the interpreter and the hardware agreed on, and what failed, if anything.
func Check(ctx context.Context, source string) (agreed replay.Result, failure *Failure) {
	t := &trial{step: "front end"}
	defer func() {
		if problem := recover(); problem != nil {
			failure = &Failure{t.step, fmt.Errorf("panic: %v%s", problem, callers())}
		}
	}()
	if err := t.run(ctx, source); err != nil {
		return t.agreed, &Failure{t.step, err}
	}
	return t.agreed, nil
}

// callers lists the compiler's functions on the stack of a panic, the innermost on the first line.
func callers() string {
	_, stack, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	var text strings.Builder
	for i, frame := range regexp.MustCompile(`(?m)^(samplec/.*)\(.*\n\t(\S+)`).FindAllStringSubmatch(stack, 8) {
		if i == 0 {
			text.WriteString(" in " + frame[1])
		}
		text.WriteString("\n\t" + frame[2])
	}
	return text.String()
}

func (t *trial) run(ctx context.Context, source string) (err error) {
	if t.Setup, err = setupOf(source); err != nil {
		return err
	}
	if t.program, _, err = frontend.LoadSource("random.smp", []byte(source), frontend.Options{Format: t.Format}); err != nil {
		return err
	}
	if err := typed.Check(t.program); err != nil {
		return err
	}
	t.makeUpData()
	if err := t.runInFloat(ctx); err != nil {
		return err
	}
	options := t.options()
	threaded := strings.Contains(source, "MVar") || strings.Contains(source, "fork(")
	if ports := t.program.Interface; ports.Result == nil || len(ports.Streams) > 0 || t.RNG == rng.External || threaded {
		options.Lanes = 0 // lanes share no stream, and have no threads
	}
	if err := t.checkDesign(ctx, "", options); err != nil || !t.Unoptimized {
		return err
	}
	options.Unoptimized, t.GHDL, t.Native = true, false, false
	return t.checkDesign(ctx, ", unoptimized", options)
}

func (t *trial) makeUpData() {
	dice := rand.New(rand.NewPCG(t.Seed, 1))
	for _, port := range t.program.Interface.Params {
		t.params = append(t.params, randomBeat(dice, port))
	}
	t.inputs = map[string]replay.Beats{}
	for _, port := range t.program.Interface.Streams {
		for left := dice.IntN(runBeats); port.Input && left > 0; left-- {
			t.inputs[port.Name] = append(t.inputs[port.Name], randomBeat(dice, port))
		}
	}
}

// randomBeat favours small values, but reaches the ends of each field's type.
func randomBeat(dice *rand.Rand, port *abi.Port) []num.Int {
	fields := make([]num.Int, len(port.Fields))
	for i, field := range port.Fields {
		r, any64 := field.Range(), num.OfUint(dice.Uint64())
		small := r.Clamp(any64.Wrap(field.Type.Format.Frac+pick(dice, 1, 2, 4), dice.IntN(2) == 0))
		fields[i] = pick(dice, small, small, small, small, small, small, small, r.Wrap(any64), pick(dice, r.Lo, r.Hi))
		if len(field.Constructors) > 0 {
			fields[i] = num.Of(int64(dice.IntN(len(field.Constructors))))
		}
	}
	return fields
}

// runInFloat has nothing to compare with, but the interpreter must not panic.
func (t *trial) runInFloat(ctx context.Context) error {
	t.step = "float64 interpreter"
	options := interp.Options{Float: true, Seed: t.Seed, MaxCalls: runCycles}
	for i, port := range t.program.Interface.Params {
		values := make([]abi.Value, len(port.Fields))
		for j, raw := range t.params[i] {
			values[j] = abi.Value{Raw: raw, Real: port.Fields[j].Type.Real(raw)}
		}
		options.Params = append(options.Params, values)
	}
	written, enough := 0, errors.New("enough")
	options.Write = func(int, []abi.Value) error {
		if written++; written == runBeats {
			return enough
		}
		return nil
	}
	_, err := interp.New(t.program, options).Attempt(ctx)
	if stuck := (*interp.StuckError)(nil); errors.Is(err, enough) || errors.As(err, &stuck) {
		return nil
	}
	return err
}

func (t *trial) checkDesign(ctx context.Context, variant string, options passes.Options) error {
	t.step = "compiler" + variant
	design, err := passes.Compile(t.program, options)
	if err != nil {
		return err
	}
	t.step = "replay" + variant
	for _, stalls := range []float64{0, 0.4} {
		config := t.config()
		config.Seed, config.Stalls = config.Seed+uint64(10*stalls), stalls
		agreed, err := replay.Check(ctx, t.program, design.Module, config, t.inputs)
		if err != nil {
			return err
		}
		t.agreed.Add(agreed)
		if agreed.Sim.Reason == sim.NoProgress && agreed.Sim.Endless && !agreed.Restarts { // every loop of the source ends
			return agreed.Sim.Messages()[0]
		}
	}
	if t.Native {
		if err := t.checkNative(ctx, design.Module); err != nil {
			return err
		}
	}
	if t.GHDL {
		return t.checkVHDL(ctx, design.Module)
	}
	return nil
}

func (t *trial) config() sim.Config {
	return sim.Config{Seed: t.Seed, Params: t.params, Results: runResults, Cycles: runCycles}
}

// observation is all that a simulation shows at its ports.
type observation struct {
	report *sim.Report
	beats  map[string][]byte
}

func (t *trial) checkNative(ctx context.Context, module *rtl.Module) error {
	t.step = "native simulator"
	want, err := t.observe(ctx, module, sim.Plain)
	if err != nil {
		return err
	}
	got, err := t.observe(ctx, module, sim.Native)
	switch {
	case err != nil:
		return err
	case !reflect.DeepEqual(got.beats, want.beats):
		return fmt.Errorf("its beats differ from the plain one's\nnative %x\nplain  %x", got.beats, want.beats)
	case !reflect.DeepEqual(got.report, want.report):
		return fmt.Errorf("its report differs from the plain one's\nnative %+v\nplain  %+v", got.report, want.report)
	}
	return nil
}

func (t *trial) observe(ctx context.Context, module *rtl.Module, engine sim.Engine) (observation, error) {
	seen := observation{beats: map[string][]byte{}}
	config := t.config()
	config.Engine, config.Inputs, config.Outputs = engine, map[string]sim.Source{}, map[string]sim.Sink{}
	config.Result = func(batch beat.Batch) error {
		seen.beats[batch.Port.Name] = append(seen.beats[batch.Port.Name], batch.Bytes...)
		return nil
	}
	for _, port := range module.Interface.Streams {
		if port.Input {
			config.Inputs[port.Name] = replay.Feed(t.inputs[port.Name])
		} else {
			config.Outputs[port.Name] = config.Result
		}
	}
	var err error
	seen.report, err = sim.Run(ctx, module, config)
	return seen, err
}

func (t *trial) checkVHDL(ctx context.Context, module *rtl.Module) error {
	t.step = "GHDL"
	const name, cycles = "random", 600
	bench, err := testbench.Generate(module, testbench.Options{
		Name: name, Seed: t.Seed, Params: t.params, VaryParams: true, Beats: runBeats, Cycles: cycles,
	})
	if err != nil {
		return err
	}
	return testbench.Run(ctx, vhdl.Emit(module, vhdl.Options{Name: name, Seed: t.Seed}), bench)
}
