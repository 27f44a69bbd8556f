// Sends each form only once, and without leaving the page, so that the user's input survives a mistake or a
// lost connection.

import "./cashier.js";
import "./editors.js";
import "./people.js";
import { pollForUpdates, refresh } from "./live.js";
import { encode, fetchInBackground, find, on, pause, showToast, updateParts, WORDS } from "./page.js";

const BUTTONS = "a, button, summary";
/** The usual double-click time, in milliseconds. */
const DOUBLE_CLICK = 500;
/** How many pixels apart the two presses of a double click, or of a double tap, may be. */
const MAX_DISTANCE = { mouse: 8, touch: 24 };

/**
 * The last click. It is kept in session storage, because the second click of a double click may land on the
 * next page.
 * @type {{time: number, x: number, y: number, isButton: boolean, isKey: boolean} | null}
 */
let last = JSON.parse(sessionStorage.getItem("click") ?? "null");
/** @type {Element | null} */
let lastButton = null;
let isRepeat = false;
let maxDistance = MAX_DISTANCE.mouse;

/** @param {Event} event */
const timeOf = (event) => performance.timeOrigin + event.timeStamp;
/** @param {Event} event */
const isSoon = (event) => last !== null && Math.abs(timeOf(event) - last.time) < DOUBLE_CLICK;
/** @param {Event} event */
const buttonOf = (event) => (event.target instanceof Element ? event.target.closest(BUTTONS) : null);

/** @param {typeof last} click */
function remember(click) {
  last = click;
  sessionStorage.setItem("click", JSON.stringify(click));
}

/** @param {Event} event */
function ignore(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/**
 * Sees an event before any other handler does.
 * @template {keyof WindowEventMap} K
 * @param {K} name
 * @param {(event: WindowEventMap[K]) => unknown} handle
 */
const intercept = (name, handle) => addEventListener(name, handle, { capture: true });

intercept("pointerdown", (event) => {
  maxDistance = event.pointerType === "mouse" ? MAX_DISTANCE.mouse : MAX_DISTANCE.touch;
});
// The second click of a double click is recognised by its position and time, because the first click may have
// put another button there.
intercept("mousedown", (event) => {
  const button = buttonOf(event);
  const isNear = last !== null && Math.hypot(event.clientX - last.x, event.clientY - last.y) <= maxDistance;
  // The browser counts clicks by the user's own double-click time, which may be longer.
  isRepeat =
    event.button === 0 &&
    last?.isKey === false &&
    (last.isButton || button !== null) &&
    (isNear || (button !== null && button === lastButton)) &&
    (isSoon(event) || event.detail > 1);
  if (isRepeat) ignore(event);
});
intercept("click", (event) => {
  const [button, isKey] = [buttonOf(event), event.detail === 0];
  const isIgnored = isRepeat && !isKey;
  if (isIgnored) ignore(event);
  else if (isKey && !button) return;
  else lastButton = button;
  const isButton = isIgnored || button !== null;
  remember({ time: timeOf(event), x: event.clientX, y: event.clientY, isButton, isKey });
});
intercept("keydown", (event) => {
  const isActivation =
    (event.key === "Enter" && !(event.target instanceof HTMLTextAreaElement) && !event.isComposing) ||
    (event.key === " " && buttonOf(event) !== null);
  if (!isActivation) return last && remember(null);
  if (!event.repeat && !(last?.isKey && isSoon(event))) return;
  ignore(event);
  if (last) remember({ ...last, time: timeOf(event) });
});
document.documentElement.classList.add("ready");

/**
 * The initial values of each form that is reset after sending. They are saved here, because the server's
 * answer has the sent values as its defaults.
 */
const defaults = new WeakMap(
  [...document.forms]
    .filter((form) => form.hasAttribute("data-reset"))
    .map((form) => {
      const copy = /** @type {HTMLFormElement} */ (form.cloneNode(true));
      copy.reset();
      return [form, new FormData(copy)];
    }),
);

/** @param {HTMLFormElement} form */
function reset(form) {
  const first = defaults.get(form);
  for (const field of first
    ? form.querySelectorAll("input:not([type=hidden], [type=file]), textarea, select")
    : []) {
    const values = first?.getAll(field.getAttribute("name") ?? "") ?? [];
    if (field instanceof HTMLSelectElement) {
      for (const option of field.options) option.defaultSelected = values.includes(option.value);
    } else if (field instanceof HTMLInputElement && ["checkbox", "radio"].includes(field.type)) {
      field.defaultChecked = values.includes(field.value);
    } else {
      Object.assign(field, { defaultValue: values[0] ?? "" });
    }
  }
  form.reset();
}

/** Moves the focus to the first mistake, or to the form's result if there is no mistake. */
function focusResult() {
  (find("[aria-invalid], [data-mistake]", HTMLElement) ?? find("[data-result]", HTMLElement))?.focus();
}

/**
 * @param {HTMLFormElement} form
 * @param {FormData} data
 * @returns {Promise<boolean>} Whether the page is being left.
 */
async function send(form, data) {
  const stays = form.hasAttribute("data-stay");
  const response = await fetch(form.getAttribute("action") ?? location.href, {
    method: "POST",
    headers: { "x-script": stays ? "stay" : "form" },
    body: form.enctype === "multipart/form-data" ? data : encode(data),
  });
  const [text, next] = [await response.text(), response.headers.get("x-go")];
  find(".ask:popover-open", HTMLElement)?.hidePopover();
  if (next && !stays) {
    location.assign(next);
    return true;
  }
  if (text.includes('id="main"') && response.headers.get("content-type")?.startsWith("text/html")) {
    showToast("");
    updateParts("#main", text);
    if (response.ok && form.hasAttribute("data-reset")) reset(form);
    focusResult();
  } else {
    const isOurs = response.headers.get("content-type")?.startsWith("text/plain") && (text || response.ok);
    showToast(isOurs ? text : WORDS.requestFailed.replace("%s", String(response.status)), !response.ok);
    if (response.ok && form.hasAttribute("data-reset")) reset(form);
    // A live update would keep the row for as long as it looks as if it is being edited.
    if (response.ok && form.closest("[data-live]")) {
      form.reset();
      find("input:focus", HTMLElement, form)?.blur();
    }
    refresh();
  }
  return false;
}

on("submit", "form[method=post]", async (form, event) => {
  event.preventDefault();
  if (!(form instanceof HTMLFormElement) || form.hasAttribute("aria-busy")) return;
  const data = new FormData(form, event.submitter);
  form.setAttribute("aria-busy", "true");
  try {
    if (await send(form, data)) await pause(5000);
  } catch {
    const file = data.get("file");
    const isChanged =
      file instanceof File &&
      (await file
        .slice(0, 1)
        .text()
        .then(
          () => false,
          () => true,
        ));
    if (isChanged) Object.assign(find("[type=file]", HTMLInputElement) ?? {}, { value: "" });
    showToast(isChanged ? WORDS.fileChanged : WORDS.noAnswer, true);
  }
  form.removeAttribute("aria-busy");
});

let searches = 0;

on("input", "form[data-search]", async (form) => {
  const search = ++searches;
  await pause(150);
  if (search !== searches || !(form instanceof HTMLFormElement)) return;
  const url = `${location.pathname}?${encode(new FormData(form))}`;
  let markup = "";
  while (!markup && search === searches) {
    try {
      markup = await (await fetchInBackground(url)).text();
    } catch {
      await pause(1000);
    }
  }
  if (search !== searches) return;
  updateParts("#results", markup);
  history.replaceState(null, "", url);
});

// A preview is out of date as soon as the file or an option changes.
on("input", "form[data-preview] #choices, form[data-rule]", () =>
  document.getElementById("preview")?.remove(),
);
on("click", "[data-print]", () => print());
on("click", ".toast", (toast) => toast.remove());
on("click", "[data-pause]", (button) => {
  button.ariaPressed = String(button.ariaPressed !== "true");
});
on("click", "[data-copy]", async (button) => {
  const secret = button.previousElementSibling ?? button;
  getSelection()?.selectAllChildren(secret);
  // Without TLS a script cannot write to the clipboard, but the user can still copy the selected text.
  await navigator.clipboard?.writeText(secret.textContent ?? "");
  showToast(navigator.clipboard ? WORDS.copied : WORDS.selected);
});

// Enter in a field presses the button beside that field.
on("keydown", ".pair input", (field, event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  find("button", HTMLElement, field.closest(".pair") ?? field)?.click();
});
on("keydown", "body", (_, event) => {
  const search = find("[type=search]", HTMLElement);
  const isTyping = document.activeElement?.matches("input, textarea, select");
  if (event.key === "Escape") {
    find("#stage:popover-open", HTMLElement)?.hidePopover();
    showToast("");
  } else if (event.key === "/" && search && !isTyping) {
    event.preventDefault();
    search.focus();
  }
});

// The demo's panel remembers its door from page to page.
const place = find("#stage #at", HTMLSelectElement);
place?.addEventListener("change", () => sessionStorage.setItem("at", place.value));
if (place) place.value = sessionStorage.getItem("at") ?? place.value;

showToast(document.querySelector(".toast")?.textContent ?? "");
focusResult();
pollForUpdates();
