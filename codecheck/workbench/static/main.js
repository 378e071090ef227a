// Joins the page's controls to what they do.

import { addEntry, addition, copyOrRename, history, remove, showDrafts } from "./commands.js";
import { $ } from "./dom.js";
import { drafts, drop, keyOf } from "./drafts.js";
import { fold, pathOf, pointAt, pointed, served } from "./form.js";
import { listen } from "./list.js";
import { begin, changed, edit, navigate, now, saveSoon, visit } from "./session.js";
import { compare, download, vary } from "./studies.js";

const IDLE = 1200;
let idle;

const actions = {
  undo: () => history("undo"),
  redo: () => history("redo"),
  compare,
  sweep: () => vary("sweep", pointed),
  size: () => vary("size", pointed),
  xlsx: () => download("xlsx"),
  pdf: () => download("pdf"),
  saving: () => showDrafts(),
  copy: () => copyOrRename("copy"),
  rename: () => copyOrRename("rename"),
  delete: ({ detail }) => detail < 2 && remove(),
  "add-member": () => addEntry("member"),
  "add-material": () => addEntry("material"),
  menu: () => showMenu($("menu").ariaExpanded !== "true"),
  chip: (event) => (event.preventDefault(), $("results").focus(), $("results").scrollIntoView()),
};
for (const [id, action] of Object.entries(actions)) $(id).onclick = action;

function showMenu(open) {
  $("menu").ariaExpanded = open;
  document.body.toggleAttribute("data-menu", open);
  if (open) $("list").focus();
}

$("form").oninput = ({ target }) => {
  const plain = target.closest(".field").hasAttribute("data-plain");
  edit({ path: pathOf(target), text: target.value, plain, was: served(target) }, { saving: target.matches("select") });
  clearTimeout(idle);
  idle = setTimeout(saveSoon, IDLE);
};
$("form").addEventListener("focusin", ({ target }) => {
  now.burst = crypto.randomUUID();
  pointAt(target.closest(".field") ?? pointed);
});
$("form").addEventListener("focusout", () => drafts.size && setTimeout(saveSoon));
$("form").onsubmit = (event) => event.preventDefault();

$("form").onclick = ({ target, detail }) => {
  if (target.dataset.add) addition(JSON.parse(target.dataset.add));
  if (target.dataset.visit) visit(JSON.parse(target.dataset.visit));
  if ("remove" in target.dataset && detail < 2) remove(pathOf(target));
  if ("fold" in target.dataset) fold(target.closest(".group"), target.ariaExpanded !== "true");
};

$("form").onkeydown = (event) => {
  const field = event.target.closest(".field");
  if (!field) return;
  const study = event.altKey && !event.ctrlKey && { KeyW: "sweep", KeyZ: "size" }[event.code];
  if (study) (event.preventDefault(), $(study).click());
  if (event.key === "Enter") (now.entered = true), saveSoon();
  if (event.key === "Escape" && drafts.has(keyOf(pathOf(field)))) (drop(pathOf(field)), changed());
};

$("verdict").onclick = ({ target }) => {
  const check = target.closest("[data-check]"), place = target.closest("[data-visit]");
  if (check) (now.check = check.dataset.check), changed();
  if (place) visit(JSON.parse(place.dataset.visit));
};

// While a field has text that is not saved, the keys for undoing belong to that text.
addEventListener("keydown", (event) => {
  if (event.key === "Escape") showMenu(false);
  if (!(event.ctrlKey || event.metaKey) || event.altKey || $("dialog").open) return;
  const key = event.key.toLowerCase(), field = event.target.closest?.(".field");
  const typed = event.target.matches("#filter") || (field && drafts.has(keyOf(pathOf(field))));
  if (key === "s") (event.preventDefault(), (now.entered = true), saveSoon());
  if ((key === "z" || key === "y") && !typed) (event.preventDefault(), history(key === "y" || event.shiftKey ? "redo" : "undo"));
});

addEventListener("beforeunload", (event) => drafts.size && event.preventDefault());
addEventListener("hashchange", navigate);
$("pages").onclick = () => showMenu(false);
listen(() => (showMenu(false), $("name").focus()));
begin();
