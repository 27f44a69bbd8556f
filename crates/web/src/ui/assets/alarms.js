// Sounds for as long as an alarm is not acknowledged.

import { setUpSound } from "./sound.js";

const TUNE = { pitches: [988, 740, 988, 740], seconds: 0.2 };
/** The least time between the starts of two tunes, in milliseconds. */
const INTERVAL = 1500;

const sound = setUpSound("alarm-sound", "off", TUNE);
let playedAt = -INTERVAL;

/** Whether the page has to get news even while its tab is hidden. */
export const playsSounds = () => sound.isWanted() || document.getElementById("sound") !== null;

// News comes at least every two seconds. A timer would be slowed down in a hidden tab.
document.addEventListener("news", () => {
  if (!document.getElementById("alarm-banner") || performance.now() < playedAt + INTERVAL) return;
  playedAt = performance.now();
  sound.play(TUNE);
});
