package main

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"
)

// TestExamples checks each "// expect: FLAGS => RESULT" on both engines. RESULT is
// "values V...", or "mean M variance V" for each column. Each moment may be five
// standard errors off, so a right example fails on about 1 seed in 10,000 in all.
func TestExamples(t *testing.T) {
	folder := filepath.Join(root, "examples")
	paths, err := filepath.Glob(filepath.Join(folder, "*.smp"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	expectation := regexp.MustCompile(`(?m)^// expect:(.*)=> (.*)$`)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			cases := expectation.FindAllStringSubmatch(string(source), -1)
			require.NotEmpty(t, cases, "an example says what it gives")
			said, code := shell(t, folder, "samplec fmt --check "+filepath.Base(path))
			require.Zero(t, code, said)
			for _, c := range cases {
				for _, engine := range []string{"sim", "run"} {
					line := "samplec " + engine + " " + filepath.Base(path) + c[1] + "--format csv 2>/dev/null"
					table, code := shell(t, folder, line)
					require.Zero(t, code, line)
					checkExpectation(t, strings.Fields(table)[1:], c[2], line)
				}
			}
		})
	}
}

func checkExpectation(t *testing.T, rows []string, want, line string) {
	if values, exact := strings.CutPrefix(want, "values "); exact {
		require.Equal(t, strings.Fields(values), rows, line)
		return
	}
	require.Len(t, rows, defaultResults, line)
	columns := strings.Split(want, ",")
	require.Len(t, strings.Split(rows[0], ","), len(columns), line)
	for column, moments := range columns {
		words := strings.Fields(moments)
		mean, variance := number(t, words[1]), number(t, words[3])
		var samples, squares []float64
		for _, row := range rows {
			x := number(t, strings.Split(row, ",")[column])
			samples, squares = append(samples, x), append(squares, (x-mean)*(x-mean))
		}
		requireMean(t, samples, mean, line)
		requireMean(t, squares, variance, line)
	}
}

func requireMean(t *testing.T, terms []float64, want float64, line string) {
	mean, sd := stat.MeanStdDev(terms, nil)
	require.InDelta(t, want, mean, 5*sd/math.Sqrt(float64(len(terms))), line)
}

func number(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	require.NoError(t, err)
	return x
}
