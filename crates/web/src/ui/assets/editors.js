// Reading a card into a person's form, and drawing a schedule.

import { encode, fetchInBackground, find, morph, on, parse } from "./page.js";

const READ_TIME = 120_000;
let readings = 0;

on("click", "[data-read]", async (button) => {
  const [reader, cards] = [find("#reader", HTMLSelectElement), find("#cards", HTMLTextAreaElement)];
  const status = document.getElementById("read");
  if (!reader || !cards || !status) return;
  const [reading, end] = [++readings, Date.now() + READ_TIME];
  /**
   * Gives one of the texts that the page has put on the button.
   * @param {string} name
   * @param {string} [value] What replaces `%s`.
   */
  const text = (name, value = "") => (button.getAttribute(`data-${name}`) ?? "").split("%s").join(value);
  /** @param {string} words */
  const finish = (words) => {
    if (reading !== readings) return;
    status.textContent = words;
    button.removeAttribute("data-waiting");
    button.textContent = text("read");
  };
  if (button.hasAttribute("data-waiting")) return finish("");
  button.setAttribute("data-waiting", "");
  button.textContent = text("stop");
  let [after, remark] = ["", ""];
  try {
    while (Date.now() < end) {
      const response = await fetchInBackground(
        `/people/read?${new URLSearchParams({ reader: reader.value, after })}`,
      );
      if (!response.ok) return finish(await response.text());
      /** @type {{after: number, card: string | null, refusal: string | null}} */
      const found = await response.json();
      if (reading !== readings) return;
      if (found.card && !found.refusal) {
        if (!cards.value.includes(found.card)) cards.value = `${cards.value.trim()}\n${found.card}`.trim();
        return finish(text("done", found.card));
      }
      if (found.refusal) remark = `${found.refusal} `;
      const words = remark + text("prompt", reader.value);
      if (status.textContent !== words) status.textContent = words;
      after = String(found.after);
    }
    finish(text("none"));
  } catch {
    finish(text("unreachable"));
  }
});

let drawings = 0;

async function redraw() {
  document.getElementById("preview")?.remove();
  const [form, drawing] = [find("[data-schedule]", HTMLFormElement), ++drawings];
  try {
    const response = await fetch("/rules/schedule/preview", {
      method: "POST",
      body: encode(new FormData(form)),
    });
    const [markup, week] = [await response.text(), document.getElementById("week")];
    if (response.ok && week && drawing === drawings) morph(week, parse(markup));
  } catch {
    // The drawing is only a preview. The schedule is saved from the fields, so a failure can be ignored.
  }
}

function addRow() {
  const keys = [...document.querySelectorAll("[name=row]")].map((key) => Number(key.getAttribute("value")));
  const blank = find("#blank", HTMLTemplateElement)?.innerHTML ?? "";
  const row = parse(blank.replaceAll("KEY", String(Math.max(0, ...keys) + 1))).firstElementChild;
  if (row) document.getElementById("windows")?.append(row);
  return row ?? document.createElement("div");
}

on("input", "[data-schedule]", redraw);
on("click", "[data-add]", () => find("[type=checkbox]", HTMLElement, addRow())?.focus());
on("click", "[data-remove]", (button) => {
  button.closest(".window")?.remove();
  find("[data-add]", HTMLElement)?.focus();
  redraw();
});

on("pointerdown", "[data-schedule] [data-day]", (day, down) => {
  const box = day.getBoundingClientRect();
  /** @param {PointerEvent} event */
  const halfHour = (event) =>
    Math.round(48 * Math.min(1, Math.max(0, (event.clientX - box.left) / box.width)));
  /** @param {PointerEvent} event */
  const span = (event) => [halfHour(down), halfHour(event)].sort((a, b) => a - b);
  const [bar, dragging] = [document.createElementNS(day.namespaceURI, "rect"), new AbortController()];
  const options = { signal: dragging.signal };
  dragging.signal.addEventListener("abort", () => bar.remove());
  day.append(bar);
  /** @param {PointerEvent} event */
  const stretch = (event) => {
    const [from = 0, until = 0] = span(event);
    const shape = { x: from / 0.48, width: (until - from) / 0.48, y: 15, height: 70 };
    for (const [name, percent] of Object.entries(shape)) bar.setAttribute(name, `${percent}%`);
  };
  /** @param {PointerEvent} event */
  const drop = (event) => {
    dragging.abort();
    const ends = span(event);
    if (ends[0] === ends[1]) return;
    const row = addRow();
    find(`[value=${day.getAttribute("data-day")}]`, HTMLElement, row)?.setAttribute("checked", "");
    row.querySelectorAll("[type=time]").forEach((field, at) => {
      field.setAttribute("value", new Date((ends[at] ?? 0) * 1_800_000).toISOString().slice(11, 16));
    });
    redraw();
  };
  document.addEventListener("pointermove", stretch, options);
  document.addEventListener("pointerup", drop, options);
  document.addEventListener("pointercancel", () => dragging.abort(), options);
});
