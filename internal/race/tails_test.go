package race

import (
	"encoding/binary"
	"flag"
	"io"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"
)

var samples = flag.Float64("samples", 1e7, "how many normal samples to count the tails of")

// countBeyond counts the samples of Q16.16 whose size is over each of limits.
func countBeyond(t *testing.T, raw io.Reader, limits []float64) (counts []float64, total int) {
	counts, buffer := make([]float64, len(limits)), make([]byte, 1<<20)
	for {
		n, err := io.ReadFull(raw, buffer)
		for at := 0; at < n; at += 4 {
			size := math.Abs(float64(int32(binary.LittleEndian.Uint32(buffer[at:])))) / (1 << 16)
			for i := 0; i < len(limits) && size > limits[i]; i++ {
				counts[i]++
			}
		}
		if total += n / 4; err != nil {
			require.Contains(t, []error{io.EOF, io.ErrUnexpectedEOF}, err)
			return counts, total
		}
	}
}

// Each count is all but Poisson, and is refused in either of its outer 1e-5. So a
// true normal fails for at most 8 seeds in 100,000.
func TestTailsOfTheNormalAgreeWithTheory(t *testing.T) {
	const level = 1e-5
	track, limits := newTrack(t, "normal"), []float64{3, 4, 5, 6}
	command := track.command(track.words("sim", "--format", "raw", "-n", strconv.Itoa(int(*samples)))...)
	raw, err := command.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	counts, total := countBeyond(t, raw, limits)
	require.NoError(t, command.Wait())
	require.Equal(t, int(*samples), total)
	for i, limit := range limits {
		theory := distuv.Poisson{Lambda: *samples * 2 * distuv.UnitNormal.Survival(limit)}
		t.Logf("beyond %v sigma: %.0f, where theory gives %.1f", limit, counts[i], theory.Lambda)
		require.Greater(t, theory.CDF(counts[i]), level, "too few")
		require.Greater(t, theory.Survival(counts[i]-1), level, "too many")
	}
}
