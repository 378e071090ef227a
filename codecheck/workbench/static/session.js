// Keeps the page in step with the server: one request at a time, and the verdict before anything else.

import { $, button, make, toast, update } from "./dom.js";
import { drafts, drop, keep, keyOf, put } from "./drafts.js";
import { goTo, showForm, showProblems } from "./form.js";
import { address, showList, WORDS } from "./list.js";
import { ask, Lost } from "./server.js";

// `shown` is the revision of the file that the form shows. `typing` counts the changes to what should be shown.
export const now = { view: "project", name: "", check: "", shown: 0, burst: "", focus: null, project: null, codes: null };
let queue = Promise.resolve(), typing = 0, locks = 0, revision = 0, lastLook = null, live = null, pause, trouble = "";
const due = new Set();

export const isEntry = () => now.view === "member" || now.view === "material";
const request = (edits = [...drafts.values()]) => ({ view: now.view, name: now.name, check: now.check, edits });

export function inTurn(work) {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

function soon(step) {
  if (due.has(step)) return;
  due.add(step);
  inTurn(async () => {
    due.delete(step);
    await step();
    if (trouble && step !== state) warn("");
  }).catch((error) => warn(error.message, error instanceof Lost));
}

export async function call(action, body) {
  const answer = await ask(action, body);
  for (const name of ["undo", "redo"]) {
    $(name).disabled = !answer[name];
    $(name).title = answer[name] && `${$(name).textContent} ${answer[name]}`;
  }
  if (answer.revision !== revision) {
    if (revision && action !== "look") changed();
    revision = answer.revision;
    soon(state);
    dispatchEvent(new Event("revised"));
  }
  return answer;
}

export function addressOf(path) {
  const kind = Object.keys(now.project.keys).find((one) => now.project.keys[one] === path[0]);
  if (kind && path.length > 1) return address(kind, path[1]);
  return now.project.sources.some(([key]) => key === path[0]) ? address("source", path[0]) : "#project";
}

export function visit(path) {
  if (goTo(path)) return;
  now.focus = path;
  location.assign(addressOf(path));
}

function warn(text, lost = false) {
  trouble = text;
  document.body.toggleAttribute("data-lost", lost);
  const problems = (now.project?.problems ?? []).map(({ path, whole }) =>
    make("li", {}, whole, " ", path.length && !now.project.unreadable ? button("Show", () => visit(path), "link") : ""),
  );
  const lead = now.project?.unreadable ? "The file cannot be read. Mend it in a text editor:" : "The saved project cannot be run:";
  const content = [text && make("p", {}, text), problems.length && make("div", {}, lead, make("ul", {}, ...problems))];
  const fresh = make("div", {}, ...content);
  if ($("alarm").textContent !== fresh.textContent) $("alarm").replaceChildren(fresh);
  $("alarm").hidden = !fresh.textContent;
  frame();
}

// The paths of the drafts that cannot be saved as they are.
function stuck() {
  const waiting = new Set((lastLook?.waiting ?? []).map(keyOf));
  return [...drafts].filter(([key, draft]) => waiting.has(key) || draft.refused || trouble).map(([, draft]) => draft.path);
}

// No member has a verdict while such a draft may bear on it.
export function entries() {
  const { rows = [], keys = {}, sources = [], current, unreadable } = now.project ?? {}, held = stuck();
  const all = unreadable || held.some(([key]) => key !== keys.member || sources.length);
  const found = rows.map(([view, name, about, status, utilisation, own]) => {
    const doubtful = all || held.some((path) => path[1] === name);
    return { view, name, about, status: doubtful ? "" : status, utilisation, own, stale: !current };
  });
  for (const { path } of [...drafts.values()].filter((draft) => draft.new && draft.path.length === 2)) {
    const view = Object.keys(keys).find((kind) => keys[kind] === path[0]);
    if (view) found.push({ view, name: path[1], about: "Not saved yet", own: true, draft: true });
  }
  const chosen = found.find((row) => row.view === now.view && row.name === now.name);
  if (chosen && live && (chosen.stale || drafts.size)) Object.assign(chosen, live, { stale: false });
  return found.sort((a, b) => (a.view === "material") - (b.view === "material"));
}

function frame() {
  const found = entries(), chosen = found.find((row) => row.view === now.view && row.name === now.name);
  showList(found, { view: now.view, name: now.name });
  const pages = [["#project", "Project"], ...(now.project?.sources ?? []).map(([key, title]) => [address("source", key), title])];
  const here = now.view === "project" ? "#project" : address(now.view, now.name);
  if ($("pages").children.length !== pages.length) $("pages").replaceChildren(...pages.map(([href]) => make("a", { href })));
  const count = stuck().length, stale = now.project?.current ? "" : " stale";
  const status = count || now.project?.unreadable ? "" : now.project?.status;
  pages.forEach(([href, title], at) => {
    const pill = !at && WORDS[status] ? make("span", { className: `pill ${status}${stale}` }, WORDS[status]) : "";
    $("pages").children[at].replaceChildren(title, pill);
    $("pages").children[at].ariaCurrent = href === here ? "page" : null;
  });
  $("name").textContent = isEntry() ? now.name : (pages.find(([href]) => href === here)?.[1] ?? "");
  $("of-entry").hidden = !chosen?.own;
  $("copy").disabled = $("rename").disabled = Boolean(chosen?.draft);
  const chip = (isEntry() ? live : { status: stale ? "" : status, utilisation: "" }) ?? {};
  $("chip").hidden = !WORDS[chip.status];
  Object.assign($("chip"), { className: `pill ${chip.status}`, textContent: `${WORDS[chip.status]} ${chip.utilisation}` });
  document.body.toggleAttribute("data-held", count > 0);
  $("saving").textContent = count ? `${count} not saved` : drafts.size ? "Editing" : now.project?.unreadable ? "" : "Saved";
  $("saving").className = count ? "stuck" : "";
  $("saving").disabled = !drafts.size;
  for (const id of ["summary", "plan"]) $(id).className = `codecheck${stale || (drafts.size ? " stale" : "")}`;
  $("working").hidden = !stale || (isEntry() && !$("plan").firstChild);
  document.body.dataset.view = isEntry() ? "entry" : "project";
}

function showPlan() {
  const href = address(now.view, now.name), leads = (link) => link.getAttribute("href") === href;
  const plan = [...$("summary").querySelectorAll(".plan a")].find(leads)?.closest("figure").cloneNode(true);
  for (const link of plan?.querySelectorAll("a") ?? []) link.classList.toggle("here", leads(link));
  update($("plan"), plan?.outerHTML ?? "");
}

async function state() {
  const answer = await call("state", { listed: now.project?.listed ?? "" });
  if (document.body.hasAttribute("data-lost")) changed();
  if (!answer.listed) return;
  now.project = answer;
  $("title").textContent = answer.title;
  update($("summary"), answer.summary);
  showPlan();
  warn(trouble);
  if (!location.hash) opening();
}

// A building opens on its plan, and any other project on its first member.
function opening() {
  const [first] = entries(), [source] = now.project.sources;
  if (source) location.replace(address("source", source[0]));
  else if (first?.view === "member" || now.project.current) location.replace(first ? address(first.view, first.name) : "#project");
}

function settle(path, mine) {
  if (mine) Object.assign(drafts.get(keyOf(path)), { since: revision });
  else drop(path);
  keep();
  goTo(path);
  changed({ saving: true });
}

async function look() {
  const asked = typing, view = `${now.view}/${now.name}`;
  const answer = await call("look", request());
  if (view !== `${now.view}/${now.name}`) return;
  if (answer.absent && now.leaving) return location.replace(now.focus ? addressOf(now.focus) : "#project");
  lastLook = answer;
  for (const [key, draft] of drafts) draft.contested = answer.contested.some(([path]) => keyOf(path) === key);
  live = { status: answer.status, utilisation: answer.utilisation };
  update($("verdict"), answer.html);
  $("calculation").inert = !answer.status;
  $(`c${now.marked}`)?.setAttribute("aria-current", "true");
  showProblems(answer, settle);
  frame();
  if (asked !== typing) return;
  $("verdict").ariaBusy = "false";
  pause = setTimeout(() => soon(detail), $("form").childElementCount && drafts.size ? 150 : 0);
}

async function detail() {
  if (due.has(look)) return;
  const asked = typing, answer = await call("detail", request());
  if (asked !== typing) return;
  Object.assign(now, { shown: answer.revision, codes: answer.codes, marked: answer.check });
  const first = !$("form").childElementCount;
  showForm(answer.form);
  $("form").inert = locks > 0;
  showProblems(lastLook, settle);
  update($("calculation"), answer.html);
  for (const check of $("verdict").querySelectorAll(".check")) check.ariaCurrent = check.dataset.check === answer.check;
  const current = $(`c${answer.check}`), checks = current?.parentElement;
  if (first && current) checks.scrollTop = current.offsetTop - checks.clientHeight / 2;
  $("calculation").ariaBusy = "false";
  if (now.focus) goTo(now.focus);
  if (!locks) Object.assign(now, { focus: null, leaving: false });
}

// A field that has been emptied, and is still being typed in, keeps its line in the file until Enter is pressed.
export async function save() {
  const typedIn = !now.entered && document.activeElement.closest("#form .field:has(input)")?.dataset.path;
  const sent = [...drafts.values()].filter((draft) => draft.text.trim() || draft.new || keyOf(draft.path) !== (typedIn && keyOf(JSON.parse(typedIn))));
  now.entered = false;
  if (!sent.length) return;
  const answer = await call("save", { ...request(sent.map(({ refused, ...draft }) => draft)), burst: now.burst });
  for (const path of answer.saved) {
    const [key, draft] = [keyOf(path), drafts.get(keyOf(path))];
    if (sent.includes(draft)) drafts.delete(key);
    else if (draft) draft.since = answer.revision;
  }
  for (const [path, refused] of answer.refused) Object.assign(drafts.get(keyOf(path)) ?? {}, { refused });
  keep();
  if (answer.shared.length) toast(`The file shares this value, so it also changed ${answer.shared.slice(0, 4).join(", ")}${answer.shared.length > 4 ? " and more" : ""}.`);
  if (answer.saved.length || answer.refused.length) changed();
}

// Items may move, so the form takes nothing from the start of such `work` until it has been drawn anew.
export async function lock(work) {
  locks += 1;
  $("form").inert = true;
  try {
    await work();
  } finally {
    locks -= 1;
    changed({ saving: true });
  }
}

export const saveSoon = () => soon(save);

export function changed({ saving = false } = {}) {
  typing += 1;
  clearTimeout(pause);
  $("verdict").ariaBusy = $("calculation").ariaBusy = "true";
  soon(look);
  if (saving) soon(save);
}

export function edit(draft, options) {
  put({ ...draft, since: now.shown });
  $("saving").textContent = "Editing";
  changed(options);
}

export function navigate() {
  const [view, ...name] = location.hash.slice(1).split("/");
  const known = ["member", "material", "source"].includes(view);
  try {
    Object.assign(now, { view: known ? view : "project", name: decodeURIComponent(name.join("/")), check: "" });
  } catch {
    return location.replace("#project");
  }
  live = null;
  for (const id of ["form", "verdict", "calculation"]) $(id).replaceChildren();
  showPlan();
  frame();
  changed({ saving: true });
}

export function begin() {
  const watch = () => {
    soon(state);
    setTimeout(watch, now.project?.current && !trouble ? 800 : trouble ? 2000 : 200);
  };
  watch();
  if (location.hash) navigate();
}
