package explain

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/frontend"
	"samplec/frontend/typed"
	"samplec/internal/passes"
	"samplec/rtl/diagram"
	"samplec/vhdl"
)

const scaled = `// Two draws and a product.
main () {
  first = exec sample;
  second = exec bits(4);
  scaled = first * toDouble(second);
  return scaled + 3.0
}
`

func load(t *testing.T, name, source string) *typed.Program {
	t.Helper()
	program, _, err := frontend.LoadSource(name, []byte(source), frontend.Options{})
	require.NoError(t, err)
	return program
}

func render(t *testing.T, program *typed.Program, options passes.Options) string {
	t.Helper()
	page, _, err := Page(program, Options{Passes: options, VHDL: vhdl.Options{Name: "core", Seed: 1}})
	require.NoError(t, err)
	require.NotContains(t, string(page), "ZgotmplZ", "html/template refused a value")
	return string(page)
}

func TestPageIsTheSameEachTimeAndHasNoFolder(t *testing.T) {
	source, err := os.ReadFile("../../examples/particles.smp")
	require.NoError(t, err)
	page := render(t, load(t, "/one/place/particles.smp", string(source)), passes.Options{})
	require.Equal(t, page, render(t, load(t, "elsewhere/particles.smp", string(source)), passes.Options{}))
	drawings := regexp.MustCompile(`(?s)<svg.*?</svg>`).FindAllString(page, -1)
	require.Greater(t, len(drawings), 3)
	for _, svg := range drawings {
		require.NoError(t, xml.Unmarshal([]byte(svg), new(struct{})))
	}
}

func TestAStackAndAHeapHaveTheirCauses(t *testing.T) {
	page := render(t, load(t, "tree.smp", `type Tree = Leaf | Node(Tree, Tree);
		grow () { u = exec sample; if (u < 0.6) { return Leaf } else { a = exec grow(); b = exec grow(); return Node(a, b) } }
		size (t) = match (t) { Leaf => 1, Node(a, b) => size(a) + size(b) };
		main () { t = exec grow(); return size(t) }`), passes.Options{Stack: 32, Heap: 64})
	_, storage, _ := strings.Cut(page, "Stack, heap and threads")
	storage, _, _ = strings.Cut(storage, "Stalls")
	require.Regexp(t, `line 3</i><span>[^<]*size[^<]* is recursive here[^<]*stack of 32 frames`, storage)
	require.Regexp(t, `line 2</i><span>[^<]*heap`, storage)
	require.Contains(t, storage, "the heap takes 64 rows")
	require.Contains(t, render(t, load(t, "scaled.smp", scaled), passes.Options{Area: true}), "needs no stack and no heap")
}

func TestValuesHaveTheirRangesAndWidths(t *testing.T) {
	program := load(t, "scaled.smp", scaled)
	design, err := passes.Compile(program, passes.Options{})
	require.NoError(t, err)
	var rows []string
	for _, v := range newSources(program.Interface.Source).values(design.Blocks) {
		rows = append(rows, fmt.Sprintf("%s %s %s %d/%d", v.Label, v.Name, v.Range(), v.Bits(), v.TypeBits()))
	}
	require.Subset(t, rows, []string{"line 3 first 1.525878906e-05 .. 0.9999847412 16/32", "line 4 second 0 .. 15 4/32"})
}

func TestAnImportedFileHasItsOwnLines(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "square.smp"), []byte("square (x) = x * x;\n"), 0o644))
	page := render(t, load(t, filepath.Join(folder, "top.smp"), "import \"square.smp\";\nmain () { u = exec sample; return square(u) }"), passes.Options{})
	require.Contains(t, page, `data-line="1-1"><i>1</i><code>square (x) = x * x;</code>`)
	require.Regexp(t, `data-line="1-1">[^<]*mul`, page)
}

func TestEdgesInOneLaneNeverMeet(t *testing.T) {
	outer, inner, crossing, apart := diagram.Edge{From: 5}, diagram.Edge{From: 2, To: 1}, diagram.Edge{From: 4, To: 2}, diagram.Edge{From: 8, To: 6}
	lanes, count := assignLanes([]diagram.Edge{outer, inner, crossing, apart}, func(diagram.Edge) bool { return true })
	require.Equal(t, map[diagram.Edge]int{inner: 0, apart: 0, crossing: 1, outer: 2}, lanes)
	require.Equal(t, 3, count)
}
