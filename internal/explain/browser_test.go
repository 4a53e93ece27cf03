package explain

import (
	"encoding/json"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"samplec/internal/passes"
	"samplec/vhdl"
)

// browse opens the page in Chromium, and gives the texts that the body of a
// JavaScript function returns there.
func browse(t *testing.T, page, function string) (answer map[string]string) {
	t.Helper()
	folder := t.TempDir()
	path := filepath.Join(folder, "page.html")
	page += `<script>{
		const texts = (selector) => all(selector).map((e) => e.textContent).join("|");
		const click = (selector) => document.querySelector(selector).dispatchEvent(new MouseEvent("click", { bubbles: true }));
		const answer = JSON.stringify((() => {` + function + `})());
		document.body.append(Object.assign(document.createElement("output"), { textContent: answer }));
	}</script>`
	require.NoError(t, os.WriteFile(path, []byte(page), 0o644))
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(folder, "profile"),
		"--window-size=1400,900", "--dump-dom", "file://" + path,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root with one
	}
	dom, err := exec.CommandContext(t.Context(), "chromium", args...).Output()
	require.NoError(t, err)
	_, output, found := strings.Cut(string(dom), "<output>")
	require.True(t, found, "the script did not finish")
	output, _, _ = strings.Cut(output, "</output>")
	require.NoError(t, json.Unmarshal([]byte(html.UnescapeString(output)), &answer))
	return answer
}

func TestAClickLightsUpWhatALineBecame(t *testing.T) {
	program := load(t, "scaled.smp", scaled)
	got := browse(t, render(t, program, passes.Options{}), `
		const got = { before: texts(".lit"), vhdlText: texts("#stage-vhdl pre") };
		click('#source [data-line="0-5"] code');
		for (const pane of all("article")) got[pane.id] = texts("#" + pane.id + " .lit");
		for (const part of ["source", "states", "pipelines", "values", "cost"]) got[part] = texts("#" + part + " .lit");
		const lit = document.querySelector("#stage-vhdl .lit"), box = lit.getBoundingClientRect(), frame = lit.parentNode.getBoundingClientRect();
		got.shown = String(box.top >= frame.top && box.top < frame.bottom && lit.parentNode.scrollTop > 0);
		got.status = texts("#status");
		got.colour = getComputedStyle(lit).backgroundColor;
		click('#stages input[value="rtl"]');
		got.opened = String(!document.getElementById("stage-rtl").hidden);
		click('#pipelines .row[data-line="0-4"]');
		got.back = texts("#source .lit code");
		document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
		got.up = texts("#source .lit code");
		document.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
		got.after = texts(".lit");
		return got;`)
	for part, want := range map[string]string{
		"source": "scaled = first", "stage-ast": "bind scaled", "stage-cps": "mul", "stage-opt": "mul", "stage-direct": "first * ",
		"stage-closure": "mul", "stage-rtl": "mul", "stage-vhdl": " * ", "states": "st_main", "pipelines": "multiply", "values": "scaled", "cost": "line 5",
		"status": "multipliers 1", "shown": "true", "colour": "rgb(", "opened": "true", "back": "exec bits(4)", "up": "exec sample",
	} {
		require.Contains(t, got[part], want, part)
	}
	for _, part := range []string{"source", "stage-ast", "stage-cps", "stage-opt", "stage-direct", "stage-closure"} {
		require.NotContains(t, got[part], "sample", "%s lights up another line's code", part)
	}
	require.Empty(t, got["before"])
	require.Empty(t, got["after"])
	design, err := passes.Compile(program, passes.Options{})
	require.NoError(t, err)
	require.Equal(t, string(vhdl.Emit(design.Module, vhdl.Options{Name: "core", Seed: 1})), got["vhdlText"])
}

func TestSourceTextAndFileNamesStayText(t *testing.T) {
	const name = `"'><img src=x onerror="window.ran=1">{{.Name}}&amp;.smp`
	const comment = `</code></pre></title></svg></script><script>window.ran=1</script><!-- <img src=x onerror=window.ran=1> &lt;`
	line := "main () { /* " + comment + " */ u = exec sample; return u * u }"
	got := browse(t, render(t, load(t, name, line), passes.Options{}), `return {
		ran: String(window.ran), name: texts("#source h2 span"), line: texts("#source code"),
		foreign: String(all("img, script").length), fetched: String(performance.getEntriesByType("resource").length) };`)
	require.Equal(t, map[string]string{"ran": "undefined", "name": name, "line": line, "foreign": "2", "fetched": "0"}, got)
}
