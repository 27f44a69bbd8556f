// Scrolls the large screen to its end, and then starts again from the top.

import { on } from "./page.js";

const PAUSE_MS = 4000;
/** The speed, as a multiple of the font size. */
const EMS_PER_SECOND = 2;

let isStill = false;
let position = 0;
let last = 0;
let restUntil = PAUSE_MS;
let isAtEnd = false;

/** @param {number} now */
function step(now) {
  const seconds = Math.min(now - last, 100) / 1000;
  last = now;
  requestAnimationFrame(step);
  if (isStill || now < restUntil) return;
  const page = document.documentElement;
  // The position is kept apart from the browser's, which may be rounded, unless somebody has scrolled by hand.
  if (Math.abs(position - scrollY) > 2) position = scrollY;
  const wasAtEnd = isAtEnd;
  position = wasAtEnd ? 0 : position + seconds * EMS_PER_SECOND * parseFloat(getComputedStyle(page).fontSize);
  isAtEnd = !wasAtEnd && position >= page.scrollHeight - innerHeight;
  if (isAtEnd || wasAtEnd) restUntil = now + PAUSE_MS;
  scrollTo({ top: position, behavior: "instant" });
}

export function startScrolling() {
  on("click", "#still", (button) => {
    isStill = !isStill;
    button.setAttribute("aria-pressed", String(isStill));
  });
  requestAnimationFrame(step);
}
