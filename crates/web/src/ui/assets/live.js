// Keeps a page up to date, and says when the server cannot be reached.

import { playsSounds } from "./alarms.js";
import { fetchInBackground, find, morph, parse, pause, update, updateParts, WORDS } from "./page.js";

/** @typedef {{cursor: string, rows: string, whole: boolean, more: boolean, parts: Record<string, string>}} News */

let isRefreshing = false;
let isBehind = false;

/** Fetches the live parts again, at most twice a second however often it is asked. */
export async function refresh() {
  isBehind = true;
  if (isRefreshing) return;
  isRefreshing = true;
  while (isBehind && document.querySelector("[data-live]")) {
    isBehind = false;
    try {
      if (!document.querySelector("[data-pause][aria-pressed=true]")) {
        const response = await fetchInBackground(location.href);
        const markup = await response.text();
        if (response.ok) await update(() => updateParts("[data-live]", markup, true));
      }
    } catch {
      // The loop in `pollForUpdates` reports a lost connection.
    }
    await pause(500);
  }
  isRefreshing = false;
}

/**
 * @param {HTMLElement} feed
 * @param {News} news
 */
function addRows(feed, news) {
  const rows = [...parse(news.rows).children];
  for (const row of rows) row.classList.add("new");
  if (news.whole) feed.replaceChildren(...rows);
  else feed.prepend(...rows);
  const surplus = [...feed.children].slice(Number(feed.dataset.size));
  for (const row of surplus) row.remove();
  const older = find("#older", HTMLAnchorElement);
  if (older && (surplus.length > 0 || news.whole)) {
    const url = new URL(older.href);
    url.searchParams.set("before", feed.lastElementChild?.getAttribute("data-seq") ?? "");
    older.href = url.href;
    older.hidden = news.whole && !news.more;
  }
}

/**
 * @param {HTMLElement} banner
 * @param {string} words Without any, the warning is removed.
 * @param {Node[]} links
 */
function warn(banner, words, ...links) {
  document.body.classList.toggle("stale", words !== "");
  const fresh = parse(words && '<p class="notice warn"><strong></strong></p>');
  fresh.querySelector("strong")?.append(words, " ", ...links);
  return update(() => morph(banner, fresh));
}

export async function pollForUpdates() {
  const banner = document.getElementById("lost");
  const feed = find("#feed[data-cursor]", HTMLElement);
  const filter = find("#feed[data-cursor], #verdict", HTMLElement)?.dataset.query ?? "";
  const query = feed ? `size=${feed.dataset.size}&${filter}` : filter;
  let cursor = feed?.dataset.cursor ?? "";
  while (banner) {
    // A browser opens only six connections to one server, so a hidden tab does not poll, unless it plays sounds.
    while (document.hidden && !playsSounds()) {
      await new Promise((done) => document.addEventListener("visibilitychange", done, { once: true }));
    }
    try {
      const response = await fetchInBackground(`/live?${cursor}&${query}`);
      if (response.status === 401) {
        const next = encodeURIComponent(location.pathname + location.search);
        const link = { href: `/sign-in?next=${next}`, textContent: WORDS.signIn };
        await warn(banner, WORDS.signedOut, Object.assign(document.createElement("a"), link));
        await pause(3000);
        continue;
      }
      /** @type {News} */
      const news = await response.json();
      cursor = news.cursor;
      await update(() => {
        if (feed) addRows(feed, news);
        for (const [id, markup] of Object.entries(news.parts)) {
          const part = document.getElementById(id);
          if (part) morph(part, parse(markup), true);
        }
      });
      await warn(banner, "");
      document.dispatchEvent(new Event("news"));
      refresh();
      await pause(25);
    } catch {
      // Leaving the page also aborts the request. The pause keeps the warning from appearing in that case.
      await pause(500);
      await warn(banner, WORDS.unreachable);
      await pause(500);
    }
  }
}
