// Changing a page in place, so that what is typed, open or in focus stays so.

export const SERVER = document.documentElement.dataset.server ?? "The gateway";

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
 * A request that the page makes by itself. A connection that has gone deaf fails too.
 * @param {string} url
 */
export const look = (url) =>
  fetch(url, { headers: { "x-script": "refresh" }, signal: AbortSignal.timeout(8000) });

/** @param {FormData} data */
export const encode = (data) => new URLSearchParams([...data].map(([name, value]) => [name, String(value)]));

/** @param {Node} node */
const key = (node) => (node instanceof Element ? (node.getAttribute("id") ?? "") : "");

/**
 * The node from `first` on that can become `fresh`. A node without an id looks no further than the
 * next one that has one.
 * @param {ChildNode | null} first
 * @param {Node} fresh
 */
function counterpart(first, fresh) {
  for (let node = first; node; node = node.nextSibling) {
    if (node.nodeName === fresh.nodeName && key(node) === key(fresh)) return node;
    if (key(node) && !key(fresh)) break;
  }
  return null;
}

/**
 * Gives `old` the content of `fresh`, which is used up.
 * @param {Element} old
 * @param {Element} fresh
 */
export function morph(old, fresh) {
  const stale = new Set(old.childNodes);
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    const match = counterpart(next, child);
    if (!match) {
      old.insertBefore(child, next);
      continue;
    }
    stale.delete(match);
    next = match.nextSibling;
    if (match instanceof Element && child instanceof Element) {
      for (const name of match.getAttributeNames()) {
        if (name !== "open" && !child.hasAttribute(name)) match.removeAttribute(name);
      }
      for (const { name, value } of child.attributes) {
        if (match.getAttribute(name) !== value) match.setAttribute(name, value);
      }
      morph(match, child);
    } else if (match.nodeValue !== child.nodeValue) {
      match.nodeValue = child.nodeValue;
    }
  }
  for (const node of stale) node.remove();
}

/**
 * Brings the parts of this page that fit the selector up to date with another copy of it.
 * @param {string} selector Each part has an id.
 * @param {string} markup
 */
export function adopt(selector, markup) {
  const fresh = parse(markup);
  for (const part of document.querySelectorAll(selector)) {
    const other = fresh.querySelector(`#${part.getAttribute("id")}`);
    if (other) morph(part, other);
  }
}

/**
 * Says something at the foot of the page. Bad news stays until it is clicked or replaced.
 * @param {string} words
 * @param {boolean} [isBad]
 */
export function tell(words, isBad = false) {
  const toast = Object.assign(document.createElement("p"), { className: "toast", textContent: words });
  toast.classList.toggle("bad", isBad);
  document.getElementById("toasts")?.replaceChildren(...(words ? [toast] : []));
  if (!isBad) setTimeout(() => toast.remove(), 4000 + 60 * words.length);
}
