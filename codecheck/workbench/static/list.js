// The members and materials with their verdicts. Only the rows in view are in the page.

import { $, make } from "./dom.js";

export const WORDS = { pass: "Pass", fail: "Fail", not_checked: "Not checked", out_of_scope: "Out of scope", error: "Error" };
export const address = (view, name) => `#${view}/${encodeURIComponent(name)}`;
const HEIGHT = 46;
const list = $("list");
let every = [], rows = [], chosen = {};

const isChosen = (row) => row.view === chosen.view && row.name === chosen.name;

function option(row, index) {
  const word = WORDS[row.status], number = row.status === "pass" || row.status === "fail" ? row.utilisation : "";
  const pill = word && make("span", { className: `pill ${row.status}` }, number && make("b", {}, `${number} `), word);
  const about = make("small", {}, [row.view === "material" && "Material", row.about].filter(Boolean).join(" · "));
  const element = make("div", { id: `row${index}`, role: "option" }, make("b", {}, row.name), pill, about);
  Object.assign(element, { ariaSelected: isChosen(row), ariaSetSize: rows.length, ariaPosInSet: index + 1 });
  element.className = row.stale ? "stale" : "";
  element.style.top = `${index * HEIGHT}px`;
  return element;
}

function draw() {
  const first = Math.max(Math.floor(list.scrollTop / HEIGHT) - 5, 0), at = rows.findIndex(isChosen);
  const count = Math.min(Math.ceil(innerHeight / HEIGHT) + 10, rows.length - first);
  const shown = new Set(Array.from({ length: Math.max(count, 0) }, (_, offset) => first + offset));
  if (at >= 0) shown.add(at);
  list.style.setProperty("--height", `${rows.length * HEIGHT}px`);
  list.replaceChildren(...[...shown].sort((a, b) => a - b).map((index) => option(rows[index], index)));
  if (at >= 0) list.setAttribute("aria-activedescendant", `row${at}`);
  else list.removeAttribute("aria-activedescendant");
}

function sift() {
  const wanted = $("filter").value.trim().toLowerCase(), failing = $("failing").checked;
  const matches = (row) => `${row.name} ${row.about}`.toLowerCase().includes(wanted);
  rows = every.filter((row) => matches(row) && !(failing && (row.status === "pass" || row.status === "info")));
  draw();
}

export function showList(found, view) {
  const moved = view.view !== chosen.view || view.name !== chosen.name || !every.length;
  [every, chosen] = [found, view];
  sift();
  if (moved) list.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
}

// `entered` is called when a row is picked for good, and not only passed with the arrow keys.
export function listen(entered) {
  const open = (row) => row && location.assign(address(row.view, row.name));
  list.onscroll = draw;
  addEventListener("resize", draw);
  $("filter").oninput = $("failing").onchange = sift;
  $("filter").addEventListener("keydown", ({ key }) => key === "Enter" && rows.length && (open(rows[0]), entered()));
  // A row may be drawn anew between the press and the release, and there is then no click.
  const rowAt = ({ target }) => rows[target.closest("[role=option]")?.ariaPosInSet - 1];
  let pressed;
  list.addEventListener("pointerdown", (event) => (pressed = event.button ? null : rowAt(event)));
  list.addEventListener("pointerup", (event) => pressed && pressed.name === rowAt(event)?.name && (open(pressed), entered()));
  list.onkeydown = (event) => {
    const at = rows.findIndex(isChosen), last = rows.length - 1;
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, PageDown: at + 10, PageUp: at - 10, Home: 0, End: last }[event.key];
    if (event.key === "Enter") entered();
    if (to === undefined) return;
    event.preventDefault();
    open(rows[Math.min(Math.max(to, 0), last)]);
  };
}
