// The finish's screen. It plays a sound for each card, prints the slip, and focuses the name field.

import { find, on } from "./page.js";
import { startScrolling } from "./scroll.js";
import { setUpSound } from "./sound.js";

/** Pitches in hertz, and how many seconds each lasts. */
const TUNES = {
  good: { pitches: [880, 1320], seconds: 0.12 },
  bad: { pitches: [196, 147, 196, 147], seconds: 0.22 },
  other: { pitches: [587], seconds: 0.25 },
};

const sound = document.getElementById("sound") && setUpSound("sound", "on", TUNES.good);
const arrival = () => find("#verdict [data-arrival]", HTMLElement)?.dataset.arrival;
const isUnplugged = () => document.querySelector("#banners .bad") !== null;
const printsAll = () => localStorage.getItem("autoprint") === "on";

function showSwitches() {
  document.getElementById("autoprint")?.setAttribute("aria-pressed", String(printsAll()));
}

let lastArrival = arrival();
let wasUnplugged = isUnplugged();

document.addEventListener("news", () => {
  if (isUnplugged() && !wasUnplugged) sound?.play(TUNES.bad);
  wasUnplugged = isUnplugged();
  if (!arrival() || arrival() === lastArrival) return;
  lastArrival = arrival();
  const board = find(".board", HTMLElement);
  sound?.play(board?.matches(".good") ? TUNES.good : board?.matches(".bad") ? TUNES.bad : TUNES.other);
  // The screen flashes, so that two good results in a row can be told apart.
  board?.animate({ filter: ["brightness(1.5)", "none"] }, 400);
  if (printsAll() && document.querySelector("#verdict .slip")) setTimeout(print, 100);
});

// Typing a letter focuses the name field, so the user does not have to click it first.
on("keydown", "body", (_, event) => {
  const isTyping = document.activeElement?.matches("input, textarea, select");
  const isLetter =
    /^(\p{L}|Dead|Process)$/u.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey;
  if (isLetter && !isTyping) find(".naming [name=name]", HTMLElement)?.focus();
});

on("click", "#autoprint", () => {
  localStorage.setItem("autoprint", printsAll() ? "off" : "on");
  showSwitches();
});

// A paper roll has no fixed page length, so the page is made as long as the slip.
const paper = new CSSStyleSheet();
document.adoptedStyleSheets.push(paper);
addEventListener("beforeprint", () => {
  const slip = find(".slip", HTMLElement);
  const millimetres = Math.ceil(((slip?.offsetHeight ?? 0) * 25.4) / 96) + 12;
  paper.replaceSync(slip ? `@page { size: 80mm ${Math.max(millimetres, 81)}mm; margin: 4mm }` : "");
});

showSwitches();
if (document.getElementById("large-screen")) startScrolling();
