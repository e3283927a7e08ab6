// The verdicts on whole buildings.

import { fold, h, present, refill } from "./dom.js";
import { calculation, verdictBox } from "./verdict.js";
import { T } from "./words.js";

/** @import { Report } from "./model.js" */

/** With the building's name in the title, if there are several. @param {Report} report */
export function buildingVerdicts(report) {
  return report.buildings.flatMap(({ name, verdicts }) => verdicts.map((key) => {
    const verdict = report.verdict(key);
    return { ...verdict, title: present([verdict.title, report.buildings.length > 1 && name]).join(": ") };
  }));
}

export class BuildingView {
  #list = h("div.buildings");

  /** @param {Element} host */
  constructor(host) { host.append(this.#list); }

  /** Keeps open what was open. @param {Report} report */
  show(report) {
    const open = [...this.#list.children].map((card) => card.querySelector("details")?.open);
    refill(this.#list, buildingVerdicts(report).map((verdict, i) => h("div.card.flow", h("h3", verdict.title), verdictBox(verdict),
      fold(h("span.name", T.calculations), () => calculation(report, verdict, null), open[i]))));
  }
}
