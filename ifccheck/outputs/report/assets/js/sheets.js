// Breaks blocks into A4 sheets. Browsers cannot put page numbers in a contents list, so the breaks are made here.

import { h, refill } from "./dom.js";

/** @typedef {{title: string, blocks: HTMLElement[], apart?: boolean}} Chapter One that is `apart` shares no sheet with another. */
/**
 * What cannot be split: a block, or a row of a table. `keep` binds it to the next.
 * @typedef {{node: Element, chapter: Chapter, height: number, keep: boolean, table?: Element, head?: number}} Unit
 */

const SHORT_TABLE = 120; // px: such a table stays on one sheet
const LEAST_FILL = 0.4; // of a sheet

/** @param {Chapter[]} chapters @param {Element} root Where they can be measured. */
export function paginate(chapters, root) {
  const gauge = h("div.gauge");
  refill(root, gauge, h("div.flow", chapters.map((chapter) => chapter.blocks), h("div")));
  // All measuring comes before any moving, so the browser lays out once.
  const room = gauge.getBoundingClientRect().height;
  const units = chapters.flatMap((chapter) => chapter.blocks.flatMap((block) => unitsOf(block, chapter)));
  refill(root);
  const starts = evenedOut(units, breaks(units, room), room);
  /** @type {Map<Chapter, number>} */
  const firstPages = new Map();
  const sheets = starts.map((start, i) => {
    const own = units.slice(start, starts[i + 1]);
    for (const { chapter } of own) if (!firstPages.has(chapter)) firstPages.set(chapter, i + 1);
    return { title: own[0].chapter.title, flow: h("div.flow", assembled(own)) };
  });
  return { sheets, firstPages };
}

/** @param {Element} block @param {Chapter} chapter @returns {Unit[]} */
function unitsOf(block, chapter) {
  const height = (block.nextElementSibling?.getBoundingClientRect().top ?? 0) - block.getBoundingClientRect().top;
  const leads = block.matches("h2, h3, h4, .lead, .facts") || Boolean(block.nextElementSibling?.matches(".tail"));
  if (!(block instanceof HTMLTableElement)) return [{ node: block, chapter, height, keep: leads }];
  const rows = [...block.tBodies[0].rows];
  const heights = rows.map((row) => row.getBoundingClientRect().height);
  const head = height - heights.reduce((sum, value) => sum + value, 0);
  const keep = (/** @type {number} */ i) => (i < rows.length - 1 ? height < SHORT_TABLE || i === 0 || i >= rows.length - 3 : leads);
  return rows.map((node, i) => ({ node, chapter, table: block, head, height: heights[i], keep: keep(i) }));
}

/** Of these units on one sheet. A table's first row brings its head along. @param {Unit[]} units @param {number} from @param {number} to */
function heightOf(units, from, to) {
  let sum = 0;
  for (let i = from; i < to; i += 1) sum += units[i].height + (i > from && units[i].table === units[i - 1].table ? 0 : units[i].head ?? 0);
  return sum;
}

/** @param {Unit[]} units @param {number} i */
const mustBreak = (units, i) => units[i].chapter !== units[i - 1].chapter && (units[i].chapter.apart || units[i - 1].chapter.apart);

/** The first unit of each sheet, with every sheet as full as it can be. @param {Unit[]} units @param {number} room */
function breaks(units, room) {
  const starts = [0];
  let allowed = 0; // the last place where a sheet may end
  for (let i = 1; i < units.length; i += 1) {
    const start = starts[starts.length - 1];
    if (!units[i - 1].keep) allowed = i;
    if (mustBreak(units, i)) starts.push(i);
    else if (heightOf(units, start, i + 1) > room) {
      i = allowed > start ? allowed : i;
      starts.push(i);
    }
  }
  return starts;
}

/** A sheet that is nearly empty takes the end of the one before it. @param {Unit[]} units @param {number[]} starts @param {number} room */
function evenedOut(units, starts, room) {
  for (let sheet = starts.length - 1; sheet > 0; sheet -= 1) {
    const end = starts[sheet + 1] ?? units.length;
    if (mustBreak(units, starts[sheet])) continue;
    for (let i = starts[sheet] - 1; i > starts[sheet - 1] && heightOf(units, starts[sheet], end) < LEAST_FILL * room; i -= 1) {
      const emptier = heightOf(units, starts[sheet - 1], i) < heightOf(units, starts[sheet], end);
      if (!units[i - 1].keep && !emptier && heightOf(units, i, end) <= room) starts[sheet] = i;
    }
  }
  return starts;
}

/** Rows go back into tables, each with its head. @param {Unit[]} units */
function assembled(units) {
  let body = h("tbody");
  return units.map(({ node, table }, i) => {
    if (!table) return node;
    const opens = table !== units[i - 1]?.table;
    if (opens) body = h("tbody");
    body.append(node);
    return opens && h("table", { class: table.className }, [...table.querySelectorAll("colgroup, thead")].map((head) => head.cloneNode(true)), body);
  });
}
