// Follows the server's state: the start screen, progress, errors, and the desk.

import { h, refill } from "../../../outputs/report/assets/js/dom.js";
import { Report } from "../../../outputs/report/assets/js/model.js";
import { Bar } from "./bar.js";
import { Desk } from "./desk.js";
import { forgetDrafts } from "./form.js";
import { action, complain, icon, toast } from "./parts.js";
import { SETUP, W, ask, listen, project } from "./server.js";
import { Start } from "./start.js";

/** @import { Checked, State } from "./types.js" */

/** How much of the way is done when each stage starts and ends. @type {Record<string, number[]>} */
const STAGES = {
  sending: [0, 1], waiting: [0.02, 0.02], open: [0.05, 0.05], geometry: [0.1, 0.4], structure: [0.42, 0.42], loads: [0.5, 0.5], checks: [0.6, 0.95],
};

/** @type {State} */ let state = { lang: SETUP.lang, error: null, project: null };
/** @type {Desk | null} */ let desk = null;
/** @type {number | null} The share of the dropped files that has been sent. */ let sending = null;
/** @type {{number: number | undefined, serial: number} | null} */ let shown = null;
let lost = false;
let queue = Promise.resolve();

const bar = new Bar();
const start = new Start({ isOpen: () => Boolean(desk), onProgress: (share) => { sending = share; paint(); } });
const gauge = /** @type {HTMLProgressElement} */ (h("progress", { id: "progress", "aria-labelledby": "stage" }));
const stage = h("span", { id: "stage" });
const busy = h("div", { id: "busy", hidden: "" }, icon("house"), stage, gauge,
  action("button.link", {}, W.cancel, () => ask("/open", { source: "none" })));
const notice = h("div", { id: "notice", hidden: "" });
const fault = h("div", { id: "fault", role: "alert", hidden: "" });
document.body.append(bar.node, fault, notice, busy, start.node, toast);

function paint() {
  const { project: open } = state;
  // After a change, the server's word on it may still be on its way.
  const current = Boolean(open?.current) && open?.revision === project.contents.revision && !lost;
  const behind = Boolean(open) && open?.serial !== shown?.serial;
  const [name, done, total] = sending === null ? (!lost && open?.progress) || [behind && !lost ? "checks" : "", 1, 1] : ["sending", sending, 1];
  const [from, to] = STAGES[name] ?? [0, 0];
  busy.hidden = !name;
  stage.textContent = W[`stage_${name}`] ?? "";
  gauge.value = from + (to - from) * done / (total || 1);
  start.node.hidden = !shown || Boolean(open) || sending !== null;
  bar.show(open && { ...open, current });
  document.body.classList.toggle("has-desk", Boolean(desk));
  document.body.dataset.state = lost || state.error ? "stopped" : !open ? "start" : current && !behind ? "current" : "busy";
  document.body.dataset.serial = String(shown?.serial);
  showFault(lost ? W.gone : state.error ?? "");
}

/** @param {string} text */
function showFault(text) {
  fault.hidden = !text;
  if (fault.dataset.text === text) return;
  fault.dataset.text = text;
  const { project: open } = state;
  const retry = (/** @type {string} */ word, /** @type {boolean} */ drawn) => action("button", {}, word, () => ask("/session", { retry: true, as_drawn: drawn }));
  refill(fault, h("div", !lost && h("b", desk ? W.stale : W.stopped), h("p", text), open && !lost && h("small", W.watching)),
    open && !lost && h("div.tools", retry(W.retry, false), text.includes("--as-drawn") && retry(W.as_drawn, true),
      !desk && h("button", { onclick: () => start.pick() }, W.choose_files)));
}

/** Fetches what the state says is new. */
async function catchUp() {
  const { project: open } = state;
  if (!shown || open?.number !== shown.number) {
    desk?.node.remove();
    if (desk) history.replaceState(null, "", location.href.split("#")[0]);
    [desk, shown] = [null, { number: open?.number, serial: 0 }];
    forgetDrafts();
    notice.hidden = !open?.copied;
    refill(notice, h("p", W.copied_to.split("{folder}").flatMap((part, i) => (i ? [h("code.path", open?.folder), part] : part))),
      h("button", { "aria-label": W.close, onclick: () => { notice.hidden = true; } }, "×"));
    paint();
    if (!open) await start.show();
  }
  if (open?.revision) await project.load(open.revision);
  if (open?.serial && open.serial !== shown.serial) {
    /** @type {Checked | null} */
    const checked = await ask("/results");
    if (!checked || state.project?.number !== open.number) return;
    const report = new Report(checked.blocks);
    if (desk) desk.show(report, checked);
    else start.node.after((desk = new Desk(report, checked, open)).node);
    shown.serial = open.serial;
  }
  paint();
}

listen((next) => {
  if (next.lang !== SETUP.lang) return location.reload();
  [state, lost] = [next, false];
  paint();
  // A project that was closed meanwhile has nothing to fetch, which is no error.
  queue = queue.then(catchUp).catch((error) => { if (state.project?.number === next.project?.number) complain(error); });
}, () => {
  lost = true;
  paint();
});
project.addEventListener("change", () => {
  desk?.refresh();
  paint();
});
addEventListener("keydown", ({ key, target }) => {
  if (key === "Escape" && !(target instanceof Element && target.closest("input, select, dialog"))) desk?.choose([]);
});
