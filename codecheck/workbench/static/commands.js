// Adding, copying, renaming, deleting and undoing.

import { askName, alarm, choice, close, labelled, row, show } from "./dialogs.js";
import { $, button, make, toast } from "./dom.js";
import { drafts, drop, dropItem, isUnder, keyOf, move, spoken } from "./drafts.js";
import { address } from "./list.js";
import { addressOf, call, changed, edit, entries, inTurn, isEntry, lock, now, save, visit } from "./session.js";

const here = () => [now.project.keys[now.view], now.name];
const refused = (title) => (error) => show(title, [alarm(error.message)]);

function change(action, path = [], text = "") {
  return inTurn(async () => {
    await save();
    return call("change", { action, path, text, since: now.shown });
  });
}

function add(path, text) {
  close();
  now.focus = path;
  edit({ path, text, new: true }, { saving: true });
}

async function vacant(path, typed) {
  const { name } = await change("name", path, typed);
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
    const { name } = await change(action, path, typed);
    if (action === "rename") move((one) => (isUnder(one, path) ? one.with(1, name) : one));
    close();
    location.assign(address(now.view, name));
  };
  askName(`${action === "copy" ? "Copy" : "Rename"} ${now.name}`, accept, { value: action === "copy" ? unused(now.name) : now.name });
}

export async function remove(path = here()) {
  const whole = isEntry() && keyOf(path) === keyOf(here()), listed = entries();
  const at = listed.findIndex((entry) => entry.view === now.view && entry.name === now.name);
  const next = listed[at + 1] ?? listed[at - 1];
  if ($("form").inert) return;
  await lock(async () => {
    await inTurn(save);
    const unsaved = [...drafts.values()].some((draft) => draft.new && isUnder(path, draft.path));
    dropItem(path, unsaved ? null : (await change("remove", path)).revision);
    if (!unsaved) toast(`Deleted ${whole ? path[1] : spoken(path)}. `, button("Undo", () => history("undo"), "link"));
    if (whole) location.assign(next ? address(next.view, next.name) : "#project");
    $("name").focus();
  }).catch(refused("It cannot be deleted"));
}

// A draft might belong to another item or member afterwards, so those are settled first. The page goes to what changed.
export async function history(action) {
  await inTurn(save);
  if (drafts.size) return showDrafts(`Finish or discard these entries before you ${action}.`);
  await lock(async () => {
    const { name, path } = await change(action);
    toast(`${action === "undo" ? "Undid" : "Redid"} ${name}.`);
    now.leaving = true;
    if (path.length) now.focus = path;
    if (path.length > 1 && path[0] === now.project.keys.member) location.assign(addressOf(path));
  }).catch((error) => toast(error.message));
}

export function showDrafts(lead = "These entries are not in the project file, since they are incomplete or not accepted.") {
  const lines = [...drafts.values()].map(({ path, text, new: fresh }) => {
    const discard = () => (fresh ? dropItem(path) : drop(path), changed({ saving: true }), drafts.size ? showDrafts(lead) : close());
    const what = make("span", {}, spoken(path), ": ", make("b", {}, fresh ? "new" : text || "blank"));
    return row(what, button("Show", () => (close(), visit(path))), button("Discard", discard));
  });
  show("Not saved", [make("p", {}, lead), ...lines]);
}
