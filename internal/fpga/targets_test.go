package fpga_test

import (
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/internal/fpga"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/rng"
	"samplec/rtl/device"
	"samplec/testbench"
)

// BenchmarkFit gives the table in docs/performance.md.
func BenchmarkFit(b *testing.B) {
	hx8k, _ := device.Named("ice40-hx8k")
	up5k, _ := device.Named("ice40-up5k")
	narrow := frontend.Options{Format: num.Format{Int: 5, Frac: 11}}
	for _, row := range []struct {
		name, program string
		source        frontend.Options
		options       passes.Options
	}{
		{"normal-hx8k", "normal", narrow, passes.Options{Device: hx8k}},
		{"normal-up5k", "normal", narrow, passes.Options{Device: up5k}},
		{"exponential", "exponential", narrow, passes.Options{Device: hx8k}},
		{"twelve", "twelve", frontend.Options{}, passes.Options{Device: hx8k}},
		{"twelve-lut", "twelve", frontend.Options{}, passes.Options{Device: hx8k, RNG: rng.LUT}},
		{"twelve-lanes", "twelve", frontend.Options{}, passes.Options{Device: hx8k, RNG: rng.LUT, Lanes: 3}},
		{"twelve-area", "twelve", frontend.Options{}, passes.Options{Device: hx8k, Area: true}},
		{"uniform", "uniform", frontend.Options{}, passes.Options{Device: hx8k}},
		{"box-muller", "box_muller", frontend.Options{}, passes.Options{Device: hx8k}},
		{"box-muller-area", "box_muller", frontend.Options{}, passes.Options{Device: hx8k, Area: true}},
		{"disc", "disc", frontend.Options{}, passes.Options{Device: hx8k}},
		{"tosses", "tosses", frontend.Options{Consts: map[string]string{"p": "0.25"}}, passes.Options{Device: hx8k}},
		{"particles", "particles", frontend.Options{}, passes.Options{Device: up5k, ClockMHz: 24}},
	} {
		b.Run(row.name, func(b *testing.B) {
			program, _, err := frontend.Load(filepath.Join("testdata", row.program+".smp"), row.source)
			require.NoError(b, err)
			design, err := passes.Compile(program, row.options)
			require.NoError(b, err)
			var report *fpga.Report
			for b.Loop() {
				report, err = fpga.Fit(b.Context(), design.Module, fpga.Options{
					Device: row.options.Device, Seed: 1, Inputs: map[string]testbench.Source{"flow": driftingLevel()},
				})
				require.NoError(b, err)
			}
			b.ReportMetric(float64(report.Cells.Used), "cells")
			b.ReportMetric(float64(report.RAMs.Used), "RAMs")
			b.ReportMetric(float64(report.DSPs.Used), "DSPs")
			b.ReportMetric(report.MHz, "MHz")
			b.ReportMetric(report.SamplesPerClock, "samples/clock")
			b.ReportMetric(report.Merit(), "merit")
		})
	}
}

// driftingLevel gives the readings that particles.smp expects.
func driftingLevel() testbench.Source {
	random, level := rand.New(rand.NewPCG(1, 1)), 1000.0
	return func(fields []num.Int) (bool, error) {
		level += 38*random.NormFloat64() + (1000-level)/100
		fields[0] = num.Of(int64(level + 123*random.NormFloat64())).Shl(num.DefaultFormat().Frac)
		return true, nil
	}
}
