// The verdicts on whole buildings.

import { fold, h, present, refill } from "./dom.js";
import { calculation, verdictBox } from "./verdict.js";
import { section, snippet } from "./widgets.js";
import { T, prose } from "./words.js";

/** @import { Report } from "./model.js" */
/** @import { Actions } from "./wall.js" */

/** `building` is its name, if there are several. @param {Report} report */
export const buildingVerdicts = (report) => report.buildings.flatMap(({ name, verdicts }, i) => verdicts.map((key) => (
  { ...report.verdict(key), building: report.buildings.length > 1 ? name || `${T.buildings} ${i + 1}` : "" })));

export class BuildingView {
  #list = h("div.buildings");
  #actions;

  /** @param {Element} host @param {{actions?: Actions}} [options] */
  constructor(host, { actions } = {}) {
    this.#actions = actions;
    host.append(this.#list);
  }

  /** Keeps open what was open. @param {Report} report */
  show(report) {
    const open = [...this.#list.children].map((card) => card.querySelector(":scope > details")?.hasAttribute("open"));
    refill(this.#list, buildingVerdicts(report).map((verdict, i) => h("div.card.flow",
      h("h3", present([verdict.title, verdict.building]).join(": ")), verdictBox(verdict),
      section(T.statements, verdict.statements.length > 0 && [!this.#actions && h("p.hint", T.about_statements),
        verdict.statements.map(([text, project]) => [h("p", prose(text)), snippet(project, this.#actions?.(project))])]),
      fold(h("span.name", T.calculations), () => calculation(report, verdict, null), open[i]))));
  }
}
