// The results, as data.py wrote them. Every component shows a `Report`, and shows the next one when it is given it.

import { lengthOf } from "./geometry.js";
import { T, speak } from "./words.js";

/** @import { Building, Detail, FoundationLoad, Position, Run, Slab, Step, Storey, Value, Verdict, Wall } from "./types.js" */

/** @param {Wall} a @param {Wall} b */
export const byRank = (a, b) => a.rank - b.rank;

/** Without any resistance is the worst. @param {{ratio: number | null, status: string}} judged */
export const severityOf = ({ ratio, status }) => ratio ?? (status === "fail" ? Number.MAX_VALUE : -1);

export class Report {
  /** @type {any[][]} */ #pages = [];
  /** @type {Map<string, Wall>} */ #links;
  #blocks;
  #index;

  /** @param {ArrayLike<string>} blocks The JSON texts of `Data.blocks()`. All but the last are parsed when needed. */
  constructor(blocks) {
    const index = JSON.parse(blocks[blocks.length - 1]);
    this.#blocks = blocks;
    this.#index = index;
    speak(index);
    /** @type {string} */ this.lang = index.lang;
    /** @type {string} */ this.model = index.model;
    /** @type {string} */ this.version = index.version;
    /** Degrees by which the plans are turned. @type {number} */ this.angle = index.angle;
    /** The greatest utilisation of each shade of passing. @type {string[]} */ this.bands = index.bands;
    /** @type {Record<string, string>} */ this.sources = index.sources;
    /** @type {Record<string, string>} */ this.kinds = index.kinds;
    /** The titles of the walls' other verdicts. @type {Map<string, string>} */ this.aspects = new Map(index.aspects);
    /** @type {string[]} */ this.assumptions = index.assumptions;
    /** @type {Record<string, string>} */ this.titleBlock = index.titleBlock;
    /** @type {Building[]} */ this.buildings = index.buildings;
    /** G and Q of the slabs on the ground, and all that reaches it. @type {number[][]} */ this.ground = index.ground;
    /** G + Q that do not reach it. @type {number} */ this.unrouted = index.unrouted;
    /** @type {Storey[]} Lowest first. */
    this.storeys = index.storeys.map((/** @type {any[]} */ [name, level, frame, slabs], /** @type {number} */ id) => (
      { id, name, level, frame, slabs, walls: [] }));
    /** @type {Wall[]} By number. */
    this.walls = index.walls.map((/** @type {any[]} */ row, /** @type {number} */ i) => this.#wall(row, i));
    for (const wall of [...this.walls].sort(byRank)) for (const storey of wall.storeys) storey.walls.push(wall);
    /** @type {Position[]} */
    this.positions = index.positions.map((/** @type {any[]} */ row) => this.#position(row));
    // A bare GlobalId also finds the first of the walls that share it.
    this.#links = new Map([...this.walls].reverse().flatMap((wall) => [[wall.guid, wall], [wall.anchor, wall]]));
    this.#links.delete("");
  }

  /** @param {string} link A GlobalId or an anchor. */
  wallAt(link) {
    return this.#links.get(link) ?? this.#links.get(link.replaceAll("%24", "$")) ?? null;
  }

  /** A row of the pool. @param {number} number @returns {any} */
  item(number) {
    const page = Math.floor(number / this.#index.pageRows);
    this.#pages[page] ??= JSON.parse(this.#blocks[page]);
    return this.#pages[page][number % this.#index.pageRows];
  }

  /** @param {Wall} wall @returns {Run[]} */
  runsOf(wall) {
    return this.#rows(wall.shape).map(([storey, start, end, thickness, outline, piers]) => ({
      wall, storey: this.storeys[storey], start, end, thickness, outline, length: lengthOf({ start, end }),
      piers: piers.map((/** @type {any[]} */ [label, start, end, foot, top, g, q, status, tone, ratio, percent]) => (
        { label, start, end, foot, top, g, q, status, tone, ratio, percent })),
    }));
  }

  /** @param {Storey} storey @returns {Slab[]} */
  slabsOf(storey) {
    return this.#rows(storey.slabs).map(([rings, areas, assumed, guids, name, kind, g, q, level, thickness, faces]) => ({
      rings, assumed, guids, name, kind, g, q, thickness,
      areas: areas.map((/** @type {any[]} */ [guid, area, rings]) => ({ guid, area, rings })),
      faces: (faces.length ? faces : [[rings, [0, 0, level], [0, 0]]]).map((/** @type {any[]} */ [rings, point, slope]) => ({ rings, point, slope })),
    }));
  }

  /** @param {Wall} wall @returns {Detail} */
  detailOf(wall) {
    const [verdict, verdicts, loads, figures, origins, remedies, reactions] = this.item(wall.detail);
    return {
      verdict, verdicts, loads, figures,
      reactions: reactions.map((/** @type {number[][] | null} */ row) => row && { tributary: row[0], plate: row[1] }),
      origins: origins.map((/** @type {any[]} */ [guid, name, kind, g, q]) => ({ guid, name, kind, g, q })),
      remedies: remedies.map((/** @type {any[]} */ [text, project, ratio, percent]) => ({ text: this.item(text), project, ratio, percent })),
    };
  }

  /** @param {number} key @returns {Verdict} */
  verdict(key) {
    const [status, tone, ratio, percent, texts, inputs, values, limits, checks, steps, tables, sketches, lists] = this.item(key);
    const [title, message, standard, cause] = this.item(texts);
    const [notes, unconfirmed, assumptions, statements] = this.item(lists);
    return {
      key, status, tone, ratio, percent, title, message, standard, cause, notes, unconfirmed, assumptions, statements,
      inputs: this.#values(inputs), values: this.#values(values), steps: this.#steps(steps),
      limits: limits.map((/** @type {number} */ number) => {
        const [rule, value, limit, holds] = this.item(number);
        const [title, relation, clause] = this.item(rule);
        return { title, value, relation, limit, holds, clause };
      }),
      checks: checks.map((/** @type {any[]} */ [steps, head, pier, demand, capacity, tone, ratio, percent, passed, governs]) => {
        const [title, combination] = this.item(head);
        return { title, combination, pier, demand, capacity, tone, ratio, percent, passed, governs, steps: this.#steps(steps) };
      }),
      tables: tables.map((/** @type {any[]} */ [title, headings, numeric, rows]) => ({ title, headings, numeric, rows })),
      sketches: sketches.map((/** @type {any[]} */ [title, storey, marks]) => ({
        title, storey: this.storeys[storey] ?? null,
        marks: marks.map((/** @type {any[]} */ [kind, start, end, label, tone]) => ({ kind, start, end, labels: [label], tone })),
      })),
    };
  }

  get hasFoundationLoads() { return this.#index.foundations !== null; }

  /** @returns {FoundationLoad[]} */
  foundationLoads() {
    if (!this.hasFoundationLoads) return [];
    return this.#rows(this.#index.foundations).map(([id, kind, name, wall, storey, start, end, level, length, g, q, ...peak]) => (
      { id, kind, name, wall: this.walls[wall] ?? null, storey: this.storeys[storey] ?? null, start, end, level, length, g, q, peak }));
  }

  /** @param {number} number @returns {any[][]} */
  #rows(number) { return this.item(number); }

  /** @param {any[]} row @param {number} i @returns {Wall} */
  #wall(row, i) {
    const [name, guid, anchor, material, storeys, status, tone, rank, ratio, percent,
      cause, thickness, calculated, common, shape, detail] = row;
    const [assumptions, aspects, file] = this.#index.common[common];
    return {
      number: i + 1, name: name || T.unnamed, guid, anchor, material, status, tone, rank, ratio, percent, cause, thickness,
      storeys: storeys.map((/** @type {number} */ id) => this.storeys[id]),
      aspects, calculated, assumptions, file, shape, detail, position: null,
    };
  }

  /** @param {any[]} row @returns {Position} */
  #position([id, title, members, governing, specification, notes, project]) {
    /** @type {Wall[]} */
    const walls = members.map((/** @type {number} */ i) => this.walls[i]);
    const position = { id, short: id.replace(/^W-.*-(?=\d+\w?$)/, ""), walls, title, governing: this.walls[governing], specification, notes, project };
    for (const wall of walls) wall.position = position;
    return position;
  }

  /** @param {number[]} numbers @returns {Value[]} */
  #values(numbers) {
    return numbers.map((number) => {
      const [label, text, source] = this.item(number);
      return { label: this.item(label), text, source };
    });
  }

  /** @param {number[]} numbers @returns {Step[]} */
  #steps(numbers) {
    return numbers.map((number) => {
      const [template, put, result] = this.item(number);
      const [symbol, formula, clause, unconfirmed] = this.item(template);
      return { symbol, formula, numbers: put, result, clause, unconfirmed };
    });
  }
}
