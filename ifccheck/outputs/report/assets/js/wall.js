// One wall: its verdicts and calculations as blocks, and the panel that shows them.

import { $, fold, h, present, refill, table } from "./dom.js";
import { elevation, reactionChart } from "./elevation.js";
import { severityOf } from "./model.js";
import { specificationOf } from "./positions.js";
import { calculation, verdictBox } from "./verdict.js";
import { figureCell, figureHead, section, snippet, wallLink, wallTitle } from "./widgets.js";
import { T, fill, prose } from "./words.js";

/** @import { Report } from "./model.js" */
/** @import { Content, Detail, Printed, Run, Verdict, Wall } from "./types.js" */
/** @typedef {(project: string) => Content} Actions More buttons beside the lines for the project file. */

// A curved wall has dozens of runs: the worst few are drawn, and the screen folds the others away.
const MOST_ELEVATIONS = 3;
const MOST_BESIDE = 14; // rows of two tables that share the width of a sheet, and cannot be split

/** Its strength. @param {Report} report @param {Wall} wall @param {Printed | null} paper @param {Actions} [actions] @returns {Content} */
export function wallBlocks(report, wall, paper, actions) {
  const detail = report.detailOf(wall);
  const verdict = report.verdict(detail.verdict);
  const { position } = wall;
  const runs = report.runsOf(wall);
  const [piers, origins] = [pierTable(runs), originTable(report, wall, detail)];
  const beside = paper && piers && origins && [piers, origins].every((each) => each.querySelectorAll("tr").length <= MOST_BESIDE);
  const facts = [position?.id, wall.storeys.map((storey) => storey.name).join(", "), wall.material, wall.file];
  return [
    h("p.facts", present(facts).join(" · "), " ", h("code", wall.guid)),
    verdictBox(verdict),
    section(T.remedies, remedyBlocks(detail.remedies, paper, actions)),
    !paper && position?.specification && section(fill(T.specification_of, { id: position.id }),
      h("p", specificationOf(position)), position.project && snippet(position.project, actions?.(position.project))),
    section(T.elevation, elevationBlocks(runs, detail.reactions, paper), !beside && piers),
    beside ? h("div.beside", piers, origins) : section(T.origins, origins),
    calculation(report, verdict, paper),
  ];
}

/** Its verdicts besides the strength. @param {Report} report @param {Wall} wall @param {Printed | null} paper @returns {Content} */
export function aspectBlocks(report, wall, paper) {
  return Object.values(report.detailOf(wall).verdicts).map((key) => {
    const verdict = report.verdict(key);
    return [h("h3.major", verdict.title), verdictBox(verdict),
      paper ? printedOnce(report, wall, verdict, paper) : fold(h("span.name", T.calculations), () => calculation(report, verdict, null))];
  });
}

/** @param {Report} report @param {Wall} wall @param {Verdict} verdict @param {Printed} paper @returns {Content} */
function printedOnce(report, wall, verdict, paper) {
  const earlier = paper.verdicts.get(verdict.key);
  if (earlier) return h("p.small", fill(T.same_calculation, { number: earlier.number }));
  paper.verdicts.set(verdict.key, wall);
  return calculation(report, verdict, paper);
}

/** @param {Detail["remedies"]} remedies @param {Printed | null} paper @param {Actions} [actions] */
function remedyBlocks(remedies, paper, actions) {
  const rows = remedies.map(({ text, project, ratio, percent }) => h("tr",
    h("td", prose(text), !paper && snippet(project, actions?.(project))), h("td.right", ratio !== null && `→ ${percent}`)));
  return rows.length > 0 && [!paper && h("p.hint", T.about_remedies, !actions && [" ", T.append]), table("remedies", null, rows)];
}

/** @param {Run[]} runs @param {Detail["reactions"]} reactions @param {Printed | null} paper */
function elevationBlocks(runs, reactions, paper) {
  const outlined = runs.filter((run) => run.outline.length);
  const severity = (/** @type {Run} */ run) => Math.max(-2, ...run.piers.map(severityOf));
  const drawn = [...outlined].sort((a, b) => severity(b) - severity(a)).slice(0, MOST_ELEVATIONS);
  const name = (/** @type {Run} */ run) => `${fill(T.run, { number: runs.indexOf(run) + 1, count: runs.length })}, ${run.storey.name}`;
  return outlined.map((run) => {
    const caption = present([runs.length > 1 && name(run), run.piers.length > 0 && T.elevation_key]).join(". ");
    const slabs = reactions[runs.indexOf(run)];
    const draw = () => [h("figure", elevation(run), h("figcaption", prose(caption))),
      slabs && (!paper || slabs.plate.length > 0) && reactionChart(run, slabs)];
    return drawn.includes(run) ? draw() : !paper && fold(name(run), draw);
  });
}

/** @param {Run[]} runs */
function pierTable(runs) {
  const piers = runs.flatMap((run) => run.piers);
  return piers.length > 1 && table("piers",
    [h("th", T.pier), ["l [m]", "h [m]", "g_k [kN/m]", "q_k [kN/m]", T.utilization].map(figureHead)],
    piers.map((pier) => h(pier.status === "fail" ? "tr.bad" : "tr", h("td", pier.label), figureCell(pier.end - pier.start, 2),
      figureCell(pier.top - pier.foot, 2), figureCell(pier.g, 1), figureCell(pier.q, 1), h("td.right", pier.percent))));
}

/** @param {Report} report @param {Wall} wall @param {Detail} detail */
function originTable(report, wall, { origins, loads }) {
  if (!loads.some(Boolean)) return null;
  const total = (/** @type {string} */ title, /** @type {number} */ i) => h("tr.total", h("td", title), figureCell(loads[i], 1), figureCell(loads[i + 1], 1));
  const rows = origins.map(({ guid, name, kind, g, q }) => {
    // Of walls that share a GlobalId, the load came from one with this name, and not from the wall itself.
    const twins = kind === "wall" && report.wallAt(guid);
    const above = twins && (twins.anchor.includes("/")
      ? report.walls.find((other) => other.guid === guid && other !== wall && other.name === (name || T.unnamed)) : twins);
    return h("tr", h("td", h("span.kind", report.kinds[kind] ?? kind), above ? wallLink(above) : name || guid), figureCell(g, 1), figureCell(q, 1));
  });
  return table("forces", [h("th", T.origin), ["G_k [kN]", "Q_k [kN]"].map(figureHead)], [rows, total(T.total_top, 0), total(T.total_foot, 2)]);
}

export class WallPanel {
  #anchor = "";

  /**
   * @param {HTMLElement} host
   * @param {{onStep: (wall: Wall, by: number) => void, onClose: () => void, actions?: Actions, lead?: (wall: Wall) => Content}} options
   */
  constructor(host, options) {
    this.host = host;
    this.options = options;
  }

  /** Hides without a wall. The same wall of new results keeps its place. @param {Report} report @param {Wall | null} wall */
  show(report, wall) {
    const { host, options } = this;
    const scrolled = wall?.anchor === this.#anchor ? host.scrollTop : 0;
    const focused = host.contains(document.activeElement) && document.activeElement?.id;
    this.#anchor = wall?.anchor ?? "";
    host.hidden = !wall;
    if (!wall) return;
    const button = (/** @type {string} */ id, /** @type {string} */ label, /** @type {string} */ sign, /** @type {() => void} */ onclick) => (
      h("button", { id, title: label, "aria-label": label, onclick }, sign));
    refill(host,
      h("header", h("h2", { id: "wall-name" }, wallTitle(wall)),
        button("wall-back", T.previous, "‹", () => options.onStep(wall, -1)),
        button("wall-on", T.next, "›", () => options.onStep(wall, 1)),
        button("wall-close", T.close, "×", options.onClose)),
      options.lead?.(wall), h("div.flow", wallBlocks(report, wall, null, options.actions), aspectBlocks(report, wall, null)));
    host.scrollTop = scrolled;
    if (focused) $(focused)?.focus({ preventScroll: true });
  }
}
