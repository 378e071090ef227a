// Comparing, sweeping, sizing and downloading. All of them work on the saved file.

import { showDrafts } from "./commands.js";
import { alarm, choice, close, errand, labelled, row, show } from "./dialogs.js";
import { $, button, make, toast } from "./dom.js";
import { drafts } from "./drafts.js";
import { pathOf } from "./form.js";
import { root } from "./server.js";
import { edit, inTurn, isEntry, now, save } from "./session.js";

const paper = (innerHTML) => make("div", { innerHTML });

// What the dialog shows is worked out again if the project changes beneath it.
let again = null;
addEventListener("revised", () => again?.());
$("dialog").addEventListener("close", () => $("dialog").open || (again = null));

const done = () => ((again = null), close());

async function onSaved(title, request, repeat) {
  again = null;
  document.activeElement.matches("#form input") && !document.activeElement.value && document.activeElement.blur();
  await inTurn(save).catch(() => {});
  if (drafts.size) return showDrafts("This works on the saved project. Finish or discard these entries first.");
  again = repeat;
  return errand(title, { view: now.view, name: now.name, ...request });
}

export async function download(action) {
  const title = action === "xlsx" ? "Workbook" : "Report", found = await onSaved(title, { action }, () => download(action));
  if (!found) return;
  again = null;
  if (found.failed) return show(title, [alarm(found.failed)]);
  make("a", { href: `${root}download/${found.id}`, download: found.name }).click();
  if (found.warnings.length) show(found.name, found.warnings.map(alarm));
  else close();
  toast(`Downloaded ${found.name}. ${found.verdict}`);
}

export async function compare() {
  const title = `Compare codes${isEntry() ? `: ${now.name}` : ""}`, found = await onSaved(title, { action: "compare" }, compare);
  if (!found) return;
  const { names, path } = now.codes, code = choice(names);
  const adding = button("Add", () => (done(), edit({ path: [...path, code.value], text: "{}", new: true }, { saving: true })));
  const tools = row(names.length && labelled("Another standard", code), names.length && adding, button("Download PDF of the project", () => download("comparison"), "primary"));
  show(title, [tools, found.failed ? alarm(found.failed) : paper(found.html)], { wide: true });
}

export async function vary(action, field, span = {}) {
  if (!field.isConnected) return close();
  const control = field.querySelector("input, select"), path = pathOf(field);
  const title = `${action === "size" ? "Size" : "Sweep"}: ${field.querySelector("label").textContent}`;
  const grey = field.matches(".assumed, .derived, .inherited") ? control.placeholder?.split(/ to | \(/)[0] : "";
  const text = (control.readOnly ? control.value.split(" (")[0] : control.value) || grey || "";
  const found = await onSaved(title, { action, input: field.dataset.input, text, span }, () => vary(action, field, span));
  if (!found) return;
  const ends = found.failed ? (Object.keys(span).length ? span : null) : found.span;
  const keys = ends ? [["start", "From"], ["stop", "To"], ...(action === "size" ? [["step", "In steps of"]] : [])] : [];
  const inputs = keys.map(([key]) => make("input", { value: ends[key] ?? "", required: key !== "step" }));
  const ranged = () => vary(action, field, Object.fromEntries(keys.map(([key], at) => [key, inputs[at].value])));
  const apply = ([standard, value], at) => {
    const label = `Apply ${value}${found.several ? ` (${standard})` : ""}`;
    return button(label, () => (done(), (now.burst = ""), edit({ path, text: value }, { saving: true })), at ? "" : "primary");
  };
  const shared = [
    found.several && "Each value is for its own code: another code may fail at it.",
    path[0] !== now.project.keys.member && "Other members share this input, and were not tried.",
  ].filter(Boolean).join(" ");
  const children = [
    ends && row(...inputs.map((input, at) => labelled(keys[at][1], input)), make("button", {}, "Try this range")),
    found.failed ? alarm(found.failed) : found.ask ? make("p", {}, found.ask) : paper(found.html),
    found.answers?.length && row(make("span", { className: "quiet" }, shared), ...found.answers.map(apply)),
  ];
  show(title, children, { wide: true, onsubmit: ranged });
}
