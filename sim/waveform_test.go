package sim_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/sim"
)

// changes reads a dump as, for each name, its values with their times.
func changes(dump string) map[string]string {
	names, traces, time := map[string]string{}, map[string]string{}, ""
	for line := range strings.Lines(dump) {
		switch words := strings.Fields(line); {
		case words[0] == "$var":
			names[words[3]] = words[4]
		case line[0] == '$':
		case line[0] == '#':
			time = words[0][1:]
		case len(words) == 2:
			traces[names[words[1]]] += time + ":" + words[0][1:] + " "
		default:
			traces[names[words[0][1:]]] += time + ":" + line[:1] + " "
		}
	}
	return traces
}

func TestAWaveformShowsPortsSignalsAndStatesByName(t *testing.T) {
	var dump strings.Builder
	config := sim.Config{Results: 1, Waveform: &dump, Name: "twice", Inputs: map[string]sim.Source{"x": feed(nil, 5)}}
	_, err := sim.Run(t.Context(), doubler().Module, config)
	require.NoError(t, err)
	require.Contains(t, dump.String(), "$scope module twice $end")
	traces := changes(dump.String())
	require.Equal(t, "0:0 5:1 10:0 15:1 20:0 25:1 30:0 35:1 40:0 45:1 50:0 ", traces["clk"])
	require.Equal(t, "0:1 10:0 ", traces["rst"])
	require.Equal(t, "0:0 10:1 30:0 ", traces["x_tvalid"])
	require.Equal(t, "0:0 25:101 ", traces["held"])
	require.Equal(t, "0:0 35:1 45:0 ", traces["result_tvalid"])
	require.Equal(t, "0:0 35:1010 ", traces["result_tdata"])
	require.Equal(t, "0:st_ask 15:st_read 25:st_send 35:st_ask 45:st_read ", traces["main_state"])
}

type fullDisk struct{ err error }

func (d fullDisk) Write([]byte) (int, error) { return 0, d.err }

func TestAWaveformThatCannotBeWrittenEndsTheRun(t *testing.T) {
	d, _ := counter(1)
	full := errors.New("disk full")
	_, err := sim.Run(t.Context(), d.Module, sim.Config{Waveform: fullDisk{full}})
	require.ErrorIs(t, err, full)
}
