// Keeps the cashier's page ready for the next ticket, from a hand scanner or a desk reader.

import { fetchInBackground, find, on, pause } from "./page.js";

const POLL_INTERVAL = 400;

// A scanner types the barcode and presses Enter. In a form that records a payment, that must not press a button.
on("keydown", "[data-scanned] input", (_, event) => event.key === "Enter" && event.preventDefault());

// A barcode belongs in the ticket's field, wherever the last click has left the focus.
on("keydown", "body:has(#scan)", (_, event) => {
  const isCharacter = event.key.length === 1 && event.key !== " " && !event.ctrlKey && !event.metaKey;
  if (isCharacter && !document.activeElement?.matches("input")) selectTicket();
});

/** Selects the last ticket, so that the next one replaces it. */
function selectTicket() {
  const field = find("#scan #ticket", HTMLInputElement);
  field?.focus();
  field?.select();
}

/**
 * Opens each ticket that the chosen desk reader reads. The browser remembers that choice.
 * @param {HTMLSelectElement} desk
 */
async function followDesk(desk) {
  const chosen = localStorage.getItem("desk");
  if ([...desk.options].some((option) => option.value === chosen)) desk.value = chosen ?? "";
  desk.addEventListener("change", () => localStorage.setItem("desk", desk.value));
  for (; ; await pause(POLL_INTERVAL)) {
    if (document.hidden) continue;
    try {
      const url = `/tickets/desk?${new URLSearchParams({ desk: desk.value })}`;
      /** @type {{ticket: string | null, working: boolean}} */
      const { ticket, working } = desk.value
        ? await (await fetchInBackground(url)).json()
        : { ticket: null, working: true };
      document.getElementById("desk-down")?.toggleAttribute("hidden", working);
      document.getElementById("desk-unread")?.toggleAttribute("hidden", ticket !== "");
      // A reading is offered for some seconds, and the next page must not open it again.
      const isNew = ticket && ticket !== sessionStorage.getItem("reading");
      sessionStorage.setItem("reading", ticket ?? "");
      if (isNew) location.assign(`/tickets/cashier?${new URLSearchParams({ ticket })}`);
    } catch {
      // The page reports a lost connection by itself.
    }
  }
}

selectTicket();
const desk = find("#scan #desk", HTMLSelectElement);
if (desk) followDesk(desk);
