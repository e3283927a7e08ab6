// The small parts that the workbench's panes share.

import { fold, h, refill, svg } from "../../../outputs/report/assets/js/dom.js";
import { W } from "./server.js";

/** @import { Content } from "../../../outputs/report/assets/js/types.js" */

/** @type {Record<string, string>} */
const ICONS = {
  undo: "M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H8",
  redo: "m13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h4",
  download: "M10 3v10M6 9l4 4 4-4M3 14v3h14v-3",
  folder: "M2.5 4.5h5l2 2h8v9h-15z",
  house: "M10 2 3 6v8l7 4 7-4V6zM3 6l7 4 7-4M10 10v8M3 10l7 4 7-4",
};

/** @param {string} name */
export const icon = (name) => svg("svg.icon", { viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));

/** @type {Map<string, boolean>} */
const opened = new Map();

/** A fold that stays as the user left it when it is built again. @param {string} id @param {Content} summary @param {() => Content} content */
export function keptFold(id, summary, content, open = false) {
  const details = fold(summary, content, opened.get(id) ?? open);
  details.firstElementChild?.setAttribute("id", id);
  opened.set(id, details.open);
  details.addEventListener("toggle", () => opened.set(id, details.open));
  return details;
}

/** Results may arrive while the user types. @param {HTMLElement} host @param {() => void} rebuild */
export function keepingFocus(host, rebuild) {
  const before = document.activeElement;
  const [inside, scrolled] = [host.contains(before), host.scrollTop];
  rebuild();
  host.scrollTop = scrolled;
  if (!inside || !before || before.isConnected) return;
  const after = document.getElementById(before.id) ?? host;
  after.focus({ preventScroll: true });
  if (before instanceof HTMLInputElement && after instanceof HTMLInputElement && after.type === "text") {
    after.setSelectionRange(before.selectionStart, before.selectionEnd);
  }
}

export const toast = h("div", { id: "toast", role: "alert", hidden: "" });

/** It stays until it is closed. @param {unknown} error */
export function complain(error) {
  toast.hidden = false;
  refill(toast, h("p", error instanceof Error ? error.message : String(error)),
    h("button", { "aria-label": W.close, onclick: () => { toast.hidden = true; } }, "×"));
}

/**
 * A button that waits for its work, and says what went wrong.
 * @param {string} spec @param {Record<string, string>} attributes @param {Content} content @param {() => Promise<unknown>} work
 */
export function action(spec, attributes, content, work) {
  const button = h(spec, { type: "button", ...attributes, onclick: run }, content);
  async function run() {
    if (button.ariaBusy) return;
    [button.ariaBusy, toast.hidden] = ["true", true];
    await work().catch(complain);
    button.ariaBusy = null;
  }
  return button;
}
