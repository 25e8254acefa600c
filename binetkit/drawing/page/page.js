// Marks, moves and hides what the page already holds. Labels pass through textContent only.
// Row i is the element i and column j the element n + j. A view says what to mark.
"use strict";
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const matrix = one("#matrix"), graph = one("#graph"), statusLine = one("#status");
const heads = [...all("#matrix .sides span"), ...all("#matrix .tops span")];
const names = heads.map((head) => head.title);
const n = all("#matrix .sides span").length, m = heads.length - n;
const lines = one("#matrix pre")?.textContent.split("\n");
const nodes = all(".node"), edges = new Map();
for (const edge of all(".edge")) for (const x of elementsOf(edge)) edges.set(x, edge);

function elementsOf(edge) {
  return edge.dataset.elements.split(" ").map(Number);
}

// Views

const NOTHING = { tones: new Map(), told: statusLine.textContent };
let kept = NOTHING, shown = NOTHING, pointed = NOTHING, undo = [];

function entry(i, j) {
  const width = lines[i].length / m, value = lines[i].slice(j * width, (j + 1) * width).trim();
  return value === "·" ? "" : value;
}

// A column with its fundamental circuit, or a row with the columns that use it.
function lineView(x, bundle = [x]) {
  const isRow = x < n, tones = new Map(), weights = new Map();
  for (let k = 0; k < (isRow ? m : n); k++) {
    const value = isRow ? entry(x, k) : entry(k, x - n);
    if (value) weights.set(isRow ? n + k : k, value);
  }
  if (graph && !isRow) for (const y of weights.keys()) tones.set(y, "lit");
  for (const y of bundle) tones.set(y, "chosen");
  const listed = [...weights].map(([y, value]) => `${names[y]}: ${value}`).join(", ") || "(none)";
  const what = !graph ? "its nonzeros are" : isRow ? "in the circuits of" : "its circuit is";
  const others = bundle.slice(1).map((y) => names[y]).join(", ");
  const title = `${isRow ? "Row" : "Column"} ${names[x]}${others && ` (parallel to ${others})`}`;
  return { x, tones, weights, told: `${title} — ${what} ${listed}` };
}

const pairsOf = (marks) => marks.split(" ").filter(Boolean).map((pair) => pair.split(":"));

function listedView(marks, told, source) {
  return { tones: new Map(pairsOf(marks).map(([x, tone]) => [Number(x), tone])), told, source };
}

// A node with the edges that end there.
function nodeView(v) {
  const ends = pairsOf(nodes[v].dataset.ends), listed = ends.map(([x, end]) => `${names[x]}: ${end}`);
  const tones = new Map(ends.map(([x]) => [Number(x), "lit"]));
  return { node: nodes[v], tones, told: `Node v${v + 1} — ${listed.join(", ")}` };
}

function viewAt({ target, clientX }) {
  const edge = target.closest(".edge"), chip = target.closest("[data-marks]");
  if (edge) return lineView(elementsOf(edge)[0], elementsOf(edge));
  if (target.closest(".node")) return nodeView(nodes.indexOf(target.closest(".node")));
  if (chip) return listedView(chip.dataset.marks, chip.dataset.told ?? chip.textContent, chip);
  if (heads.includes(target)) return lineView(heads.indexOf(target));
  if (!target.matches("#matrix pre") || !m) return null;
  const box = target.getBoundingClientRect();
  return lineView(n + Math.max(0, Math.min(m - 1, Math.floor((clientX - box.x) / box.width * m))));
}

// What follows an edge's label: a colon before its weight, or which member of the bundle is meant.
function addition(view, x) {
  const edge = edges.get(x), reversed = edge.dataset.reversed?.split(" ").includes(String(x));
  if (view.weights?.has(x)) return ": ";
  return x === view.x && x !== elementsOf(edge)[0] ? ` ∋ ${reversed ? "−" : ""}${names[x]}` : "";
}

function fill(node, words) {
  node.textContent ||= words;
  undo.push(() => node.replaceChildren());
}

function mark(node, ...classes) {
  node?.classList.add(...classes);
  undo.push(() => node?.classList.remove(...classes));
}

function band(tone, x) {
  const stripe = document.createElement("i"), side = x < n ? "row" : "column";
  stripe.classList.add(tone, side);
  stripe.style.setProperty(`--${side}`, x < n ? x : x - n);
  one("#matrix pre").before(stripe);
  undo.push(() => stripe.remove());
}

// Marks a view in its own tones, or else in amber, wherever the kept one leaves room.
function paint(view, amber) {
  const classes = (tone) => (amber ? ["pointed"] : ["marked", tone]);
  if (view.node) mark(view.node, ...classes("chosen"));
  for (const [x, tone] of view.tones) {
    if (amber && kept.tones.has(x)) continue;
    const edge = edges.get(x);
    band(classes(tone).at(-1), x);
    mark(heads[x], classes(tone).at(-1));
    if (!edge || (amber && edge.matches(".marked"))) continue;
    mark(edge, ...classes(tone));
    fill(edge.querySelector(".addition"), addition(view, x));
    fill(edge.querySelector(".weight"), view.weights?.get(x) ?? "");
  }
}

// The box of a text is a good deal higher than its letters.
function inkOf(part) {
  const { x, y, width, height } = part.getBBox(), blank = part.tagName === "text" ? height / 6 : 0;
  return { part, left: x, right: x + width, top: y + blank, foot: y + height - blank };
}

const meet = (a, b) => a.part !== b.part && a.left < b.right && b.left < a.right && a.top < b.foot && b.top < a.foot;

// Marked labels grow beyond the room that the layout gave them, and then names give way to weights:
// first the weight's own name, and then any label that is still under it.
function clearWeights() {
  for (const label of all(".bare, .covered")) label.classList.remove("bare", "covered");
  const weighted = all(".weight:not(:empty)").map((weight) => weight.parentNode);
  if (!weighted.length) return;
  const obstacles = all(".edge:is(.marked, .pointed) text, .node circle").map(inkOf);
  for (const own of weighted.map(inkOf)) {
    const cut = own.left < whole.x || own.right > whole.x + whole.width;
    if (cut || obstacles.some((other) => meet(own, other))) own.part.classList.add("bare");
  }
  const weights = weighted.map(inkOf);
  for (const own of all(".weight:empty").map((weight) => inkOf(weight.parentNode))) {
    if (weights.some((other) => meet(own, other))) own.part.classList.add("covered");
  }
}

const same = (a, b) => a.told === b.told && a.source === b.source;

// What is pointed at shows beside what is kept, and never in its place.
function show(view) {
  const first = kept.tones.size ? kept : view;
  if (same(first, shown) && same(view, pointed)) return;
  for (const step of undo.splice(0)) step();
  [shown, pointed] = [first, view];
  statusLine.textContent = view.told;
  statusLine.scrollTop = 0;
  graph?.classList.toggle("marking", first.tones.size > 0);
  if (!matrix) return;
  paint(first, false);
  if (!same(view, first)) {
    paint(view, true);
    mark(statusLine, "pointed");
  }
  clearWeights();
}

function keep(view) {
  kept.source?.classList.remove("kept");
  view.source?.classList.add("kept");
  show((kept = view));
}

// Scroll a matrix until this row's or column's name, and so its line, is in sight.
function reveal(head) {
  const pane = head.closest(".matrix");
  const [side, start, end, size] = head.matches(".sides *")
    ? ["scrollTop", "top", "bottom", "clientHeight"]
    : ["scrollLeft", "left", "right", "clientWidth"];
  const [own, corner, frame] = [head, pane.querySelector(".corner"), pane].map((node) => node.getBoundingClientRect());
  const before = own[start] - Math.max(corner[end], frame[start]), beyond = own[end] - frame[start] - pane[size];
  pane[side] += Math.floor(Math.min(0, before)) + Math.ceil(Math.max(0, beyond));
}

// Keep a view, and bring its lines into sight: from the first on, if there is no room for all.
function choose(view) {
  keep(view);
  const elements = view.x === undefined ? [...view.tones.keys()].sort((x, y) => x - y) : [view.x];
  for (const side of [elements.filter((x) => x < n), elements.filter((x) => x >= n)]) {
    if (matrix && side.length) for (const x of [side.at(-1), side[0]]) reveal(heads[x]);
  }
  if (view.source && elements.length && !graph) matrix?.scrollIntoView({ block: "nearest" });
}

// Pan and zoom

const box = graph?.viewBox.baseVal;
const whole = graph && { x: box.x, y: box.y, width: box.width, height: box.height };
const pixel = () => Math.max(box.width / graph.clientWidth, box.height / graph.clientHeight);

function look({ x, y, width, height }) {
  Object.assign(box, { x, y, width, height });
  graph.style.setProperty("--pixel", pixel());
  clearWeights();
}

function zoom(factor, at = { x: box.x + box.width / 2, y: box.y + box.height / 2 }) {
  const scale = Math.min(Math.max(1 / factor, 60 / box.width), 2 * whole.width / box.width);
  const x = at.x + (box.x - at.x) * scale, y = at.y + (box.y - at.y) * scale;
  look({ x, y, width: box.width * scale, height: box.height * scale });
}

function pan(right, down) {
  box.x += right * pixel();
  box.y += down * pixel();
}

function zoomToMarked() {
  const boxes = (shown.node ? [shown.node] : all(".edge.marked")).map((part) => part.getBBox());
  if (!boxes.length) return;
  const x = Math.min(...boxes.map((b) => b.x)), right = Math.max(...boxes.map((b) => b.x + b.width));
  const y = Math.min(...boxes.map((b) => b.y)), foot = Math.max(...boxes.map((b) => b.y + b.height));
  const width = Math.max(right - x + 60, 380), height = Math.max(foot - y + 60, 280);
  look({ x: (x + right - width) / 2, y: (y + foot - height) / 2, width, height });
}

const inGraph = ({ x, y }) => new DOMPoint(x, y).matrixTransform(graph.getScreenCTM().inverse());

// Where each finger, or the pressed mouse, is. One pans the graph, and two also zoom it.
const fingers = new Map();
let dragged = 0;

function grip() {
  const [a, b = a] = fingers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
}

function drag(event) {
  if (!event.buttons) fingers.delete(event.pointerId);
  if (!fingers.has(event.pointerId)) return;
  const before = grip(), now = (fingers.set(event.pointerId, event), grip());
  dragged += Math.hypot(before.x - now.x, before.y - now.y, before.span - now.span);
  pan(before.x - now.x, before.y - now.y);
  if (before.span && now.span) zoom(now.span / before.span, inGraph(now));
}

if (graph) {
  one("#in").onclick = () => zoom(1.4);
  one("#out").onclick = () => zoom(1 / 1.4);
  one("#fit").onclick = () => look(whole);
  new ResizeObserver(() => look(box)).observe(graph);
  graph.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 400)), inGraph(event));
  }, { passive: false });
  graph.onpointerdown = (event) => void fingers.set(event.pointerId, event);
  graph.onpointermove = drag;
  document.onpointerup = document.onpointercancel = (event) => void fingers.delete(event.pointerId);
}

// The pivots of a "no"

const steps = all(".frame");
let current = 0;

function turn(by) {
  // A step that is hidden loses the focus.
  if (steps[current].contains(document.activeElement)) one("#frames").focus();
  current = Math.max(0, Math.min(steps.length - 1, current + by));
  steps.forEach((step, k) => step.classList.toggle("current", k === current));
  one("#back").ariaDisabled = current === 0;
  one("#next").ariaDisabled = current === steps.length - 1;
  if (!by) return;
  const step = steps[current];
  choose(listedView(step.dataset.input, step.firstChild.textContent));
  step.querySelectorAll("span.chosen").forEach(reveal);
  (step.querySelector(".pivot") ?? step.firstChild).scrollIntoView({ block: "nearest" });
}

if (steps.length) {
  one("#back").onclick = () => turn(-1);
  one("#next").onclick = () => turn(1);
  turn(0);
}

// Search: a whole label goes before e1, f1 or the node v1, and that before a part of a label.

const usual = [...names.map((_, x) => (x < n ? `e${x + 1}` : `f${x - n + 1}`)), ...nodes.map((_, v) => `v${v + 1}`)];

function search(wanted) {
  const lower = names.map((name) => name.toLowerCase()), word = wanted.trim().toLowerCase();
  // A label that several lines share is followed by their usual names.
  const called = (list, label) => [...list.keys()].filter((x) => [label, `${label} (${usual[x]})`].includes(list[x]));
  const tries = [called(names, wanted.trim()), called(lower, word), [usual.indexOf(word)]];
  const found = [...tries, [lower.findIndex((name) => name.includes(word))]].find(([k]) => k >= 0), x = found?.[0];
  if (!word) keep(NOTHING);
  else if (!found) keep({ tones: new Map(), told: `No label contains “${wanted}”.` });
  else if (found.length === 1) choose(x < n + m ? lineView(x) : nodeView(x - n - m));
  else {
    const listed = found.map((y) => `${y < n ? "row" : "column"} ${names[y]}`).join(", ");
    choose({ tones: new Map(found.map((y) => [y, "chosen"])), told: `Several lines have this label: ${listed}` });
  }
  if (!kept.node) return;
  const { x: left, y: top } = kept.node.getBBox();
  if (left < box.x || left > box.x + box.width || top < box.y || top > box.y + box.height) zoomToMarked();
}

if (matrix) {
  one("#names").append(...[...new Set([...names, ...usual.slice(n + m)])].map((name) => new Option("", name)));
  one("#search").oninput = (event) => search(event.target.value);
}

// Pointer and keyboard

document.onpointerdown = () => void (dragged = 0);
document.onpointermove = (event) => {
  if (event.buttons) return;
  // With nothing kept, the last words stay while the pointer is on them, to be scrolled.
  if (event.target === statusLine && !kept.tones.size) return;
  show(viewAt(event) ?? kept);
  if (event.target.closest(".edge") && !kept.tones.size) reveal(heads[shown.x]);
};
document.documentElement.onpointerleave = () => show(kept);
document.onclick = (event) => {
  const view = viewAt(event);
  if (dragged < 5 && (view || event.target === graph)) choose(view ?? NOTHING);
};
document.ondblclick = (event) => viewAt(event) && zoomToMarked();
document.addEventListener("focusin", (event) => show(event.target.matches("[data-marks]") ? viewAt(event) : kept));

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const BUTTONS = { "+": "#in", "=": "#in", "-": "#out", 0: "#fit", b: "#basis" };
const cursor = { row: 0, column: 0 };

// The first press marks the line at the cursor, and each further one moves it.
function move(right, down) {
  const [side, first, count] = right ? ["column", n, m] : ["row", 0, n], at = kept.x - first;
  if (at >= 0 && at < count) cursor[side] = Math.max(0, Math.min(count - 1, at + right + down));
  if (count) choose(lineView(first + cursor[side]));
}

document.onkeydown = (event) => {
  const { key, target } = event, arrow = ARROWS[key];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "Escape") return keep(NOTHING);
  if (target.matches("[data-marks]") && (key === "Enter" || key === " ")) choose(viewAt(event));
  else if (key === "Enter" && !target.matches("button, summary")) zoomToMarked();
  else if (target.id === "search") return;
  else if (key === "/") one("#search")?.select();
  else if (BUTTONS[key]) one(BUTTONS[key])?.click();
  else if (arrow && target === graph) pan(60 * arrow[0], 60 * arrow[1]);
  else if (arrow && target.matches(".frame .matrix") && target.scrollWidth > target.clientWidth) return;
  else if (arrow?.[0] && steps.length && target !== matrix) turn(arrow[0]);
  else if (arrow && matrix && (target === matrix || target === document.body)) move(...arrow);
  else return;
  event.preventDefault();
};

document.body.classList.add("live");
if (one("main").dataset.start) choose(lineView(Number(one("main").dataset.start)));
