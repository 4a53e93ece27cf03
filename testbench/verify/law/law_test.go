package law_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/testbench/verify/law"
)

// The values are SciPy's.
func TestCDFs(t *testing.T) {
	for _, c := range []struct {
		text    string
		x, want float64
	}{
		{"sample", 0.25, 0.25},
		{"uniform(-2, 5)", 1, 0.428571429},
		{"normal(1, 1/2)", -1, 3.16712418e-05},
		{"exponential(2.5)", 0.3, 0.527633447},
		{"laplace(1, 1.5)", 0, 0.25670856},
		{"logistic(1, 2)", 4, 0.817574476},
		{"cauchy(1, 2)", -1000000.0, 6.36619136e-07},
		{"rayleigh(sqrt(2))", 1, 0.221199217},
		{"lognormal(1, .5)", 2, 0.269704931},
		{"weibull(1.5, 2)", 1, 0.297811499},
		{"gamma(0.05, 2)", 1e-05, 0.5579696},
		{"beta(2, 5)", 0.3, 0.579825},
		{"studentT(5)", -2, 0.0509697394},
		{"triangular(0, 1, 4)", 2, 0.666666667},
		{"triangular(0, 0, 4)", 2, 0.75},
		{"truncatedNormal(1, 2, -1, 2)", 0, 0.281306789},
		{"truncatedNormal(0, 1, 50, 51)", 50.01, 0.393620845},
		{"truncatedNormal(0, 1, -11, -10)", -10.1, 0.362472564},
		{"bits(4)", 3.5, 0.25},
		{"bernoulli(0.3)", 0, 0.7},
		{"uniformInt(-3, 0x10)", 2, 0.3},
		{"binomial(11, 0.5)", 3, 0.11328125},
		{"binomial(390_000, 0.5)", 195010, 0.513412666},
		{"binomial(2e9, 0.1)", 200010000, 0.771984335},
		{"geometric(0.125)", 3, 0.413818359},
		{"poisson(3.5)", 2, 0.320847199},
		{"poisson(32000)", 32010, 0.523772935},
		{"poisson(2e5)", 199500, 0.131995341},
		{"categorical([1, 0, 5, 2])", 1, 0.125},
		{"poisson(0)", 0, 1},
		{"binomial(7, 1)", 7, 1},
		{"geometric(1)", 0, 1},
		{"normal(2 * (pi - 3), 0)", 0.3, 1},
	} {
		laws, err := law.Parse(c.text)
		require.NoError(t, err)
		require.InEpsilon(t, c.want, laws[0].CDF(c.x), 2e-6, c.text)
		require.InDelta(t, 0, laws[0].CDF(-1e15), 1e-12, c.text)
		require.InDelta(t, 1, laws[0].CDF(1e15), 1e-12, c.text)
	}
}

func TestListsAndQuantiles(t *testing.T) {
	laws, err := law.Parse(" normal(0, 1) ,_, poisson(3.5)")
	require.NoError(t, err)
	require.Len(t, laws, 3)
	require.Nil(t, laws[1])
	require.Equal(t, []string{"normal(0, 1)", "poisson(3.5)"}, []string{laws[0].Text, laws[2].Text})
	require.InDelta(t, 1.959964, laws[0].Quantile(0.975, -100, 100), 1e-6)
	require.Equal(t, 3.0, laws[2].Quantile(0.5, -1<<31, 1<<31))
	require.Equal(t, 0.0, laws[2].Quantile(0.001, -1<<31, 1<<31))
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                    "expected the name of a distribution, but found the end",
		"gauss(0, 1)":         "gauss is not a known distribution; these are: sample, uniform, normal",
		"normal":              "as normal(mean, sd)",
		"normal(0)":           "normal(mean, sd) is given 1 parameters",
		"normal(0, -1)":       "needs sd >= 0",
		"normal(0, 1":         `expected ")"`,
		"normal(m, 1)":        `expected a number, but found "m"`,
		"normal(0, 1/0)":      "not a finite number",
		"normal(0, 1) x":      "expected a comma or the end",
		"categorical(1, 2)":   `expected "["`,
		"categorical([0, 0])": "not all zero",
		"triangular(3, 1, 2)": "needs lo <= mode <= hi",
		"binomial(2.5, 0.5)":  "a whole n",
	} {
		_, err := law.Parse(text)
		require.ErrorContains(t, err, want)
	}
}
