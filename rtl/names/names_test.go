package names_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"samplec/internal/abi"
	"samplec/rtl"
	"samplec/rtl/names"
)

func TestEntity(t *testing.T) {
	for text, want := range map[string]string{
		"gaussian": "gaussian", "Box_Muller": "Box_Muller", "signal": "signal_core", "REG": "REG_core", "resize": "resize_core",
		"2 dés": "sampler_2_des", "my--file.v2_": "my_file_v2", "σ": "sigma", "数": "u6570", "": "sampler", "n12": "n12_core",
	} {
		require.Equal(t, want, names.Entity(text))
		require.Equal(t, want, names.Entity(want))
	}
}

func TestFreshNamesAreLegalAndDistinct(t *testing.T) {
	basic := regexp.MustCompile(`^[A-Za-z](_?[A-Za-z0-9])*$`)
	hints := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"x", "X", "x_2", "x_", "wire", "End", strings.Repeat("a_", 99)}))
	rapid.Check(t, func(t *rapid.T) {
		scope, seen := names.NewScope(), map[string]bool{"wire": true, "end": true}
		for _, hint := range rapid.SliceOf(hints).Draw(t, "hints") {
			name := scope.Fresh(hint)
			require.Regexp(t, basic, name)
			require.False(t, seen[strings.ToLower(name)], name)
			seen[strings.ToLower(name)] = true
		}
	})
}

func TestPortsKeepTheirNamesUnlessTheyClash(t *testing.T) {
	stream := func(name string) *rtl.Stream { return &rtl.Stream{Port: &abi.Port{Name: name}} }
	param := func(name string) *rtl.Param { return &rtl.Param{Port: &abi.Port{Name: name}} }
	module := &rtl.Module{
		Params: []*rtl.Param{param("signal"), param("a"), param("A")},
		Result: stream("result"), Streams: []*rtl.Stream{stream("out"), stream("n1"), stream("Result")},
	}
	var got []string
	for _, port := range names.Of(module, "out").Ports {
		got = append(got, port.Name)
	}
	require.Equal(t, strings.Fields(`clk rst p_signal p_a p_A_2 result_tvalid result_tready result_tdata
		out_tvalid out_tready out_tdata n1_tvalid n1_tready n1_tdata Result_2_tvalid Result_2_tready Result_2_tdata fault`), got)
}
