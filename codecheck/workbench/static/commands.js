// Adding, copying, renaming, deleting and undoing.

import { askName, alarm, choice, close, labelled, row, show } from "./dialogs.js";
import { $, button, make, toast } from "./dom.js";
import { drafts, drop, dropItem, isUnder, keyOf, move } from "./drafts.js";
import { address } from "./list.js";
import { call, changed, edit, entries, inTurn, isEntry, now, save, visit } from "./session.js";

const here = () => [now.project.keys[now.view], now.name];
const refused = (title) => (error) => show(title, [alarm(error.message)]);

function change(action, path = [], text = "") {
  return inTurn(async () => {
    await save();
    return (await call("change", { action, path, text, since: now.shown })).name;
  });
}

function add(path, text) {
  close();
  now.focus = path;
  edit({ path, text, new: true }, { saving: true });
}

async function vacant(path, typed) {
  const name = await change("name", path, typed);
  if (drafts.has(keyOf([...path, name]))) throw new Error(`There is already a '${name}', which is not saved yet.`);
  return name;
}

export function addition({ noun, path, text, index, names, closed }) {
  if (index !== null) return add([...path, index], text);
  if (names.length === 1 && !names[0][1]) return add([...path, names[0][0]], text);
  askName(`Add ${noun}`, async (typed) => add([...path, await vacant(path, typed)], text), { names, closed });
}

function unused(start) {
  const taken = new Set(entries().map((entry) => entry.name)), [, stem, number] = start.match(/^(.*?)(\d*)$/s);
  for (let next = Number(number || 1) + 1; ; next++) {
    const name = `${stem}${number ? "" : " "}${next}`;
    if (!taken.has(name)) return name;
  }
}

export function addEntry(view) {
  const types = now.project.types.filter(([, , material]) => material === (view === "material"));
  const usual = types.find((type) => type[3])?.[0], kind = choice(types, usual), path = [now.project.keys[view]];
  const materials = entries().filter((entry) => entry.view === "material" && view === "member");
  const material = choice(materials.map(({ name }) => [name, name]));
  const more = make("div", {}, types.length > 1 && labelled("Type", kind), materials.length && labelled("Material", material));
  const last = entries().findLast((entry) => entry.view === view && entry.own)?.name;
  const accept = async (typed) => {
    const name = await vacant(path, typed);
    const body = { ...(kind.value !== usual && { type: kind.value }), ...(material.value && { material: material.value }) };
    add([...path, name], JSON.stringify(body));
    location.assign(address(view, name));
  };
  askName(`Add ${view}`, accept, { value: last ? unused(last) : "", more });
}

export function copyOrRename(action) {
  const path = here();
  const accept = async (typed) => {
    const name = await change(action, path, typed);
    if (action === "rename") move((one) => (isUnder(one, path) ? one.with(1, name) : one));
    close();
    location.assign(address(now.view, name));
  };
  askName(`${action === "copy" ? "Copy" : "Rename"} ${now.name}`, accept, { value: action === "copy" ? unused(now.name) : now.name });
}

export async function remove(path = here()) {
  const whole = isEntry() && keyOf(path) === keyOf(here()), listed = entries();
  const at = listed.findIndex((entry) => entry.view === now.view && entry.name === now.name);
  try {
    await inTurn(save);
    const unsaved = [...drafts.values()].some((draft) => draft.new && isUnder(path, draft.path));
    if (!unsaved) await change("remove", path);
    dropItem(path);
    if (!unsaved) toast(`Deleted ${whole ? path[1] : "it"}. `, button("Undo", () => history("undo"), "link"));
  } catch (error) {
    return refused("It cannot be deleted")(error);
  }
  const next = listed[at + 1] ?? listed[at - 1];
  if (whole) location.assign(next ? address(next.view, next.name) : "#project");
  else changed({ saving: true });
  $("name").focus();
}

// Drafts within lists might belong to other items afterwards, so they are settled first.
export async function history(action) {
  await inTurn(save);
  if ([...drafts.values()].some(({ path }) => path.some(Number.isInteger))) return showDrafts();
  change(action).then((label) => toast(`${action === "undo" ? "Undid" : "Redid"} ${label}.`), (error) => toast(error.message));
}

export function showDrafts(lead = "These entries are not in the project file, since they are incomplete or not accepted.") {
  const lines = [...drafts.values()].map(({ path, text, new: fresh }) => {
    const name = path.map((key) => (Number.isInteger(key) ? key + 1 : key)).join(" › ");
    const discard = () => (fresh ? dropItem(path) : drop(path), changed({ saving: true }), drafts.size ? showDrafts(lead) : close());
    const what = make("span", {}, name, ": ", make("b", {}, fresh ? "new" : text || "blank"));
    return row(what, button("Show", () => (close(), visit(path))), button("Discard", discard));
  });
  show("Not saved", [make("p", {}, lead), ...lines]);
}
