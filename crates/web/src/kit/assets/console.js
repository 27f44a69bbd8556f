// Sends forms without leaving the page, so that nothing typed is lost to a mistake or a lost server.

import "./editors.js";
import { follow, refresh } from "./live.js";
import { adopt, encode, find, look, on, pause, SERVER, tell } from "./page.js";

const UNSENT = `${SERVER} did not answer, so this may not have been done. What you typed is still here.`;
const CHANGED = "The file was changed after you chose it. Choose it again.";

/** Moves to what is wrong, or else to what came of it. */
function point() {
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
    tell("");
    adopt("#main", text);
    if (response.ok && form.hasAttribute("data-reset")) {
      for (const field of form.querySelectorAll("input")) field.value = "";
    }
    point();
  } else {
    const isOurs = response.headers.get("content-type")?.startsWith("text/plain") && (text || response.ok);
    tell(isOurs ? text : `This was not done: the answer had the status ${response.status}.`, !response.ok);
    if (response.ok && form.hasAttribute("data-reset")) form.reset();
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
    tell(isChanged ? CHANGED : UNSENT, true);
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
      markup = await (await look(url)).text();
    } catch {
      await pause(1000);
    }
  }
  if (search !== searches) return;
  adopt("#results", markup);
  history.replaceState(null, "", url);
});

// A preview is of the file and the options as they were.
on("input", "form[data-preview]", () => document.getElementById("preview")?.remove());
on("click", "[data-print]", () => print());
on("click", ".toast", (toast) => toast.remove());
on("click", "[data-pause]", (button) => {
  button.ariaPressed = String(button.ariaPressed !== "true");
});
on("click", "[data-copy]", async (button) => {
  const secret = button.previousElementSibling ?? button;
  getSelection()?.selectAllChildren(secret);
  // There is no clipboard to write to without TLS, but the selection can be copied.
  await navigator.clipboard?.writeText(secret.textContent ?? "");
  tell(navigator.clipboard ? "Copied." : "It is selected. Copy it with Ctrl+C.");
});

// Enter in a field with a button beside it means that button.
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
    tell("");
  } else if (event.key === "/" && search && !isTyping) {
    event.preventDefault();
    search.focus();
  }
});

// The demo's panel remembers its door from page to page.
const place = find("#stage #at", HTMLSelectElement);
place?.addEventListener("change", () => sessionStorage.setItem("at", place.value));
if (place) place.value = sessionStorage.getItem("at") ?? place.value;

tell(document.querySelector(".toast")?.textContent ?? "");
point();
follow();
