// Shows a form with the drafts, the problems and the conflicts that belong to its fields.

import { $, button, make, update } from "./dom.js";
import { drafts, keyOf } from "./drafts.js";

export const pathOf = (element) => JSON.parse(element.closest("[data-path]").dataset.path);
const controlOf = (field) => field.querySelector("input, select");
export const served = (control) => (control.options ? [...control.options].find((one) => one.defaultSelected).value : control.defaultValue);
let places = new Map();

// Opens whatever the element is folded away in.
function reveal(element) {
  for (let one = element.closest(".field, .group"); one; one = one.parentElement.closest(".group")) {
    one.dataset.seen = "";
    if (one.classList.contains("shut")) fold(one, true);
  }
}

export function fold(group, open) {
  group.toggleAttribute("data-open", open);
  group.querySelector(":scope > .head > .fold")?.setAttribute("aria-expanded", open);
}

export function goTo(path) {
  const place = places.get(keyOf(path));
  if (!place?.isConnected) return false;
  const control = place.querySelector(".needed input, .needed select") ?? place.querySelector(":not(.rest) > .control > *");
  reveal(control ?? place);
  (control ?? controlOf(place) ?? place.querySelector("button"))?.focus();
  return true;
}

export function showForm(html) {
  update($("form"), html);
  places = new Map([...$("form").querySelectorAll("[data-path]")].map((place) => [keyOf(pathOf(place)), place]));
  for (const [key, place] of places) {
    if (!place.classList.contains("rest")) place.dataset.seen = ""; // nothing that has been shown is folded away again
    const control = place.classList.contains("field") && controlOf(place);
    if (!control) continue;
    const text = drafts.get(key)?.text ?? served(control);
    if (control.value.trim() !== text.trim()) control.value = text;
  }
  pointAt(pointed);
  if ($("needed")) update($("needed"), $("needs")?.innerHTML.trim() ?? "");
}

// The strip beneath the form speaks of the field that was last in focus.
export let pointed = null;

export function pointAt(field) {
  const idle = document.body.dataset.view === "entry" ? "Choose a field, to sweep it or size it." : "";
  pointed = field?.isConnected ? field : null;
  $("pointed").textContent = pointed?.querySelector("label").textContent ?? "";
  $("takes").textContent = pointed ? (pointed.querySelector(".takes")?.textContent ?? "") : idle;
  $("sweep").disabled = !pointed?.dataset.input;
  $("size").disabled = !pointed?.hasAttribute("data-sized");
}

function nearest(path) {
  for (let depth = path.length; depth > 0; depth--) {
    const place = places.get(keyOf(path.slice(0, depth)));
    if (place?.isConnected) return place;
  }
}

// `settle(path, mine)` ends a conflict.
export function showProblems({ problems, waiting, contested }, settle) {
  const notes = new Map();
  const note = (path, ...parts) => {
    const place = nearest(path);
    if (place) notes.set(place, [...(notes.get(place) ?? []), make("p", {}, ...parts)]);
    return place;
  };
  for (const { path, message } of problems) {
    const field = places.get(keyOf(path)), marked = field?.matches(".lacking") || (field?.matches(".needed") && !controlOf(field).value);
    if (!marked) note(path, message);
  }
  for (const [path, theirs] of contested) {
    const choices = [button("Keep mine", () => settle(path, true)), button("Take theirs", () => settle(path, false))];
    const listed = `The list was changed while you typed: is this still the right item? The file has ${theirs || "nothing here"}. `;
    note(path, path.some(Number.isInteger) ? listed : `Changed elsewhere${theirs ? ` to ${theirs}` : ""} while you typed. `, ...choices);
  }
  const unsaved = new Set(waiting.map(keyOf));
  for (const [key, place] of places) {
    if (!place.isConnected) continue;
    const holder = place.querySelector(":scope > .problem"), found = notes.get(place) ?? [];
    if (holder.textContent !== found.map((one) => one.textContent).join("")) holder.replaceChildren(...found);
    place.toggleAttribute("data-draft", unsaved.has(key));
    if (found.length || unsaved.has(key)) reveal(place);
    if (place.classList.contains("field")) controlOf(place).ariaInvalid = found.length ? "true" : null;
  }
}
