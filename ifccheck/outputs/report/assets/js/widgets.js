// The small parts that every component shows alike.

import { blocksOf, fold, h, refill, svg, table } from "./dom.js";
import { clamp } from "./geometry.js";
import { STATUSES, T, fixed, maths, prose } from "./words.js";

/** @import { Content, Rated, Wall } from "./types.js" */

/** @param {string} status */
export const statusTag = (status) => h(`span.status.${status}`, STATUSES[status]);

/** @param {Wall} wall */
export const wallTitle = (wall) => [h("span.number", wall.number), "\u00a0", wall.name];

/** @param {Wall} wall @param {Content} content */
export const wallLink = (wall, content = wallTitle(wall)) => h("a", { href: `#${wall.anchor}` }, content);

/** The address says which wall is open, so links and the back button work. @param {Wall} wall */
export const openWall = (wall) => { location.hash = wall.anchor; };

/** @param {Wall[]} list @param {Wall | null} wall @param {number} step */
export const neighbour = (list, wall, step) => (
  list[wall && list.includes(wall) ? (list.indexOf(wall) + step + list.length) % list.length : 0]);

/** @param {Wall} wall @returns {Content} */
export const wallTip = (wall) => [h("b", wallTitle(wall)),
  h("small", statusTag(wall.status), wall.ratio !== null && ` · ${wall.percent}`, wall.position && ` · ${wall.position.id}`)];

/** Beside the pointer. It hides without content. @param {HTMLElement} tip @param {Content} content */
export function showTip(tip, content, [x, y] = [0, 0]) {
  tip.hidden = !content;
  if (!content) return;
  refill(tip, content);
  tip.style.left = `${clamp(x + 14, 0, (tip.parentElement?.clientWidth ?? 0) - tip.offsetWidth)}px`;
  tip.style.top = `${y + 16}px`;
}

/** @param {string} name Starts their ids. @param {(factor: number) => void} onZoom @param {() => void} onFit */
export function zoomButtons(name, onZoom, onFit) {
  const button = (/** @type {string} */ id, /** @type {Node | string} */ sign, /** @type {() => void} */ onclick) => (
    h("button", { id: `${name}-${id}`, title: T[`zoom_${id}`], "aria-label": T[`zoom_${id}`], onclick }, sign));
  return h("div.zoom", button("in", "+", () => onZoom(1.5)), button("out", "−", () => onZoom(1 / 1.5)),
    button("fit", svg("svg", { viewBox: "0 0 14 14" }, svg("path", { d: "M1 5V1h4M9 1h4v4M13 9v4H9M5 13H1V9" })), onFit));
}

/** @param {Rated} rated */
export function meter({ ratio, percent, tone }) {
  const bar = h("i");
  bar.style.width = `${clamp(ratio ?? 0, 0, 1) * 100}%`;
  return h(`span.meter.${tone}`, ratio !== null && h("span", bar), h("b", percent));
}

/** Nothing, if there is no content. @param {string} title @param {...Content} content @returns {Content} */
export const section = (title, ...content) => blocksOf(content).length > 0 && [h("h3", title), content];

/** @param {string[]} texts */
export const lines = (texts) => texts.length > 0 && table("lines", null, texts.map((text) => h("tr", h("td", prose(text)))));

/** @param {string} title With symbols. */
export const figureHead = (title) => h("th.right.figure", maths(title));

/** @param {number | null} value @param {number} places */
export const figureCell = (value, places) => h("td.right", value === null ? "–" : fixed(value, places));

/** Lines for the project file, to copy. @param {string} text @param {Content} [actions] With a button that applies them, they are folded away. @returns {HTMLElement} */
export function snippet(text, actions) {
  if (actions) return h("div.offer", actions, fold(T.lines, () => snippet(text)));
  const code = h("pre", { tabindex: 0 }, text.trim());
  const button = h("button", { onclick: copy }, T.copy);
  async function copy() {
    getSelection()?.selectAllChildren(code); // where the clipboard is refused, Ctrl+C is all that is left to do
    const done = await navigator.clipboard?.writeText(text).then(() => true, () => false) || document.execCommand("copy");
    if (!done) return;
    button.textContent = T.copied;
    setTimeout(() => { button.textContent = T.copy; }, 1500);
  }
  return h("div.snippet", code, button);
}
