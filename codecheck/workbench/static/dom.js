// Makes and updates elements. Text is only ever set as text; markup comes from the server's templates alone.

export const $ = (id) => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child));
  return element;
}

export const button = (text, onclick, className = "") => make("button", { type: "button", onclick, className }, text);

// What the user has opened, and what the page itself has marked, outlast an update.
const OWN = new Set(["open", "aria-expanded", "aria-current", "aria-invalid", "data-open", "data-seen", "data-draft"]);

function copyAttributes(old, fresh) {
  for (const { name } of [...old.attributes]) if (!OWN.has(name) && !fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (!OWN.has(name) && old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

function merge(old, fresh) {
  const named = new Map([...old.children].filter((child) => child.id).map((child) => [child.id, child]));
  const wanted = new Set([...fresh.children].map((child) => child.id));
  for (const [id, child] of named) if (!wanted.has(id)) child.remove();
  let next = old.firstChild;
  for (const node of [...fresh.childNodes]) {
    let match = node.id ? named.get(node.id) : next && !next.id ? next : null;
    // Moving an element would take the focus from it, so what stands before it gives way.
    while (node.id && match && next && next !== match && !next.id) [next] = [next.nextSibling, next.remove()];
    if (!match || match.nodeName !== node.nodeName || node.nodeName === "TEMPLATE") {
      old.insertBefore(node, next);
      continue;
    }
    if (match === next) next = next.nextSibling;
    else old.insertBefore(match, next);
    if (match.nodeType !== Node.ELEMENT_NODE) match.nodeValue = node.nodeValue;
    else if (!match.hasAttribute("data-kept") && !match.isEqualNode(node)) {
      copyAttributes(match, node);
      merge(match, node);
    }
  }
  while (next) [next] = [next.nextSibling, next.remove()];
}

// Changes only what differs, so the focus, the caret and the scroll stay where they are.
export function update(element, html) {
  merge(element, make("template", { innerHTML: html }).content);
}

let fading;

export function toast(text, action) {
  $("toast").replaceChildren(make("div", {}, text, action));
  clearTimeout(fading);
  fading = setTimeout(() => $("toast").replaceChildren(), 9000);
}
