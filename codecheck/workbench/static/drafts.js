// What is typed in this tab and is not in the file yet, by path. It outlasts a change of member, and a reload.

const file = document.querySelector(".job [title]").title;
export const drafts = new Map(JSON.parse(sessionStorage.getItem(file) ?? "[]"));
export const keyOf = (path) => JSON.stringify(path);
export const isUnder = (path, start) => start.every((key, at) => key === path[at]);

export const spoken = (path) => path.map((key) => (Number.isInteger(key) ? key + 1 : key)).join(" › ");

export const keep = () => sessionStorage.setItem(file, JSON.stringify([...drafts]));

export function put(draft) {
  const { since, was } = drafts.get(keyOf(draft.path)) ?? draft;
  drafts.set(keyOf(draft.path), { ...draft, since, was });
  keep();
}

// `change` gives each path anew, or nothing to drop its draft.
export function move(change) {
  const moved = [...drafts.values()].map((draft) => ({ ...draft, path: change(draft.path) }));
  drafts.clear();
  for (const draft of moved) if (draft.path) drafts.set(keyOf(draft.path), draft);
  keep();
}

export const drop = (start) => move((path) => (isUnder(path, start) ? null : path));

// The items of a list move up when one is removed. Their drafts follow, and so are good for the `revision` after that.
export function dropItem(start, revision) {
  const at = start.length - 1, list = start.slice(0, at);
  drop(start);
  if (typeof start[at] !== "number") return;
  for (const draft of drafts.values()) if (revision && !draft.contested && isUnder(draft.path, list)) draft.since = revision;
  move((path) => (isUnder(path, list) && path[at] > start[at] ? path.with(at, path[at] - 1) : path));
}
