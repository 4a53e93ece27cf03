package frontend_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/interp"
	"samplec/frontend/typed"
	"samplec/internal/abi"
)

// chunks gives the programs of a file in which lines of "---" part them.
func chunks(t require.TestingT, path string) []string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.Split(string(data), "\n---\n")
}

// save writes files into dir, and gives the path of the one called main.smp.
func save(t require.TestingT, dir string, files map[string]string) string {
	for name, text := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
	return filepath.Join(dir, "main.smp")
}

func load(t require.TestingT, source string, options frontend.Options) *typed.Program {
	program, _, err := frontend.LoadSource("main.smp", []byte(source), options)
	require.NoError(t, err, source)
	require.NoError(t, typed.Check(program), source)
	return program
}

func show(values []abi.Value, fields []abi.Field) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.Raw.String()
		if format := fields[i].Type.Format; format.Frac > 0 {
			texts[i] = fmt.Sprint(format.Real(value.Raw))
		}
	}
	return strings.Join(texts, " ")
}

// outcome describes one run: its result, and then its faults.
func outcome(t require.TestingT, program *typed.Program, options interp.Options) string {
	machine := interp.New(program, options)
	run, err := machine.Next(context.Background())
	require.NoError(t, err)
	var parts []string
	if len(run.Result) > 0 {
		parts = append(parts, show(run.Result, program.Interface.Result.Fields))
	}
	for _, fault := range machine.Faults() {
		parts = append(parts, fmt.Sprintf("%s on line %d", fault.Fault, fault.Pos.Line))
	}
	return strings.Join(parts, ", ")
}

// given runs program with its parameters set as on the command line.
func given(t require.TestingT, program *typed.Program, texts ...string) string {
	var options interp.Options
	for i, text := range texts {
		values, _, err := frontend.ParseValue(program.Interface.Params[i], text)
		require.NoError(t, err)
		options.Params = append(options.Params, values)
	}
	return outcome(t, program, options)
}
