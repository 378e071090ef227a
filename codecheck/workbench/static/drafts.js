// What is typed in this tab and is not in the file yet, by path. It outlasts a change of member, and a reload.

const file = document.querySelector(".job [title]").title;
export const drafts = new Map(JSON.parse(sessionStorage.getItem(file) ?? "[]"));
export const keyOf = (path) => JSON.stringify(path);
export const isUnder = (path, start) => start.every((key, at) => key === path[at]);

export const keep = () => sessionStorage.setItem(file, JSON.stringify([...drafts]));

export function put(draft) {
  const since = drafts.get(keyOf(draft.path))?.since ?? draft.since;
  drafts.set(keyOf(draft.path), { ...draft, since });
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

// The items of a list move up when one is removed.
export function dropItem(start) {
  const at = start.length - 1;
  drop(start);
  if (typeof start[at] !== "number") return;
  move((path) => (isUnder(path, start.slice(0, at)) && path[at] > start[at] ? path.with(at, path[at] - 1) : path));
}
