package verify

import (
	"math"

	"samplec/internal/abi"
	"samplec/testbench/verify/goodness"
)

// episode is the beats of each channel.
type episode []goodness.Sample

// featureColumns describes what features gives for a channel.
func (s *study) featureColumns(port *abi.Port) []goodness.Column {
	columns := []goodness.Column{{Name: port.Name + ", beats", Hi: math.MaxInt32, Step: 1, Discrete: true}}
	for _, field := range fieldColumns(port) {
		first, last := field, field
		first.Name, last.Name = field.Name+", first", field.Name+", last"
		columns = append(columns, first, last,
			goodness.Column{Name: field.Name + ", mean", Lo: field.Lo, Hi: field.Hi, Step: s.ulp()},
			goodness.Column{Name: field.Name + ", mean step", Hi: field.Hi - field.Lo, Step: s.ulp()})
	}
	return columns
}

// features boils a channel's beats down. The mean step between beats shows how they depend on each other.
func features(beats goodness.Sample) []float64 {
	row := []float64{float64(beats.Len())}
	for _, xs := range beats {
		if len(xs) == 0 {
			xs = []float64{0}
		}
		var sum, steps float64
		for i, x := range xs {
			sum, steps = sum+x, steps+math.Abs(x-xs[max(i-1, 0)])
		}
		row = append(row, xs[0], xs[len(xs)-1], sum/float64(len(xs)), steps/float64(max(len(xs)-1, 1)))
	}
	return row
}

func (s *study) newEpisode() episode {
	e := make(episode, len(s.channels))
	for i, port := range s.channels {
		e[i] = make(goodness.Sample, len(port.Fields))
	}
	return e
}

func (s *study) newRows() goodness.Sample { return make(goodness.Sample, len(s.columns)) }

// addRows adds what an episode has to say to rows.
func (s *study) addRows(rows goodness.Sample, e episode) {
	if !s.episodic {
		rows.Extend(e[0])
		return
	}
	var row []float64
	for _, beats := range e {
		row = append(row, features(beats)...)
	}
	rows.Append(row)
}

// filled reports whether every channel has its quota.
func (s *study) filled(e episode) bool {
	for i, beats := range e {
		if beats.Len() < s.quota[i] {
			return false
		}
	}
	return true
}
