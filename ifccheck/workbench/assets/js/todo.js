// What is left to settle: the specifications, and the assumptions with a form on each.

import { h, present, refill } from "../../../outputs/report/assets/js/dom.js";
import { byRank } from "../../../outputs/report/assets/js/model.js";
import { statusTag, wallLink } from "../../../outputs/report/assets/js/widgets.js";
import { T, fill, prose } from "../../../outputs/report/assets/js/words.js";
import { fieldAt, leaves, selectionForm, tableForm } from "./form.js";
import { action, keptFold } from "./parts.js";
import { W, project } from "./server.js";
import { tableBlocks } from "./settings.js";

/** @import { Report } from "../../../outputs/report/assets/js/model.js" */
/** @import { Content, Wall } from "../../../outputs/report/assets/js/types.js" */
/** @import { Checked, Field } from "./types.js" */
/** @typedef {{id: string, path: string[], table: Field | null, guid: string | null, notes: Map<string, string[]>, walls: Set<Wall>}} Task */

const MOST_STUCK = 12;
const FEW_FIELDS = 5; // a table of no more is shown whole

/** @param {number} count */
export const wallCount = (count) => (count === 1 ? T.one_wall : fill(T.many_walls, { count }));

/** The button beside the lines of a remedy or a specification. @param {string} lines @param {string} label */
export const applyButton = (lines, label) => action("button.primary.apply", {}, W.apply, () => project.edit({ kind: "lines", lines, label }));

/** Assumptions that one table settles are one task. Those with the most walls come first. @param {Report} report @param {Checked} checked */
function tasksOf(report, { places }) {
  /** @type {Map<string, Task>} */
  const tasks = new Map();
  const ofAssumption = places.map(({ path: whole, guid }, i) => {
    const top = fieldAt(whole.slice(0, 1));
    const cut = top?.kind === "entries" ? 1 : fieldAt(whole)?.fields ? whole.length : whole.length - 1;
    const [path, key] = [whole.slice(0, cut), whole.slice(cut).join(".")];
    const table = path.length ? fieldAt(path) : null;
    const id = table ? ["todo", ...(table.kind === "entries" ? whole : path), guid ?? ""].join("/") : "todo";
    const task = tasks.get(id) ?? { id, path, table, guid, notes: new Map(), walls: new Set() };
    task.notes.set(key, [...task.notes.get(key) ?? [], report.assumptions[i]]);
    tasks.set(id, task);
    return task;
  });
  for (const wall of report.walls) for (const number of wall.assumptions) ofAssumption[number].walls.add(wall);
  const perWall = (/** @type {Task} */ { table }) => Number(table?.kind === "entries");
  return [...tasks.values()].sort((a, b) => b.walls.size - a.walls.size || perWall(a) - perWall(b));
}

/** The GlobalIds of the slabs on these walls, by their names. @param {Report} report @param {Set<Wall>} walls */
function slabsOn(report, walls) {
  /** @type {Map<string, Set<string>>} */
  const found = new Map();
  for (const { kind, name, guid } of [...walls].flatMap((wall) => report.detailOf(wall).origins)) {
    if (guid && (kind === "slab" || kind === "roof")) found.set(name, (found.get(name) ?? new Set()).add(guid));
  }
  return found;
}

/** @param {Task} task @param {Field} table @param {Report} report @param {Checked} checked @returns {Content} */
function taskForm({ id, path, guid, notes, walls }, table, report, checked) {
  const [first, texts] = [[...notes.keys()], [...notes.values()].flat().map((text) => h("p.note", prose(text)))];
  const fields = leaves(table.fields ?? [], table.kind === "entries");
  if (guid) return [texts, selectionForm(id, path[0], [guid])];
  if (path[0] === "walls") {
    const guids = [...new Set([...walls].map((wall) => wall.guid))].filter(Boolean);
    // A key may need another of its family beside it.
    const groups = fields.filter(({ key }) => first.includes(key)).map(({ group }) => group);
    return [texts, h("p.note.muted", fill(W.for_all, { walls: wallCount(walls.size) })),
      selectionForm(id, "walls", guids, { first, fields: fields.filter(({ key, group }) => key !== "select" && groups.includes(group)) })];
  }
  if (path[0] === "slabs") {
    return [texts, h("p.note.muted", W.pick_slabs), [...slabsOn(report, walls)].map(([name, guids]) => (
      keptFold(`${id}${name}:fold`, [h("span.name", name || T.slab_floor), h("span.muted", guids.size)], () => selectionForm(id + name, "slabs", [...guids], { first }))))];
  }
  if (table.kind !== "table" || !fields.length) return [texts, tableBlocks(id, path, table, checked)];
  const ofKeys = Object.fromEntries([...notes].map(([key, own]) => [key, prose(own.join(" "))]));
  const whole = notes.has("") || fields.length <= FEW_FIELDS;
  return [notes.get("")?.map((text) => h("p.note", prose(text))), tableForm(id, path, table, { notes: ofKeys, first: whole ? undefined : first })];
}

/** @param {Report} report */
function specifications(report) {
  const open = report.positions.filter((position) => position.project.trim());
  const lines = open.map(({ id, project: own }) => `# ${id.replace(/\p{C}/gu, " ")}\n${own.trim()}`).join("\n\n");
  const thicker = open.filter((position) => /^thickness =/m.test(position.project)).map(({ id }) => id);
  return open.length > 0 && h("div.card.lead",
    h("div", h("h3", fill(W.open_positions, { count: open.length, all: report.positions.length })), h("p.muted", W.about_positions),
      thicker.length > 0 && h("p.caution", fill(W.thicker, { positions: thicker.join(", ") }))),
    action("button.primary", { id: "apply-all" }, W.apply_all, () => project.edit({ kind: "lines", lines, label: W.all_specifications })));
}

/** They are not to be overlooked once the specifications are applied. @param {Report} report @param {(walls: Wall[]) => void} onShow */
function stuckWalls(report, onShow) {
  const walls = report.walls.filter(({ status, guid, position }) => !["pass", "non_bearing"].includes(status) && !position?.project.includes(guid)).sort(byRank);
  return walls.length > 0 && h("div.card.flush.tasks", keptFold("todo:stuck", [h("span.name", h("b", `${W.stuck} (${walls.length})`)), statusTag(walls[0].status)], () => [
    walls.slice(0, MOST_STUCK).map((wall) => h("p.note", wallLink(wall), " ", statusTag(wall.status),
      h("small.muted", prose(report.verdict(report.detailOf(wall).verdict).message)))),
    h("button.link.show", { onclick: () => onShow(walls) }, W.show_walls)]));
}

/** @param {HTMLElement} host @param {Report} report @param {Checked} checked @param {(walls: Wall[]) => void} onShow */
export function showTodo(host, report, checked, onShow) {
  const tasks = tasksOf(report, checked);
  const fixed = tasks.find(({ table }) => !table);
  /** @param {Task} task @param {number} i */
  const entry = (task, i) => {
    const { id, table, notes, walls } = task;
    if (!table) return null;
    const labels = present([...notes.keys()].map((key) => leaves(table.fields ?? []).find((field) => field.key === key)?.label));
    const [title, detail] = table.kind === "entries" && labels.length ? [labels[0], table.label] : [table.label, labels.join(" · ")];
    const bar = h("i");
    bar.style.width = `${100 * walls.size / report.walls.length}%`;
    return keptFold(`${id}:fold`, [h("span.name", h("b", prose(title)), h("small.muted", prose(detail))), h("span.share", wallCount(walls.size), h("span", bar))],
      () => [taskForm(task, table, report, checked), walls.size > 0 && h("button.link.show", { onclick: () => onShow([...walls]) }, W.show_walls)], i === 0);
  };
  const list = present(tasks.map(entry));
  const plain = (/** @type {string} */ id, /** @type {string} */ title, /** @type {string[]} */ texts) => texts.length > 0 && h(`div.card.flush.tasks.${id}`,
    keptFold(`todo:${id}`, h("span.name", h("b", `${title} (${texts.length})`)), () => texts.map((text) => h("p.note", prose(text)))));
  refill(host, specifications(report), stuckWalls(report, onShow), plain("warnings", T.warnings, checked.warnings),
    h("h2", T.assumptions), h("p.hint", list.length ? W.about_todo : W.nothing_assumed), list.length > 0 && h("div.card.flush.tasks", list),
    plain("fixed", W.for_drawings, [...fixed?.notes.values() ?? []].flat()), h("p.scope", checked.scope));
}
