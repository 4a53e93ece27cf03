package results

import (
	"encoding/json"
	"io"
	"math"
)

type jsonReport struct {
	Samples int64        `json:"samples"`
	Cycles  *int64       `json:"cycles"`
	Latency *int64       `json:"latency"`
	Faults  []string     `json:"faults"`
	Columns []jsonColumn `json:"columns"`
	Streams []jsonStream `json:"streams,omitempty"`
}

type jsonStream struct {
	Name    string       `json:"name"`
	Samples int64        `json:"samples"`
	Columns []jsonColumn `json:"columns"`
}

type jsonColumn struct {
	Name     string   `json:"name"`
	Mean     *float64 `json:"mean"`
	Variance *float64 `json:"variance"`
	Min      *float64 `json:"min"`
	Max      *float64 `json:"max"`
}

// WriteJSON writes the json format. A figure that does not exist is null.
func (r Report) WriteJSON(to io.Writer) error {
	report := jsonReport{Samples: r.samples(), Faults: r.faultNames(), Columns: []jsonColumn{}}
	if r.Timing != nil {
		report.Cycles, report.Latency = &r.Timing.Cycles, &r.Timing.Latency
	}
	for i, tally := range r.Tallies {
		if i == 0 {
			report.Columns = tally.jsonColumns()
		} else {
			report.Streams = append(report.Streams, jsonStream{tally.port.Name, tally.beats, tally.jsonColumns()})
		}
	}
	encoder := json.NewEncoder(to)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}

func (t *Tally) jsonColumns() []jsonColumn {
	columns := make([]jsonColumn, len(t.columns))
	for i := range t.columns {
		s := &t.columns[i]
		figure := func(x float64) *float64 {
			if s.Count() == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
				return nil
			}
			return &x
		}
		columns[i] = jsonColumn{t.port.Fields[i].Name, figure(s.Mean()), figure(s.Variance()), figure(s.Min()), figure(s.Max())}
	}
	return columns
}
