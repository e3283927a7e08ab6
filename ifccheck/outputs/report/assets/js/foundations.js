// The loads on the foundations, as plans and a sheet.

import { fold, h, refill, table } from "./dom.js";
import { sketchFigure } from "./figures.js";
import { Pager } from "./pager.js";
import { figureCell, figureHead, wallLink } from "./widgets.js";
import { T, fill, fixed, level } from "./words.js";

/** @import { Report } from "./model.js" */
/** @import { FoundationLoad, Mark, Storey } from "./types.js" */

const PAGE = 25;

/** @param {Report} report */
export const aboutFoundations = ({ unrouted }) => [
  h("p.hint.lead", T.about_foundations), unrouted >= 0.05 && h("p.bad.lead", fill(T.foundations_lack, { load: fixed(unrouted, 1) }))];

/** A plan for each storey that stands on the ground. @param {Report} report @param {FoundationLoad[]} loads */
export function foundationPlans(report, loads) {
  /** @type {Map<Storey | null, Mark[]>} */
  const storeys = new Map();
  const intensity = (/** @type {FoundationLoad} */ { length, g, q }) => (g + q) / Math.max(length, 1);
  const [lines, points] = [true, false].map((isLine) => (
    loads.reduce((most, load) => (Boolean(load.length) === isLine ? Math.max(most, intensity(load)) : most), 1e-9)));
  // The heaviest are the boldest, and get their labels first.
  for (const load of [...loads].sort((a, b) => intensity(b) - intensity(a))) {
    const { id, storey, start, end, length, g, q } = load;
    const figures = [g, q].map((each) => fixed(each / (length || 1), 0)).join("/");
    const weight = 0.25 + 1.1 * Math.sqrt(Math.max(0, intensity(load)) / (length ? lines : points));
    if (!storeys.has(storey)) storeys.set(storey, []);
    storeys.get(storey)?.push({ kind: length ? "line" : "point", start, end, labels: [`${id}: ${figures}`, id], tone: "plain", weight });
  }
  return [...storeys].sort(([a], [b]) => (a?.id ?? 0) - (b?.id ?? 0)).map(([storey, marks]) => {
    const title = storey?.name ?? T.no_storey;
    return { title, draw: () => sketchFigure(report, { title, storey, marks }, T.foundation_key) };
  });
}

/** @param {Report} report @param {FoundationLoad[]} shown @param {FoundationLoad[]} all Are summed up at the end. */
export function foundationTable(report, shown, all) {
  const head = [h("th.no", T.no), h("th", T.element),
    [`${T.level} [m]`, "l [m]", "g_k [kN/m]", "q_k [kN/m]", "max g_k", "max q_k", "G_k [kN]", "Q_k [kN]"].map(figureHead)];
  const rows = shown.map(({ id, kind, name, wall, level: z, length, g, q, peak }) => h("tr",
    h("td", id), h("td", wall ? [wallLink(wall), " ", h("span.muted.id", wall.position?.id)] : [h("span.kind", report.kinds[kind] ?? kind), name]),
    h("td.right", level(z)), figureCell(length || null, 2),
    [length ? g / length : null, length ? q / length : null, ...peak, g, q].map((load) => figureCell(load, 1))));
  const sum = all.reduce(([g, q], load) => [g + load.g, q + load.q], [0, 0]);
  const total = (/** @type {string} */ spec, /** @type {string} */ title, /** @type {number[]} */ loads) => (
    h(spec, h("td", { colspan: 8 }, title), loads.map((load) => figureCell(load, 1))));
  return table("foundations", head, [rows, total("tr.total", T.foundation_sum, sum),
    total("tr", T.ground_slabs, report.ground[0]), total("tr.total", T.to_ground, report.ground[1])]);
}

export class FoundationView {
  #about = h("div");
  #card = h("div.card.flow");

  /** @param {Element} host */
  constructor(host) { host.append(this.#about, this.#card); }

  /** Nothing is built until it is opened. @param {Report} report */
  show(report) {
    const open = this.#card.querySelector("details")?.open;
    refill(this.#about, aboutFoundations(report));
    refill(this.#card, report.hasFoundationLoads && fold(h("span.name", T.foundation_sheet), () => {
      const [loads, sheet] = [report.foundationLoads(), h("div.wide", { tabindex: 0 })];
      const pager = new Pager(PAGE, (/** @type {FoundationLoad[]} */ shown) => refill(sheet, foundationTable(report, shown, loads)));
      pager.show(loads, false);
      return [foundationPlans(report, loads).map(({ title, draw }, i) => fold(h("span.name", title), draw, i === 0)), sheet, pager.node];
    }, open ?? report.walls.length < 1000));
  }
}
