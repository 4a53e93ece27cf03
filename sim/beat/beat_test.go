package beat_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/abi"
	"samplec/internal/num"
	"samplec/internal/prim"
	"samplec/sim/beat"
)

func TestBeatsHoldFieldsAsThePortDoes(t *testing.T) {
	layout := beat.LayoutOf(&abi.Port{Fields: []abi.Field{
		{Type: prim.Bool()}, {Type: prim.Fixed(num.Format{Int: 16, Frac: 2})}, {Type: prim.Int()},
	}})
	batch := beat.Batch{Layout: layout}
	for _, row := range [][]int64{{1, -2, 0x01020304}, {0, 5, -1}} {
		batch.Bytes = layout.Append(batch.Bytes, func(i int) int64 { return row[i] })
	}
	require.Equal(t, []byte{1, 0xfe, 0xff, 0xff, 4, 3, 2, 1, 0, 5, 0, 0, 0xff, 0xff, 0xff, 0xff}, batch.Bytes)
	require.Equal(t, 2, batch.Len())
	require.Equal(t, []num.Int{num.Of(0), num.Of(5), num.Of(-1)}, batch.Row(nil, 1))
	require.Equal(t, []float64{1, 0}, batch.Reals(nil, 0))
	require.Equal(t, []float64{-0.5, 1.25}, batch.Reals(nil, 1))
	require.Equal(t, []float64{0x01020304, -1}, batch.Reals(nil, 2))
}
