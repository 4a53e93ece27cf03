"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
let chosen = "";

// Scrolls a pane, and never the page, to show an element.
function reveal(element) {
  const pane = element.closest(".scrolls");
  const frame = pane.getBoundingClientRect(), box = element.getBoundingClientRect();
  if (box.top < frame.top + 40 || box.top > frame.bottom - 60) pane.scrollTop += box.top - frame.top - frame.height / 3;
}

// Lights up all that comes from a source line. The pane that was clicked stays where it is.
function choose(key, clickedPane) {
  chosen = key;
  for (const element of all(".lit")) element.classList.remove("lit");
  if (key) for (const element of all(`[data-line="${key}"], [data-also~="${key}"]`)) element.classList.add("lit");
  for (const pane of all(".scrolls")) {
    const first = pane.querySelector(".lit");
    if (first && pane !== clickedPane) reveal(first);
  }
  for (const button of all("article button")) {
    const count = all(".lit", button.closest("article")).length;
    Object.assign(button, { hidden: !count, textContent: `1 of ${count} ↓`, value: 0 });
  }
  for (const link of all("nav a")) {
    const count = all(".lit", document.querySelector(link.hash)).length;
    if (count) link.dataset.count = count; else delete link.dataset.count;
  }
  document.getElementById("status").textContent = describe(key);
}

function describe(key) {
  if (!key) return "Click a line to see what it became";
  const [cells, multipliers] = ["b", "em"].map((tag) => parseInt(document.querySelector(`.line.lit ${tag}`)?.textContent ?? "0"));
  return `Line ${key.split("-")[1]}: cells ≈${cells}, multipliers ${multipliers}`;
}

function showNext(button) {
  const places = all(".lit", button.closest("article")), next = (Number(button.value) + 1) % places.length;
  Object.assign(button, { textContent: `${next + 1} of ${places.length} ↓`, value: next });
  reveal(places[next]);
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("article button")) return showNext(target);
  const key = target.closest("[data-line]")?.dataset.line;
  if (key && getSelection().isCollapsed) choose(key === chosen ? "" : key, target.closest(".scrolls"));
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") choose("");
  const line = document.querySelector(".line.lit");
  const next = { ArrowDown: line?.nextElementSibling, ArrowUp: line?.previousElementSibling }[event.key];
  if (next?.dataset.line) {
    event.preventDefault();
    choose(next.dataset.line);
  }
});

for (const box of all("#stages input")) {
  const pane = document.getElementById(`stage-${box.value}`);
  box.checked = !pane.hidden;
  box.addEventListener("change", () => {
    pane.hidden = !box.checked;
    choose(chosen);
  });
}
