// Helpers that update a page in place, and keep typed text, open panels and the focus.

/**
 * What the scripts say, in the language of the page.
 * @type {Record<"noAnswer" | "unreachable" | "fileChanged" | "requestFailed" | "copied" | "selected" | "signedOut" | "signIn", string>}
 */
export const WORDS = JSON.parse(document.documentElement.dataset.words ?? "{}");

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T | undefined}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  return found instanceof type ? found : undefined;
}

/**
 * Handles an event on whatever fits the selector, now or later.
 * @template {keyof DocumentEventMap} K
 * @param {K} name
 * @param {string} selector
 * @param {(element: Element, event: DocumentEventMap[K]) => unknown} handle
 */
export function on(name, selector, handle) {
  document.addEventListener(name, (event) => {
    const element = event.target instanceof Element && event.target.closest(selector);
    if (element) handle(element, event);
  });
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/** @param {string} markup From the server, which has escaped all text in it. */
export const parse = (markup) =>
  new DOMParser().parseFromString(`<!doctype html>${markup}`, "text/html").body;

/**
 * Makes a background request. It times out, so a connection that has stopped answering fails too.
 * @param {string} url
 */
export const fetchInBackground = (url) =>
  fetch(url, { headers: { "x-script": "refresh" }, signal: AbortSignal.timeout(8000) });

/** @param {FormData} data */
export const encode = (data) => new URLSearchParams([...data].map(([name, value]) => [name, String(value)]));

const FIELDS = "input, textarea, select";
/** The longest that a pressed button delays a live update, in case its release is never reported. */
const MAX_PRESS = 3000;

/** @param {Node} node */
const idOf = (node) => (node instanceof Element ? (node.getAttribute("id") ?? "") : "");

/**
 * What identifies a node: its id, or else the ids inside it, or else the targets of its links.
 * @param {Node} node
 */
function keys(node) {
  if (!(node instanceof Element)) return [];
  if (idOf(node)) return [`id ${idOf(node)}`];
  const ids = [...node.querySelectorAll("[id]")].map((inner) => `${node.nodeName} ${idOf(inner)}`);
  if (ids.length > 0) return ids;
  return [...node.querySelectorAll("a[href]")].map((link) => `${node.nodeName} ${link.getAttribute("href")}`);
}

/**
 * Whether a node contains a field that has the focus, or text that has not been sent.
 * @param {Node} node
 */
function isBeingEdited(node) {
  /** @param {Element} field */
  const isEdited = (field) =>
    field === document.activeElement ||
    ((field instanceof HTMLTextAreaElement || (field instanceof HTMLInputElement && field.type === "text")) &&
      field.value !== field.defaultValue);
  return node instanceof Element && [...node.querySelectorAll(FIELDS)].some(isEdited);
}

/**
 * Finds the old node that each fresh one updates: by a key if possible, and otherwise in order.
 * @param {Set<ChildNode>} unused The old nodes. Those that are chosen are taken out.
 * @param {ChildNode[]} fresh
 */
function matchNodes(unused, fresh) {
  const byKey = new Map([...unused].reverse().flatMap((node) => keys(node).map((key) => [key, node])));
  const matches = fresh.map((child) =>
    keys(child)
      .map((key) => byKey.get(key))
      .find((node) => node?.nodeName === child.nodeName && unused.delete(node)),
  );
  /** @param {ChildNode} node A row that is in use must not become another row. */
  const isSpare = (node) =>
    !idOf(node) && !(keys(node).length > 0 && (node.contains(document.activeElement) || isBeingEdited(node)));
  const spare = [...unused].filter(isSpare);
  return fresh.map((child, at) => {
    if (matches[at] || idOf(child)) return matches[at];
    const index = spare.findIndex((node) => node.nodeName === child.nodeName);
    return index < 0 ? undefined : spare.splice(index, 1).find((node) => unused.delete(node));
  });
}

/**
 * Updates the content of `old` to match `fresh`. It moves nodes out of `fresh`, which cannot be used again.
 * @param {Element} old
 * @param {Element} fresh
 * @param {boolean} [isLive] True for an automatic update, which keeps a row that the user is editing.
 */
export function morph(old, fresh, isLive = false) {
  const [unused, children] = [new Set(old.childNodes), [...fresh.childNodes]];
  const matches = matchNodes(unused, children);
  for (const node of unused) if (!(isLive && isBeingEdited(node))) node.remove();
  let next = old.firstChild;
  for (const [at, child] of children.entries()) {
    const node = matches[at] ?? child;
    while (next && unused.has(next) && node !== child) next = next.nextSibling;
    // Moving a node would take the focus from it, so the others are moved around it.
    if (node === next || node.contains(document.activeElement)) next = node.nextSibling;
    else old.insertBefore(node, next);
    if (node === child) continue;
    if (node instanceof Element && child instanceof Element) {
      for (const name of node.getAttributeNames()) {
        if (!["open", "aria-busy"].includes(name) && !child.hasAttribute(name)) node.removeAttribute(name);
      }
      for (const { name, value } of child.attributes) {
        if (node.getAttribute(name) !== value) node.setAttribute(name, value);
      }
      morph(node, child, isLive);
    } else if (node.nodeValue !== child.nodeValue) {
      node.nodeValue = child.nodeValue;
    }
  }
}

/**
 * Brings the parts of this page that fit the selector up to date with another copy of it.
 * @param {string} selector Each part has an id.
 * @param {string} markup
 * @param {boolean} [isLive] As for `morph`.
 */
export function updateParts(selector, markup, isLive = false) {
  const fresh = parse(markup);
  for (const part of document.querySelectorAll(selector)) {
    const other = fresh.querySelector(`#${part.getAttribute("id")}`);
    if (other) morph(part, other, isLive);
  }
}

let pressedUntil = 0;

on("pointerdown", `a, button, label, summary, ${FIELDS}`, () => {
  pressedUntil = performance.now() + MAX_PRESS;
});
for (const name of ["pointerup", "pointercancel"]) {
  // The click of a tap comes a little after the finger is lifted.
  addEventListener(name, () => {
    pressedUntil = Math.min(pressedUntil, performance.now() + 50);
  });
}

/**
 * Makes a live update once no button is being pressed. The field that has the focus keeps its place on
 * the screen.
 * @param {() => void} change
 */
export async function update(change) {
  while (performance.now() < pressedUntil) await pause(25);
  const field = document.activeElement;
  const top = field?.matches(FIELDS) ? field.getBoundingClientRect().top : -1;
  change();
  const shift =
    field?.isConnected && top >= 0 && top < innerHeight && field.getBoundingClientRect().top - top;
  if (shift) scrollBy({ top: shift, behavior: "instant" });
}

/**
 * Shows a message at the bottom of the page. An error stays until it is clicked or replaced.
 * @param {string} words
 * @param {boolean} [isBad]
 */
export function showToast(words, isBad = false) {
  const toast = Object.assign(document.createElement("p"), { className: "toast", textContent: words });
  toast.classList.toggle("bad", isBad);
  document.getElementById("toasts")?.replaceChildren(...(words ? [toast] : []));
  if (!isBad) setTimeout(() => toast.remove(), 4000 + 60 * words.length);
}
