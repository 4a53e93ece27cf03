package csvin

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/abi"
	"samplec/internal/diag"
	"samplec/internal/num"
	"samplec/internal/prim"
)

func double() abi.Field {
	return abi.Field{Name: "flow", Type: prim.Fixed(num.DefaultFormat())}
}

func stream(fields ...abi.Field) *abi.Port {
	return &abi.Port{Name: "flow", Input: true, Fields: fields}
}

// readAll gives the raw values as numbers, field after field.
func readAll(text string, port *abi.Port, options Options) ([]float64, error) {
	options.Name = "in.csv"
	r, err := NewReader(strings.NewReader(text), port, options)
	var all []float64
	for err == nil {
		var beat []abi.Value
		beat, err = r.Next()
		for i, value := range beat {
			all = append(all, port.Fields[i].Type.Real(value.Raw))
		}
	}
	if errors.Is(err, io.EOF) {
		return all, nil
	}
	return all, err
}

type form struct{ name, column, text string }

func savedForms() []form {
	return []form{
		{"clean", "level", "t,level\n1,1120.5\n2,-0.25\n3,7\n"},
		{"by number", "2", "t,level\n1,1120.5\n2,-0.25\n3,7\n"},
		{"no header", "2", "1,1120.5\n2,-0.25\n3,7"},
		{"bare column", "", "1120.5\n-0.25\n7\n"},
		{"only column", "", "Title\nlevel\n1120.5\n-.25\n+7.\n"},
		{"named like the stream", "", "t,Flow\n1,1120.5\n2,-0.25\n3,7\n"},
		{"title and blanks", "level", "Level, 2024\n\nstation,12\nt,level\n\n1,1120.5\n,\n2,-0.25\n3,7\n\n\n"},
		{"title by number", "2", "2024 readings\nt,level\n1,1120.5\n2,-0.25\n3,7\n"},
		{"title is the name", "level", "level\nt,level\n1,1120.5\n2,-0.25\n3,7\n"},
		{"comments", "level", "# \"a\nt,level\n// b\n1,1120.5 # c\n% d\n2,-0.25\n3,7\n"},
		{"header in a comment", "level", "# t level\n1 1120.5\n2   -0.25\n 3 7\n"},
		{"units and rule", "level", "t,level (m)\ns,m\n---,---\n1,1120.5\n2,-0.25\n3,7\n"},
		{"header again", "level", "t,level\n1,1120.5\nt,level\n2,-0.25\n3,7\n"},
		{"total", "level", "t,level\n1,1120.5\n2,-0.25\n3,7\nTotal,1127.25\n"},
		{"labels first", "2", "Sensor 1,1120.5\nSensor 2,-0.25\nSensor 3,7\n"},
		{"dates", "2", "Jan 1 2024,1120.5\nJan 2 2024,-0.25\nJan 3 2024,7\n"},
		{"semicolons", "LEVEL", "t;Level;\r\n1;1.120,5;\r\n2;-0,25;\r\n3;7;\r\n"},
		{"semicolons without header", "2", "0,5;1120,5\n1,5;-0,25\n2,5;7\n"},
		{"declared separator", "level", "sep=:\nt:level\n1:1120.5\n2:-0.25\n3:7\n"},
		{"tabs", "level", "a\tb\tlevel\n\t\t1120,5\n1\t\t−0,25\n\t2\t７\n"},
		{"comma and tab", "level", "t,\tlevel\n1,\t1120.5\n2,\t-0.25\n3,\t7\n"},
		{"spaces and decimal commas", "2", "0,5 1120,5\n1,5 -0,25\n2,5 7,0\n"},
		{"one column of decimal commas", "level", "level\n1120,5\n-0,25\n7,0\n"},
		{"bare decimal commas", "", "1120,5\n-0,25\n7\n"},
		{"quotes", "level", "\"a \"\"b\"\"\", \"level\"\n\"x,\ny\",\"1,120.5\"\nz,\"-0.25\"\n5\" pipe,\"7\"\n"},
		{"quoted decimal commas", "level", "t,level\n1,\"1120,5\"\n2,\"-0,25\"\n3,7\n"},
		{"exponents", "", "1.1205E+03\n-25e-2\n0x7\n"},
		{"spaces in thousands", "level", "t;level\n1;1\u00A0120,5\n2;-0,25\n3;7\n"},
		{"full-width brackets", "level", "t,level（m）\n1,1120.5\n2,-0.25\n3,7\n"},
		{"DOS end of file", "", "1120.5\r\n-0.25\r\n7\x1A\r\n\x1A"},
		{"code page", "höhe", "t,H\xF6he\r1,1120.5\r2,-0.25\r3,7\r"},
		{"decomposed accent", "höhe", "t,ho\u0308he\n1,1120.5\n2,-0.25\n3,7\n\x00\x00"},
	}
}

func TestEverySavedFormGivesTheCleanValues(t *testing.T) {
	for _, f := range savedForms() {
		got, err := readAll(f.text, stream(double()), Options{Column: f.column})
		require.NoError(t, err, f.name)
		require.Equal(t, []float64{1120.5, -0.25, 7}, got, f.name)
	}
}

func TestBadTablesAreRefusedWithRowAndCause(t *testing.T) {
	for _, c := range []struct{ column, text, want string }{
		{"", "", "in.csv: the file is empty"},
		{"", "level\n", "no readings"},
		{"level", "t,level\n", "no readings"},
		{"", "PK\x03\x04", "save the sheet as CSV"},
		{"", "t,level\n1,2\n", `flow takes 1 column, but the file has 2 columns: "t", "level"`},
		{"levl", "t,level\n1,2\n", `no column "levl"; the file has 2 columns: "t", "level"`},
		{"3", "1,2.5\n", `no column "3"`},
		{"0", "1,2.5\n", `no column "0"`},
		{"a", "A,A\n1,2\n", "columns 1 and 2 are both named"},
		{"b", "a,b\n1,2\n2,\n", `in.csv:3:3: row 3 is empty in column "b"`},
		{"b", "a,b\n1,2\n2\n", "row 3 is empty"},
		{"b", "a,b\n1,NaN\n2,3\n", `row 2 has "NaN" in column "b", which is not a number`},
		{"", "NaN\n2\n", "row 1 has"},
		{"", "12x\n2\n", "row 1 has"},
		{"", "level\n(3.25)\n2\n", "row 2 has"},
		{"", "level\n\"\"\n2\n", "row 2 is empty"},
		{"", "\"\"\n2.5\n", "row 1 is empty"},
		{"", "1\n2\x1A3\n", "row 2 has"},
		{"", "1\n#N/A\n2\n", `row 2 has "#N/A"`},
		{"", "1\n---\n2\n", `row 2 has "---"`},
		{"", "1\noops\n2\n", `row 2 has "oops"`},
		{"", "1\n1e99999999\n", "row 2 has"},
		{"", "1\n40000\n", "out of range: not in -32768 .. 32767.9999847; raise --int-bits"},
		{"", "1,5\n2,5\n", "may be one number or two columns"},
		{"1", "level\n1,5\n2,5\n", "may be one number or two columns"},
		{"b", "a,b\n1,\"1,120\"\n", "its comma may mark thousands or the fraction"},
		{"b", "a;b\n1;1.120\n2;963\n", "its point may mark thousands or the fraction"},
		{"b", "a;b\n1;1.5\n2;2,5\n", "row 3 has \"2,5\" in column \"b\", which is no number with a decimal point"},
		{"b", "a,b\n1,2,5\n", "row 2 has 3 columns where the table has 2"},
		{"b", "a b c\n1 2 3\n1 3\n", "row 3 has 2 columns where the table has 3"},
		{"b", "a,b\n1,2\n\"2,3\n3,4\n", "row 3 cannot be read: it opens a quote"},
		{"", "1\n" + strings.Repeat("1", 2*maxRowBytes), "row 2 cannot be read: it is longer than 1 MiB"},
	} {
		_, err := readAll(c.text, stream(double()), Options{Column: c.column})
		require.ErrorContains(t, err, c.want, "%.40q", c.text)
	}
}

func TestTheDecimalMarkSettlesDoubt(t *testing.T) {
	for mark, want := range map[Mark][]float64{Point: {1.125, 963}, Comma: {1125, 963}} {
		got, err := readAll("a;b\n1;1.125\n2;963\n", stream(double()), Options{Column: "b", Decimal: mark})
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
	got, err := readAll("1,5\n2,5\n", stream(double()), Options{Decimal: Comma})
	require.NoError(t, err)
	require.Equal(t, []float64{1.5, 2.5}, got)
}

func TestGuessesAreAnnounced(t *testing.T) {
	for text, want := range map[string]string{
		"flow\nmm\n1\n":             "row 2 is skipped as a name or a unit",
		"t,flow\nmon,lost\ntue,2\n": "row 2 is skipped as a name or a unit",
		"about 1.25\n2.5\n":         "row 1 is skipped as a name or a unit",
		"t\nabout 3\n1\n":           "row 2 is skipped as a name or a unit",
		"0,5\nt,flow\n1,2\n":        "row 1 is skipped, since row 2 is the header",
		"t,flow\n1,2\nMean,2\n":     "row 3 is skipped as a summary",
		"Nile\n1871,11\n1872,12":    "row 2 is read as one number",
	} {
		var said string
		_, err := readAll(text, stream(double()), Options{Warn: func(m *diag.Message) { said += m.Error() }})
		require.NoError(t, err)
		require.Contains(t, said, want)
	}
}

func TestAHeaderOfNumbersIsDoubted(t *testing.T) {
	var said string
	_, err := readAll("t,1,2\n0,5,6\n", stream(double()), Options{Column: "2", Warn: func(m *diag.Message) { said += m.Error() }})
	require.NoError(t, err)
	require.Contains(t, said, "row 1 is read as readings")
}

func TestARowOfRadixesIsObeyed(t *testing.T) {
	const capture = "Sample,data[7:0],state[1:0]\nRadix - UNSIGNED,HEX,BINARY\n0,10,10\n1,1e2,11\n2,ff,01\n"
	for column, want := range map[string][]float64{"sample": {0, 1, 2}, "data": {16, 482, 255}, "3": {2, 3, 1}} {
		got, err := readAll(capture, stream(double()), Options{Column: column})
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
	_, err := readAll(capture+"3,0,2\n", stream(double()), Options{Column: "state"})
	require.ErrorContains(t, err, "not a number in base 2")
}

func mixedStream() *abi.Port {
	declared := num.Between(0, 9)
	return stream(abi.Field{Name: "n", Type: prim.Int(), Declared: &declared}, abi.Field{Name: "ok", Type: prim.Bool()},
		abi.Field{Name: "mode", Type: prim.Int(), Constructors: []string{"Idle", "Busy", "Lost"}})
}

func TestTuples(t *testing.T) {
	for _, f := range []form{
		{"in order", "", "3,TRUE,Busy\n4.0,0,2\n"},
		{"by field names", "", "mode,t,OK,n\nbusy,0,yes,3\nLost,1,no,4\n"},
		{"chosen", "c, 1,b", "a,b,c\n1,Busy,3\nfalse,Lost,4\n"},
	} {
		got, err := readAll(f.text, mixedStream(), Options{Column: f.column})
		require.NoError(t, err, f.name)
		require.Equal(t, []float64{3, 1, 1, 4, 0, 2}, got, f.name)
	}
	for text, want := range map[string]string{
		"3.5,1,0": "not a whole number", "10,1,0": "not in 0 .. 9", "3,2,0": "not in 0 .. 1", "3,1,3": "not in 0 .. 2",
		"3,1,Gone": "is none of Idle, Busy, Lost", "3,1": "takes 3 columns",
	} {
		_, err := readAll(text, mixedStream(), Options{})
		require.ErrorContains(t, err, want)
	}
}

func TestRoundingIsExact(t *testing.T) {
	// Half an ulp ties to even; a hair more, which float64 cannot see, rounds up.
	got, err := readAll("0.00000762939453125\n0.00000762939453125000000000001\n", stream(double()), Options{})
	require.NoError(t, err)
	require.Equal(t, []float64{0, 1.0 / 65536}, got)
}

// endless is a table without a last row.
type endless struct{ served int }

func (e *endless) Read(buffer []byte) (int, error) {
	n := copy(buffer, "1;2,5\n")
	e.served += n
	return n, nil
}

func TestInputIsStreamed(t *testing.T) {
	source := &endless{}
	r, err := NewReader(source, stream(double()), Options{Column: "2"})
	require.NoError(t, err)
	for range 4 * lookAhead {
		beat, err := r.Next()
		require.NoError(t, err)
		require.Equal(t, 2.5, beat[0].Real)
	}
	require.Less(t, source.served, 5*lookAhead*len("1;2,5\n"))
}

func FuzzReader(f *testing.F) {
	for _, form := range savedForms() {
		f.Add(form.text, form.column, false)
	}
	f.Add("mode,t,OK,n\nbusy,0,yes,3\n", "", true)
	f.Fuzz(func(t *testing.T, text, column string, tuple bool) {
		port := stream(double())
		if tuple {
			port = mixedStream()
		}
		values, err := readAll(text, port, Options{Column: column})
		if err != nil {
			require.ErrorContains(t, err, "in.csv:")
			return
		}
		require.NotEmpty(t, values)
		for _, value := range values {
			require.True(t, value >= -32768 && value < 32768, value)
		}
	})
}
