// Steps a string through the three automata, and lights what stands for their states.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// ---- From what is typed to symbols

const EDGE = 0xffffffff; // What a guard sees beyond the ends of the string.
const UNKNOWN = 0xfffffffe; // No automaton reads it.
const NAMED = new Map(data.names);
const ESCAPES = new Map([["\\n", "\n"], ["\\r", "\r"], ["\\t", "\t"], ["\\\\", "\\"]]);

/** Each character or escape of `text`. A backslash that starts no escape is itself. */
function characters(text) {
  const pieces = text.match(/\\[nrt\\]|\\x\p{AHex}{2}|\\u\{(?:10|0?\p{AHex})?\p{AHex}{1,4}\}|./gsu);
  return (pieces ?? []).map((typed) => {
    const digits = /^\\[xu]\{?(\w+)/.exec(typed)?.[1];
    const character = digits ? String.fromCodePoint(parseInt(digits, 16)) : ESCAPES.get(typed) ?? typed;
    return { typed, character };
  });
}

/** The symbols of `text`, each with its number and what the tape shows for it. */
function symbolsOf(text) {
  if (data.symbols === "names") {
    const number = (name) => NAMED.get(name) ?? ([...name].length === 1 ? name.codePointAt(0) : undefined);
    return text.split(" ").filter(Boolean).map((word) => {
      const unescaped = characters(word).map((piece) => piece.character).join("");
      return { shown: word, value: number(word) ?? number(unescaped) ?? UNKNOWN };
    });
  }
  return characters(text).flatMap(({ typed, character }) => {
    const value = character.codePointAt(0);
    if (data.symbols === "bytes" && value > 0x7f && !typed.startsWith("\\x")) {
      const byte = (value) => ({ shown: "\\x" + value.toString(16).toUpperCase(), value });
      return Array.from(new TextEncoder().encode(character), byte);
    }
    return { shown: character === " " ? "␣" : character === "\\" ? character : typed, value };
  });
}

// ---- Running an automaton. A DFA is an NFA whose sets have at most one state.

class Run {
  constructor(machine, symbols) {
    Object.assign(this, { machine, symbols, steps: [] });
  }

  /** After `position` symbols: the active states, and the arrows that led to them. */
  at(position) {
    while (this.steps.length <= position) this.steps.push(this.step(this.steps.length));
    return this.steps[position];
  }

  step(position) {
    const { starts, edges, epsilons, labels } = this.machine;
    const [behind, ahead] = [position - 1, position].map((at) => this.symbols[at]?.value ?? EDGE);
    const allows = (label, value) =>
      label === undefined || labels[label].some(([first, last]) => first <= value && value <= last);
    const states = new Set(position === 0 ? starts : []);
    const arrows = new Set();
    const take = (from, to) => {
      states.add(to);
      arrows.add(`${from} ${to}`);
    };
    for (const from of this.steps[position - 1]?.states ?? []) {
      for (const [to, label] of edges[from]) if (allows(label, behind)) take(from, to);
    }
    // The ε-closure. A loop over a set also visits what is added meanwhile.
    for (const from of states) {
      for (const edge of epsilons[from]) {
        if (allows(edge.behind, behind) && allows(edge.ahead, ahead)) take(from, edge.to);
      }
    }
    return { states, arrows };
  }
}

// ---- Stepping

const MOST_LISTED = 100; // The states named in the bar, and the symbols on each side of the tape's head.
const views = data.machines.map((machine) => {
  const within = (selector) =>
    [...document.querySelectorAll(selector)].filter((e) => e.closest("[data-machine]").dataset.machine === machine.id);
  return { machine, accepting: new Set(machine.accepting), states: within("[data-state]"), arrows: within("[data-from]") };
});
let symbols = [];
let position = 0;

function restart() {
  symbols = symbolsOf(byId("string").value);
  for (const view of views) view.run = new Run(view.machine, symbols);
  goTo(0);
}

function goTo(wanted) {
  position = Math.max(0, Math.min(wanted, symbols.length));
  views.forEach(light);
  drawTape();
  const isAtEnd = position === symbols.length;
  const { run, accepting } = views[0];
  const verdict = [...run.at(position).states].some((state) => accepting.has(state)) ? "accepted" : "rejected";
  byId("verdict").className = isAtEnd ? verdict : "";
  byId("verdict").textContent = isAtEnd ? verdict : `${position} of ${symbols.length} read`;
  // A button that is truly disabled would lose the focus.
  for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", position === 0);
  for (const id of ["next", "last"]) byId(id).setAttribute("aria-disabled", isAtEnd);
}

function light(view) {
  const { machine, accepting } = view;
  const { states, arrows } = view.run.at(position);
  // A state that neither reads nor accepts is only on the way to others, and is in no DFA state's set.
  const isPassed = (state) => machine.id === "nfa" && machine.edges[state].length === 0 && !accepting.has(state);
  for (const element of view.states) {
    const state = Number(element.dataset.state);
    element.classList.toggle("lit", states.has(state));
    element.classList.toggle("passed", states.has(state) && isPassed(state));
  }
  for (const element of view.arrows) {
    element.classList.toggle("lit", arrows.has(`${element.dataset.from} ${element.dataset.to}`));
  }
  const names = [...states].sort((a, b) => a - b).slice(0, MOST_LISTED).map((state) => machine.names[state]);
  const list = names.join(", ") + (states.size > MOST_LISTED ? ", …" : "");
  byId(`active-${machine.id}`).textContent = machine.id === "nfa" ? `{${list}}` : list || "none";
  for (const frame of document.querySelectorAll(`figure[data-machine=${machine.id}], .table:has(> [data-machine=${machine.id}])`)) {
    reveal(frame.querySelector("[data-state].lit:not(.passed)"), frame);
  }
}

function drawTape() {
  const first = Math.max(0, position - MOST_LISTED);
  const cells = symbols.slice(first, position + MOST_LISTED).map((symbol, offset) => {
    const [cell, end] = [document.createElement("span"), first + offset + 1];
    cell.textContent = symbol.shown;
    cell.className = end === position ? "current" : end < position ? "read" : "";
    cell.onclick = () => goTo(end);
    return cell;
  });
  byId("tape").replaceChildren(...cells);
  reveal(cells[Math.max(0, position - first - 1)], byId("tape"));
}

/** Scrolls `frame`, and never the page, until `element` can be seen in it. */
function reveal(element, frame) {
  if (!element) return;
  const [inner, outer] = [element, frame].map((e) => e.getBoundingClientRect());
  const shift = (low, high, size) =>
    inner[size] > outer[size] || (outer[low] <= inner[low] && inner[high] <= outer[high])
      ? 0
      : (inner[low] + inner[high] - outer[low] - outer[high]) / 2;
  frame.scrollBy(shift("left", "right", "width"), shift("top", "bottom", "height"));
}

byId("string").oninput = restart;
byId("first").onclick = () => goTo(0);
byId("back").onclick = () => goTo(position - 1);
byId("next").onclick = () => goTo(position + 1);
byId("last").onclick = () => goTo(symbols.length);
document.onkeydown = (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing) return;
  if (event.key === "Enter" && event.target.tagName !== "BUTTON") goTo(symbols.length);
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step) return;
  goTo(position + step);
  // In the box, the keys go on moving the caret too.
  if (event.target !== byId("string")) event.preventDefault();
};

// ---- Pointing

/** Marks the states, in all three automata, that the one under the pointer stands for or is part of. */
function point(target) {
  const element = target?.closest?.("[data-state]");
  const [id, state] = [element?.closest("[data-machine]").dataset.machine, Number(element?.dataset.state)];
  const where = (list, test) => [...list.keys()].filter((at) => test(list[at]));
  const dfa =
    id === "dfa" ? [state]
    : id === "min" ? where(data.merged, (twin) => twin === state)
    : where(data.subsets, (set) => set.includes(state));
  const marked = {
    nfa: id === "nfa" ? [state] : dfa.flatMap((state) => data.subsets[state] ?? []),
    dfa,
    min: dfa.map((state) => data.merged[state]),
  };
  for (const view of views) {
    const states = new Set(marked[view.machine.id]);
    for (const e of view.states) e.classList.toggle("pointed", states.has(Number(e.dataset.state)));
  }
}

// A finger leaves its mark until the next touch, so that one can scroll to the other automata.
document.addEventListener("pointerover", (event) => event.pointerType !== "touch" && point(event.target));
document.addEventListener("pointerup", (event) => point(event.target));
document.addEventListener("focusin", (event) => point(event.target));

byId("string").value = data.string;
restart();
