package firmware_test

import (
	"encoding/xml"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/firmware/peripheral"
	"samplec/firmware/regmap"
	"samplec/internal/num"
	"samplec/internal/passes"
	"samplec/internal/rng"
)

func read(t *testing.T, folder, name string) string {
	text, err := os.ReadFile(filepath.Join(folder, name))
	require.NoError(t, err)
	return string(text)
}

// Firmware in the field depends on these offsets and names.
func TestTheLayoutIsAsPromised(t *testing.T) {
	module := load(t, "sampler", num.Format{Int: 20, Frac: 20}, passes.Options{RNG: rng.External})
	var layout []string
	for _, r := range regmap.Describe(module, describeAs(module)).Registers {
		layout = append(layout, fmt.Sprintf("%x:%s", r.Offset, r.Name))
	}
	require.Equal(t, strings.Fields(`
		0:MAGIC 4:ID 8:COMMAND c:STATUS 10:FAULTS 14:ERRORS 18:IRQ_ENABLE 1c:IRQ_PENDING 20:SEED_LO 24:SEED_HI 28:FIFO_DEPTH
		40:P_OFFSET_LO 44:P_OFFSET_HI 48:P_BIAS 4c:P_BIAS_SHIFTED_1 50:P_NEGATE
		100:RESULT_LEVEL 104:RESULT_THRESHOLD 110:RESULT_DATA_1_LO 114:RESULT_DATA_1_HI 118:RESULT_DATA_2 11c:RESULT_DATA_3
		140:ENTROPY_LEVEL 144:ENTROPY_THRESHOLD 150:ENTROPY_DATA`), layout)
}

func TestTheIDFollowsTheLogicButNotTheComments(t *testing.T) {
	id := func(source string) uint32 {
		module := compile(t, "a.smp", source, num.DefaultFormat(), passes.Options{})
		return regmap.Describe(module, describeAs(module)).ID.Reset
	}
	const source = "main (k : int) { n = exec bits(4); return n + k }"
	require.Equal(t, id(source), id("// A remark.\n\n"+source))
	require.NotEqual(t, id(source), id(strings.Replace(source, "+", "-", 1)))
}

// The names clash with C's, the driver's, the wrapper's and each other's.
const awkward = `
type Only = Only;
input device : Only; input seed : unit; input iRQ : int; input irq : bool;
output params : int * (bool * double); output p : double;
main (static : int, ab : bool, aB : double, errno : int * Only, σ : double, data : int, nothing : unit) {
  x = exec read(irq); y = exec read(iRQ); u = exec sample;
  exec write(params, (y, (x, u))); exec write(p, aB);
  return static
}`

func TestAwkwardNamesBreakNoFile(t *testing.T) {
	const file = "a ??= --> \" | `x` \\\n#error \r<b>é: ??) *.smp"
	module := compile(t, file, awkward, num.Format{Int: 24, Frac: 40}, passes.Options{RNG: rng.External})
	for _, bus := range []peripheral.Bus{peripheral.AXILite, peripheral.Wishbone} {
		folder, entity := generate(t, module, bus), bus.Entity("dut")
		for _, edition := range []string{"93", "08"} {
			quietly(t, folder, fmt.Sprintf("ghdl -a --std=%s %s.vhd", edition, entity))
		}
		said, err := command(t, folder, "ghdl --synth --std=93 --no-formal --out=none "+entity).CombinedOutput()
		require.NoError(t, err, string(said))
		require.NotContains(t, string(said), "warning")
		if bus == peripheral.Wishbone {
			checkHeader(t, folder)
			checkDescriptions(t, folder, regmap.Describe(module, describeAs(module)))
		}
	}
}

func checkHeader(t *testing.T, folder string) {
	require.NoError(t, os.WriteFile(filepath.Join(folder, "use.c"), []byte("#include <errno.h>\n#include \"dut.h\"\n"), 0o600))
	quietly(t, folder, "gcc -std=c99 -Wconversion -Wshadow -fsyntax-only"+strict+"use.c")
	require.NoError(t, os.WriteFile(filepath.Join(folder, "bare.c"), []byte("#include \"dut.h\"\n#include \"dut.h\"\n"), 0o600))
	quietly(t, folder, "riscv64-unknown-elf-gcc -march=rv32i -mabi=ilp32 -ffreestanding -std=c99 -fkeep-inline-functions -c"+strict+"bare.c")
}

func checkDescriptions(t *testing.T, folder string, m *regmap.Map) {
	var device struct {
		Registers []struct {
			Name       string `xml:"name"`
			Offset     string `xml:"addressOffset"`
			ReadAction string `xml:"readAction"`
		} `xml:"peripherals>peripheral>registers>register"`
	}
	require.NoError(t, xml.Unmarshal([]byte(read(t, folder, "dut.svd")), &device))
	require.Len(t, device.Registers, len(m.Registers))
	sheet, seen := read(t, folder, "dut.md"), map[string]bool{}
	for i, r := range m.Registers {
		got := device.Registers[i]
		require.Equal(t, fmt.Sprintf("%s 0x%08X %t", r.Name, r.Offset, r.Pops), fmt.Sprint(got.Name, " ", got.Offset, " ", got.ReadAction != ""))
		require.Contains(t, sheet, fmt.Sprintf("| `0x%03X` | `%s` |", r.Offset, r.Name))
		require.NotContains(t, seen, r.Name)
		seen[r.Name] = true
	}
	require.Regexp(t, "(?m)^A peripheral for .*, made from `main in a [^`|<]*smp`.$", sheet)
	require.Regexp(t, `^CAPI=2:\n#.*\nname: "::dut:0"\ndescription: "main in a [^"\\\n]*smp"\n`, read(t, folder, "dut.core"))
}

func TestConversionsRoundAsTheCompilerDoes(t *testing.T) {
	ratios := [][2]int64{{0, 1}, {-1 << 31, 1}, {1<<31 - 1, 1}, {1, 1<<32 - 1}, {-2, 1}, {2, 1}, {-128, 1}, {128, 1}}
	dice := rand.New(rand.NewPCG(1, 2))
	for range 2000 { // powers of two make ties
		ratios = append(ratios, [2]int64{int64(int32(dice.Uint32())) >> dice.IntN(32), max(1<<dice.IntN(32)-dice.Int64N(2), 1)})
	}
	for _, format := range []num.Format{{Int: 8, Frac: 8}, {Int: 16, Frac: 16}, {Int: 2, Frac: 62}} {
		var input, want strings.Builder
		for _, r := range ratios {
			exact, rounded := big.NewRat(r[0], r[1]), new(big.Rat).SetFloat64(float64(r[0])/float64(r[1]))
			fmt.Fprintln(&input, r[0], r[1])
			fmt.Fprintln(&want, format.Range().Clamp(format.Round(exact)), format.Range().Clamp(format.Round(rounded)))
		}
		fmt.Fprint(&input, "0 0\n1 0\n-1 0\n")
		fmt.Fprintf(&want, "0 0\n%v %[1]v\n%v %[2]v\n", format.Range().Hi, format.Range().Lo)
		folder := generate(t, compile(t, "a.smp", "main = bits(1);", format, passes.Options{}), peripheral.Wishbone)
		quietly(t, folder, sanitized+"-Wconversion -o convert convert.c")
		convert := command(t, folder, "./convert")
		convert.Stdin = strings.NewReader(input.String())
		got, err := convert.CombinedOutput()
		require.NoError(t, err, "%.300s", got)
		require.Equal(t, want.String(), string(got), format)
	}
}
