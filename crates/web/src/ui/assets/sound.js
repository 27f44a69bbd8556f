// Plays short tunes, if the user has switched the sound on in this browser.

import { on } from "./page.js";

/** @typedef {{pitches: number[], seconds: number}} Tune Pitches in hertz, and how many seconds each lasts. */

/**
 * Sets up the sound of a page, and its button if the page has one.
 * @param {string} id The id of the button, which is also the key under which the choice is stored.
 * @param {"on" | "off"} usual What counts until the user has chosen.
 * @param {Tune} sample It is played when the sound is switched on.
 */
export function setUpSound(id, usual, sample) {
  /** @type {AudioContext | undefined} */
  let audio;
  const isWanted = () => (localStorage.getItem(id) ?? usual) === "on";
  const isAudible = () => isWanted() && audio?.state === "running";

  function showSwitch() {
    const button = document.getElementById(id);
    button?.setAttribute("aria-pressed", String(isAudible()));
    button?.replaceChildren(button.dataset[isAudible() ? "labelOn" : "labelOff"] ?? "");
  }

  async function start() {
    if (!isWanted()) return;
    audio ??= Object.assign(new AudioContext(), { onstatechange: showSwitch });
    await audio.resume();
  }

  /** @param {Tune} tune */
  function play({ pitches, seconds }) {
    if (!audio || !isAudible()) return;
    for (const [nth, frequency] of pitches.entries()) {
      const tone = new OscillatorNode(audio, { type: "square", frequency });
      tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
      tone.start(audio.currentTime + nth * seconds);
      tone.stop(audio.currentTime + (nth + 0.9) * seconds);
    }
  }

  on("click", `#${id}`, async () => {
    localStorage.setItem(id, isAudible() ? "off" : "on");
    await start();
    showSwitch();
    play(sample);
  });
  // A browser plays no sound until the user has clicked or typed on the page.
  on("click", "body", start);
  on("keyup", "body", start);
  showSwitch();
  start();
  return { play, isWanted };
}
