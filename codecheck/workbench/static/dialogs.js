// The one dialog: questions, and long work with its progress.

import { $, button, make } from "./dom.js";
import { ask } from "./server.js";

const dialog = $("dialog");
let opened = 0;
$("dialog-close").onclick = () => dialog.close();

dialog.onclose = () => dialog.open || [$("dialog-title"), $("dialog-body")].forEach((part) => part.replaceChildren());

export const close = () => dialog.close();
export const alarm = (text) => make("p", { className: "alarm", role: "alert" }, text);
export const row = (...children) => make("div", { className: "row" }, ...children);
export const labelled = (text, control) => make("label", { className: "asked" }, text, control);
export const submit = (text) => make("button", { className: "primary" }, text);

export function show(title, children, { wide = false, onsubmit = () => {} } = {}) {
  opened += 1;
  $("dialog-title").textContent = title;
  $("dialog-body").replaceChildren(...children.filter((child) => child));
  dialog.classList.toggle("wide", wide);
  dialog.firstElementChild.onsubmit = (event) => (event.preventDefault(), onsubmit());
  if (!dialog.open) dialog.showModal();
  const first = $("dialog-body").querySelector(wide ? ".primary" : "input, select, .primary") ?? $("dialog-close");
  first.focus({ preventScroll: true });
  first.select?.();
}

export function choice(options, chosen) {
  return make("select", {}, ...options.map(([value, text]) => new Option(text, value, false, value === chosen)));
}

// It stays open, with the reason, until `accept` takes the name.
export function askName(title, accept, { value = "", names = [], closed = false, more } = {}) {
  const input = closed ? choice(names) : make("input", { value, required: true, autocomplete: "off" });
  const offered = make("datalist", { id: "offered" }, ...names.map(([name, text]) => new Option(text, name)));
  if (!closed) input.setAttribute("list", "offered");
  const reason = make("div");
  const onsubmit = () => accept(input.value).catch((error) => reason.replaceChildren(alarm(error.message)));
  show(title, [labelled("Name", input), offered, more, reason, row(submit(title.split(" ")[0]))], { onsubmit });
}

// Gives what the work found, or `failed`; or nothing, if the dialog was closed on it.
export async function errand(title, request) {
  const bar = make("progress", { id: "progress" }), stage = make("label", { htmlFor: "progress" }, "Starting");
  show(title, [stage, bar, row(button("Cancel", close))]);
  const mine = opened, started = Date.now();
  try {
    const { id } = await ask("begin", request);
    while (dialog.open && opened === mine) {
      const { progress, found } = await ask("follow", { name: id });
      if (found && dialog.open && opened === mine) return { ...found, id };
      const [text, done, total] = progress ?? ["", 0, 0];
      stage.textContent = `${text}… ${Math.round((Date.now() - started) / 1000)} s`;
      if (total) bar.value = done / total;
      else bar.removeAttribute("value");
      await new Promise((resolve) => setTimeout(resolve, 120));
    }
    await ask("follow", { name: id, action: "stop" }).catch(() => {});
  } catch (error) {
    if (dialog.open && opened === mine) return { failed: error.message };
  }
}
