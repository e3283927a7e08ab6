// The verdicts on whole buildings.

import { fold, h, present, refill } from "./dom.js";
import { calculation, verdictBox } from "./verdict.js";
import { T } from "./words.js";

/** @import { Report } from "./model.js" */

/** `building` is its name, if there are several. @param {Report} report */
export const buildingVerdicts = (report) => report.buildings.flatMap(({ name, verdicts }, i) => verdicts.map((key) => (
  { ...report.verdict(key), building: report.buildings.length > 1 ? name || `${T.buildings} ${i + 1}` : "" })));

export class BuildingView {
  #list = h("div.buildings");

  /** @param {Element} host */
  constructor(host) { host.append(this.#list); }

  /** Keeps open what was open. @param {Report} report */
  show(report) {
    const open = [...this.#list.children].map((card) => card.querySelector("details")?.open);
    refill(this.#list, buildingVerdicts(report).map((verdict, i) => h("div.card.flow",
      h("h3", present([verdict.title, verdict.building]).join(": ")), verdictBox(verdict),
      fold(h("span.name", T.calculations), () => calculation(report, verdict, null), open[i]))));
  }
}
