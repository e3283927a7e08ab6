// What the calculation on paper says about walls: by position, or wall by wall.

import { h, present, table } from "./dom.js";
import { positionPlan } from "./figures.js";
import { byRank } from "./model.js";
import { memberTable, specificationOf } from "./positions.js";
import { thicknessOf } from "./table.js";
import { aspectBlocks, wallBlocks } from "./wall.js";
import { meter, section, statusTag, wallLink, wallTitle } from "./widgets.js";
import { STATUSES, T, level, prose } from "./words.js";

/** @import { Report } from "./model.js" */
/** @import { Content, Judged, Position, Printed, Storey, Wall } from "./types.js" */
/** @typedef {{title: string, content: Content, storey?: string, judged?: Judged}} Entry A line of the contents below a chapter. */
/** @typedef {{position: Position, walls: Wall[], proven: Wall}} Group The printed walls of a position, and the one shown in full. */

/** @template Item, Key @param {Item[]} items @param {(item: Item) => Key} keyOf */
export function grouped(items, keyOf) {
  /** @type {Map<Key, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** @param {Wall[]} walls By number. @returns {Group[]} */
export function positionGroups(walls) {
  return [...grouped(walls, (wall) => wall.position)].flatMap(([position, members]) => (position
    ? { position, walls: members, proven: members.includes(position.governing) ? position.governing : [...members].sort(byRank)[0] } : []));
}

/** The plan, and under it what each of its positions is to be. @param {Report} report @param {Storey} storey @param {Group[]} groups @param {boolean} withAreas */
export function storeyBlocks(report, storey, groups, withAreas) {
  const plan = positionPlan(report, storey, withAreas);
  const rows = groups.filter(({ proven }) => proven.storeys[0] === storey).map(({ position }) => h("tr",
    h("td", h("b", wallLink(position.governing, position.id))),
    h("td", h("b", position.title), h("div", prose(position.specification))),
    h("td.right", position.walls.length), h("td.result", statusTag(position.governing.status)), h("td.ratio", meter(position.governing))));
  return (plan || rows.length > 0) && [
    h("h3", storey.name, storey.level !== null && h("span.muted", `  ${level(storey.level)} m`)), plan,
    rows.length > 0 && table("schedule.tail", [h("th.position", T.position), h("th", T.specification), h("th.right.no", T.walls),
      h("th.result", T.verdict), h("th.ratio", T.utilization)], rows),
  ];
}

/** @param {Report} report @param {Group} group @param {Printed} paper @returns {Entry} */
export function positionEntry(report, { position, walls, proven }, paper) {
  const title = `${position.id}  ${position.title}`;
  const content = [
    h("h2.wall", { id: `sheet-${proven.number}` }, title),
    position.specification && h("p.specification.lead", h("b", `${T.specification}: `), specificationOf(position)),
    walls.length > 1 && memberTable(report, walls, proven),
    h("h3.proven", proven === position.governing && `${T.governing_wall}: `, wallTitle(proven)),
    wallBlocks(report, proven, paper),
  ];
  return { title, content, storey: proven.storeys[0].name, judged: position.governing };
}

/** @param {Report} report @param {Wall} wall @param {Printed} paper @returns {Entry} */
export function wallEntry(report, wall, paper) {
  const content = [h("h2.wall", { id: `sheet-${wall.number}` }, wallTitle(wall)), wallBlocks(report, wall, paper), aspectBlocks(report, wall, paper)];
  return { title: `${T.no} ${wall.number}  ${wall.name}`, content, storey: wall.storeys[0].name, judged: wall };
}

/** Walls in no position. Those of which the same is said share a row. @param {Report} report @param {Wall[]} walls @param {Printed} paper */
export function otherWallBlocks(report, walls, paper) {
  // A wall that bears nothing may still have had to be checked, as for wind.
  const [proven] = walls.filter((wall) => wall.calculated && wall.status !== "unverified").sort(byRank);
  const byStatus = grouped(walls, (wall) => wall.status);
  const lists = Object.entries(STATUSES).map(([status, name]) => {
    const said = grouped(byStatus.get(status) ?? [], (wall) => report.verdict(report.detailOf(wall).verdict).message);
    const rows = [...said].flatMap(([message, same]) => [
      ...grouped(same, (wall) => present([wall.storeys[0].name, wall.material, wall.thickness && `t = ${thicknessOf(wall)} cm`]).join(", ")),
    ].map(([kind, alike], i) => h("tr", h("td", i === 0 && prose(message)), h("td.muted", kind), h("td",
      alike.length === 1 || status !== "non_bearing" ? alike.map((wall) => h("div", wallTitle(wall))) : alike.map((wall) => wall.number).join(", ")))));
    return section(`${name[0].toUpperCase()}${name.slice(1)} (${byStatus.get(status)?.length})`, rows.length > 0
      && table("others", [h("th", T.reason), h("th", `${T.storey}, ${T.material}`), h("th", T.walls)], rows));
  });
  return [lists, proven && [h("h3.proven", { id: `sheet-${proven.number}` }, `${T.governing_wall}: `, wallTitle(proven)), wallBlocks(report, proven, paper)]];
}
