// The table of walls, to search, filter and sort.

import { h, input, offer, present, refill, select } from "./dom.js";
import { byRank, severityOf } from "./model.js";
import { Pager } from "./pager.js";
import { meter, openWall, statusTag, wallLink } from "./widgets.js";
import { STATUSES, T, fixed, prose } from "./words.js";

/** @import { Attributes } from "./dom.js" */
/** @import { Report } from "./model.js" */
/** @import { Content, Wall } from "./types.js" */
/** @typedef {{key: string, title: string, order: (a: Wall, b: Wall) => number, cell: (wall: Wall) => Content, descending?: boolean}} Column */
/** @typedef {{name: string, test: (wall: Wall) => boolean}} Topic A cause, an assumption or a position. */

const TABLE_ROWS = 25;

/** @param {Wall} wall */
export const thicknessOf = (wall) => (wall.thickness ? fixed(wall.thickness * 100, 1) : "–");

/** @param {Report} report @returns {Column[]} */
export function wallColumns(report) {
  const collator = new Intl.Collator(report.lang, { numeric: true });
  /** @param {string} key @param {string} title @param {(wall: Wall) => string} text @param {Column["cell"]} cell @returns {Column} */
  const textual = (key, title, text, cell = text) => ({ key, title, cell, order: (a, b) => collator.compare(text(a), text(b)) });
  // What is open for the whole building would be repeated in every row.
  const open = new Set(report.buildings.flatMap(({ verdicts }) => verdicts.map((key) => report.verdict(key)))
    .filter(({ status }) => status !== "fail").map(({ title, status }) => `${title}: ${STATUSES[status]}`));
  const others = (/** @type {Wall} */ wall) => Object.entries(wall.aspects).filter(([, status]) => status !== "pass")
    .map(([aspect, status]) => `${report.aspects.get(aspect)}: ${STATUSES[status]}`).map((text) => !open.has(text) && h("small.muted", text));
  return [
    { key: "no", title: T.no, order: (a, b) => a.number - b.number, cell: (wall) => wall.number },
    textual("name", T.wall, (wall) => wall.name, (wall) => wallLink(wall, wall.name)),
    ...report.positions.length ? [textual("position", T.position, (wall) => wall.position?.id ?? "")] : [],
    { key: "storey", title: T.storey, order: (a, b) => a.storeys[0].id - b.storeys[0].id, cell: (wall) => wall.storeys[0].name },
    textual("material", T.material, (wall) => wall.material),
    { key: "thickness", title: "t [cm]", order: (a, b) => (a.thickness ?? 0) - (b.thickness ?? 0), cell: thicknessOf },
    textual("cause", T.governs, (wall) => wall.cause, (wall) => prose(wall.cause)),
    { key: "result", title: T.verdict, order: byRank, cell: (wall) => [statusTag(wall.status), others(wall)] },
    { key: "ratio", title: T.utilization, order: (a, b) => severityOf(b) - severityOf(a), descending: true, cell: meter },
  ];
}

/** @param {Column[]} columns @param {Wall} wall @param {Attributes} attributes */
export const wallRow = (columns, wall, attributes = {}) => h("tr", attributes, columns.map(({ key, cell }) => h(`td.${key}`, cell(wall))));

export class WallTable {
  /** The walls that pass the filters, in order. @type {Wall[]} */ rows = [];
  /** @type {Wall[]} */ #walls = [];
  /** @type {Column[]} */ #columns = [];
  /** @type {Topic | null} */ #topic = null;
  /** @type {Map<string, HTMLElement>} The rows on the page, by anchor. */ #shown = new Map();
  /** @type {WeakMap<Wall, string>} */ #texts = new WeakMap();
  #chosen = new Set();
  #sorted = { key: "result", reversed: false };
  #search = input({ type: "search", id: "search", placeholder: T.search, "aria-label": T.search, oninput: () => this.#update() });
  #status = select({ id: "by-status", "aria-label": T.verdict, oninput: () => this.#update() });
  #storey = select({ id: "by-storey", "aria-label": T.storey, oninput: () => this.#update() });
  #topicTag = h("span", { id: "by-topic" });
  #reset = h("button.link", { id: "reset", onclick: () => this.filter("", null) }, T.reset);
  #head = h("tr");
  #body = h("tbody");
  #pager;

  /** @param {Element} host @param {{onPick?: (wall: Wall, event: MouseEvent) => void}} [options] */
  constructor(host, { onPick = openWall } = {}) {
    this.#pager = new Pager(TABLE_ROWS, (/** @type {Wall[]} */ walls) => {
      this.#shown = new Map(walls.map((wall) => [wall.anchor, wallRow(this.#columns, wall, {
        "data-guid": wall.guid, onclick: (event) => event.target.closest("a") || onPick(wall, event),
      })]));
      refill(this.#body, [...this.#shown.values()]);
      this.#mark();
    });
    host.append(h("div.card.flush",
      h("div.tools.filters", this.#search, this.#status, this.#storey, this.#topicTag, this.#reset),
      h("table.listing", { id: "table" }, h("thead", this.#head), this.#body), this.#pager.node));
  }

  /** Keeps the filters, the order and the page. @param {Report} report */
  show(report) {
    this.#walls = report.walls;
    this.#columns = wallColumns(report);
    offer(this.#status, [["", T.all_verdicts], ...Object.entries(STATUSES)]);
    offer(this.#storey, [["", T.all_storeys], ...report.storeys.map(({ name }) => /** @type {[string, string]} */ ([name, name]))]);
    refill(this.#head, this.#columns.map(({ key, title }) => h(`th.${key}`, h("button", { onclick: () => this.#sort(key) }, title))));
    this.#update(true);
  }

  /** @param {Wall[]} walls */
  choose(walls) {
    this.#chosen = new Set(walls.map((wall) => wall.anchor));
    this.#mark();
  }

  /** Replaces all filters. @param {string} status @param {Topic | null} topic */
  filter(status, topic) {
    this.#search.value = this.#storey.value = "";
    this.#status.value = status;
    this.#topic = topic;
    this.#update();
    this.#search.focus({ preventScroll: true });
  }

  /** The filters in force, in words. */
  filters() {
    const search = this.#search.value.trim();
    return present([search && `“${search}”`, STATUSES[this.#status.value], this.#storey.value, this.#topic?.name]);
  }

  #mark() {
    for (const [anchor, row] of this.#shown) row.classList.toggle("chosen", this.#chosen.has(anchor));
  }

  /** @param {string} key */
  #sort(key) {
    this.#sorted = { key, reversed: key === this.#sorted.key && !this.#sorted.reversed };
    this.#update();
  }

  /** @param {Wall} wall @param {string[]} words */
  #matches(wall, words) {
    const text = this.#texts.get(wall)
      ?? [wall.name, wall.guid, wall.material, wall.cause, wall.position?.id, wall.file, ...wall.storeys.map(({ name }) => name)].join("\n").toLowerCase();
    this.#texts.set(wall, text);
    return words.every((word) => text.includes(word) || word === String(wall.number));
  }

  #update(stay = false) {
    const words = this.#search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const [status, storey, { key, reversed }] = [this.#status.value, this.#storey.value, this.#sorted];
    const order = this.#columns.find((column) => column.key === key)?.order ?? byRank;
    this.rows = this.#walls
      .filter((wall) => (!status || wall.status === status) && (!storey || wall.storeys.some(({ name }) => name === storey))
        && (!this.#topic || this.#topic.test(wall)) && (!words.length || this.#matches(wall, words)))
      .sort((a, b) => (reversed ? -1 : 1) * order(a, b) || byRank(a, b));
    this.#columns.forEach((column, i) => {
      const direction = reversed === Boolean(column.descending) ? "ascending" : "descending";
      this.#head.children[i].setAttribute("aria-sort", column.key === key ? direction : "none");
    });
    this.#topicTag.hidden = !this.#topic;
    this.#topicTag.textContent = this.#topic?.name ?? "";
    this.#reset.hidden = !this.filters().length;
    this.#pager.show(this.rows, stay);
  }
}
