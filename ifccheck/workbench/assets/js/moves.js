// Which verdicts a recheck has moved.

import { buildingVerdicts } from "../../../outputs/report/assets/js/buildings.js";
import { h, present } from "../../../outputs/report/assets/js/dom.js";
import { statusTag } from "../../../outputs/report/assets/js/widgets.js";
import { STATUSES, fill, fixed } from "../../../outputs/report/assets/js/words.js";
import { W } from "./server.js";
import { wallCount } from "./todo.js";

/** @import { Report } from "../../../outputs/report/assets/js/model.js" */
/** @import { Wall } from "../../../outputs/report/assets/js/types.js" */

/** What became worse comes first. @param {Report} before @param {Report} after @param {number} seconds @param {(walls: Wall[]) => void} onShow */
export function moves(before, after, seconds, onShow) {
  /** @type {Map<string, {title: string, from: string, to: string, walls: Wall[]}>} */
  const moved = new Map();
  /** @param {string} title @param {string | undefined} from @param {string | undefined} to @param {Wall} [wall] */
  const note = (title, from, to, wall) => {
    if (!from || !to || from === to) return;
    const key = [title, from, to].join();
    if (!moved.has(key)) moved.set(key, { title, from, to, walls: [] });
    if (wall) moved.get(key)?.walls.push(wall);
  };
  const [earlier, later] = [before, after].map((report) => new Map(buildingVerdicts(report).map((each) => [present([each.title, each.building]).join(", "), each])));
  for (const [title, { status }] of later) note(title, earlier.get(title)?.status, status);
  const ofBuildings = new Set([...later.values()].map(({ title }) => title));
  const [fresh, shifted] = /** @type {Wall[][]} */ ([[], []]);
  for (const wall of after.walls) {
    const old = before.wallAt(wall.anchor) ?? before.wallAt(wall.guid);
    if (!old) fresh.push(wall);
    else if (old.status === wall.status && old.percent !== wall.percent) shifted.push(wall);
    note("", old?.status, wall.status, wall);
    for (const [aspect, title] of after.aspects) if (!ofBuildings.has(title)) note(title, old?.aspects[aspect], wall.aspects[aspect], wall);
  }
  const gone = before.walls.filter((wall) => wall.guid && !after.wallAt(wall.guid)).length;
  const order = Object.keys(STATUSES);
  const listed = (/** @type {string} */ text, /** @type {Wall[]} */ walls) => (
    walls.length > 0 && h("button.move", { onclick: () => onShow(walls) }, fill(text, { walls: wallCount(walls.length) })));
  return [
    h("span.muted", fill(W.rechecked, { seconds: fixed(seconds, 1) })),
    [...moved.values()].sort((a, b) => order.indexOf(a.to) - order.indexOf(b.to)).map(({ title, from, to, walls }) => (
      h(walls.length ? "button.move" : "span.move", walls.length ? { onclick: () => onShow(walls) } : {},
        h("b", present([title, walls.length > 0 && wallCount(walls.length)]).join(", ")), " ", h("span.muted", STATUSES[from], " → "), statusTag(to)))),
    !moved.size && h("span.move", W.none_moved),
    listed(W.shifted, shifted), listed(W.fresh, fresh), gone > 0 && h("span.move", fill(W.vanished, { walls: wallCount(gone) })),
  ];
}
