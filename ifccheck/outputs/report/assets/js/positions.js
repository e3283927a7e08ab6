// The positions: what each specifies, and its walls.

import { fold, h, present, refill, table } from "./dom.js";
import { Pager } from "./pager.js";
import { figureCell, figureHead, meter, snippet, statusTag, wallLink } from "./widgets.js";
import { T, fill, prose } from "./words.js";

/** @import { Report } from "./model.js" */
/** @import { Content, Position, Wall } from "./types.js" */
/** @import { Actions } from "./wall.js" */

const PAGE = 20;

/** What it is to be, and what drives that. @param {Position} position @returns {Content} */
export const specificationOf = ({ specification, notes }) => [prose(specification), notes.map((note) => h("small.muted", prose(note)))];

/** Its walls as rows. A wall that fails says why. @param {Report} report @param {Wall[]} walls @param {Wall} governing */
export function memberTable(report, walls, governing) {
  const head = [h("th", T.wall), ["l [m]", "h [m]", "g_k [kN/m]", "q_k [kN/m]"].map(figureHead),
    h("th.cause", T.governs), h("th.result", T.verdict), h("th.ratio", T.utilization)];
  return table("members", head, walls.map((wall) => {
    const { figures, verdict } = report.detailOf(wall);
    const why = wall.status === "fail" && wall !== governing ? report.verdict(verdict).message : wall.cause;
    return h(wall === governing ? "tr.total" : "tr", h("td", wallLink(wall)), figures.map((value, i) => figureCell(value, i < 2 ? 2 : 1)),
      h("td.cause", prose(why)), h("td.result", statusTag(wall.status)), h("td.ratio", meter(wall)));
  }));
}

export class PositionList {
  /** @type {Report | null} */ #report = null;
  /** @type {Set<string>} */ #open = new Set();
  #list = h("div.positions");
  #all = h("div.all-positions");
  #pager = new Pager(PAGE, (/** @type {Position[]} */ positions) => refill(this.#list, positions.map((position) => this.#entry(position))));

  /** @param {Element} host @param {{onLocate?: (position: Position) => void, actions?: Actions}} [options] */
  constructor(host, options = {}) {
    this.options = options;
    host.append(h("div.card.flush", this.#list, this.#pager.node, this.#all));
  }

  /** Keeps the page, and the positions that are open. @param {Report} report */
  show(report) {
    this.#report = report;
    this.#pager.show(report.positions, true);
    const all = present(report.positions.map((position) => position.project.trim())).join("\n\n");
    refill(this.#all, all && fold(h("span.name", T.all_specifications), () => this.#lines(`${all}\n`)));
  }

  /** @param {string} project */
  #lines(project) { return [!this.options.actions && h("p.hint", T.about_specification), snippet(project, this.options.actions?.(project))]; }

  /** @param {Position} position */
  #entry(position) {
    const { id, title, walls, governing, project } = position;
    const { onLocate } = this.options;
    const head = [
      h("b.id", id),
      h("span.name", title, h("span.muted", " · ", walls.length === 1 ? T.one_wall : fill(T.many_walls, { count: walls.length })),
        h("span.specification", specificationOf(position))),
      statusTag(governing.status), meter(governing),
    ];
    /** @returns {Content} */
    const body = () => this.#report && [
      project && this.#lines(project),
      h("div.wide", memberTable(this.#report, walls, governing)),
      onLocate && h("button.link.locate", { onclick: () => onLocate(position) }, T.locate),
    ];
    const details = fold(head, body, this.#open.has(id));
    details.addEventListener("toggle", () => (details.open ? this.#open.add(id) : this.#open.delete(id)));
    return details;
  }
}
