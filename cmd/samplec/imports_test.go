package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// dependencies gives what each of the module's packages needs, directly or not.
func dependencies(t *testing.T, field string) map[string][]string {
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, "samplec/...").Output()
	require.NoError(t, err)
	needs := map[string][]string{}
	for line := range strings.Lines(strings.ReplaceAll(string(listed), "samplec/", "./")) {
		words := strings.Fields(line)
		needs[words[0]] = words[1:]
	}
	return needs
}

func under(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

func TestImportsRunOneWay(t *testing.T) {
	stages := []string{"./grammar", "./frontend", "./cps", "./closure", "./rtl", "./vhdl", "./sim", "./testbench", "./firmware", "./cmd"}
	stage := func(path string) int { return slices.IndexFunc(stages, func(s string) bool { return under(path, s) }) }
	irs := []string{"./frontend/typed", "./cps", "./closure/blocks", "./rtl"}
	needs := dependencies(t, "Deps")
	for _, ir := range irs {
		require.Contains(t, needs, ir)
	}
	for path, needed := range needs {
		for _, other := range needed {
			if stage(path) >= 0 {
				require.LessOrEqual(t, stage(other), stage(path), "%s needs the later stage %s", path, other)
			}
			require.False(t, slices.Contains(irs, path) && stage(other) >= 0 && stage(other) != stage(path), "the IR %s needs %s", path, other)
			require.False(t, under(path, "./sim") && under(other, "./vhdl"), "the simulator must not share code with the VHDL: %s needs %s", path, other)
		}
	}
}

func TestANTLRStopsAtTheSyntaxTree(t *testing.T) {
	var users []string
	for path, imported := range dependencies(t, "Imports") {
		if slices.ContainsFunc(imported, func(other string) bool { return strings.Contains(other, "antlr") || other == "./grammar" }) {
			users = append(users, path)
		}
	}
	require.ElementsMatch(t, []string{"./grammar", "./frontend/syntax"}, users)
}
