// Any verdict with its calculation, as a flat list of blocks, which a panel shows and sheets.js breaks into pages.

import { fold, h, present, table } from "./dom.js";
import { sketchFigure } from "./figures.js";
import { lines, meter, section, statusTag } from "./widgets.js";
import { T, fill, maths, prose } from "./words.js";

/** @import { Report } from "./model.js" */
/** @import { Check, Content, Limit, Printed, Sketch, Step, Table, Value, Verdict } from "./types.js" */

const OPEN_ROWS = 15; // a longer table starts folded
const MOST_PRINTED = { rows: 1000, sketches: 24 };

/** @param {Verdict} verdict */
export function verdictBox(verdict) {
  return h(`div.verdict.${verdict.tone}`,
    h("div", statusTag(verdict.status), h("span.muted", verdict.standard), verdict.ratio !== null && meter(verdict)),
    h("p", prose(verdict.message)));
}

/** @param {Report} report @param {Verdict} verdict @param {Printed | null} paper @returns {Content} */
export function calculation(report, verdict, paper) {
  const assumed = verdict.assumptions;
  return [
    section(T.inputs, valueTable(verdict.inputs, report.sources, paper)),
    sketchBlocks(report, verdict.sketches, paper),
    section(T.limits, limitTable(verdict.limits, paper)),
    verdict.tables.map((each) => tableBlocks(each, paper)),
    section(T.checks, checkBlocks(verdict, paper)),
    section(T.values, valueTable(verdict.values, null, paper)),
    noteBlocks(verdict, paper),
    paper ? references(verdict, paper) : [
      section(T.unconfirmed, verdict.unconfirmed.length > 0 && [h("p.hint.lead", T.about_unconfirmed), lines(verdict.unconfirmed)]),
      section(T.assumptions, assumed.length > 0
        && table("lines.numbered", null, assumed.map((i) => h("tr", h("td.muted", `A${i + 1}`), h("td", prose(report.assumptions[i])))))),
    ],
  ];
}

/**
 * On paper, without the steps.
 * @param {Report} report @param {Verdict} verdict @param {Printed} paper @param {string} example Where the same steps are shown.
 * @returns {Content}
 */
export function briefCalculation(report, verdict, paper, example) {
  const checks = verdict.checks.map((check) => h("td", h(check.passed ? "div" : "div.bad",
    h("span.name", prose(check.title)), h("span", comparison(check)), h("span.percent", check.percent))));
  return [
    section(T.inputs, valueTable(verdict.inputs, report.sources, paper)),
    section(T.limits, limitTable(verdict.limits.filter(({ holds }) => !holds), paper)),
    section(fill(T.checks_as_in, { example }), pairs("pairs", checks, paper)),
    section(T.values, valueTable(verdict.values, null, paper)),
    noteBlocks(verdict, paper), references(verdict, paper),
  ];
}

/** @param {Verdict} verdict @param {Printed | null} paper */
function noteBlocks({ notes, message }, paper) {
  const own = notes.filter((note) => !message.includes(note));
  return paper ? own.length > 0 && h("p.small.remarks", h("b", `${T.notes}: `), prose(own.join(" "))) : section(T.notes, lines(own));
}

/** Paper lists assumptions and unconfirmed rules once, at the front. @param {Verdict} verdict @param {Printed} paper */
function references({ assumptions, unconfirmed }, { rules }) {
  for (const rule of unconfirmed) if (!rules.has(rule)) rules.set(rule, rules.size + 1);
  const numbers = unconfirmed.map((rule) => rules.get(rule) ?? 0).sort((a, b) => a - b);
  return assumptions.length + numbers.length > 0 && h("p.small.references.tail",
    assumptions.length > 0 && [h("b", `${T.assumptions}: `), assumptions.map((i) => `A${i + 1}`).join(", "), ". "],
    numbers.length > 0 && [h("b", `${T.unconfirmed}: `), numbers.map((number) => `U${number}`).join(", "), "."]);
}

/** Paper is wide enough for two in a row. @param {string} classes @param {HTMLElement[]} cells @param {Printed | null} paper */
function pairs(classes, cells, paper) {
  const count = paper ? Math.ceil(cells.length / 2) : cells.length;
  return count > 0 && table(classes, null, cells.slice(0, count).map((first, i) => h("tr", first, paper && (cells[count + i] ?? h("td")))));
}

/** @param {Value[]} values @param {Record<string, string> | null} sources @param {Printed | null} paper */
function valueTable(values, sources, paper) {
  return pairs("pairs", values.map(({ label, text, source }) => h("td", h("div",
    h("span.name", prose(label)), h("span.right", text), sources && h("span.from", h(`span.source.${source}`, sources[source]))))), paper);
}

/** @param {Limit[]} limits @param {Printed | null} paper */
function limitTable(limits, paper) {
  if (paper) {
    // A clause is named where it changes, and a tick stands for "met".
    return pairs("pairs", limits.map(({ title, value, relation, limit, holds, clause }, i) => h("td", h(holds ? "div" : "div.bad",
      h("span.name", prose(title), clause !== limits[i - 1]?.clause && [" ", h("span.clause", clause)]),
      h("span.sides", `${value} ${relation} ${limit}`), holds ? h("span.tick", { title: T.met }) : h("span", T.not_met)))), paper);
  }
  return limits.length > 0 && table("limits", null, limits.map(({ title, value, relation, limit, holds, clause }) => (
    h("tr", h("td", prose(title), h("small.clause", clause)), h("td.right", value), h("td.muted", `${relation} ${limit}`),
      h(holds ? "td.right.muted" : "td.right.bad", holds ? T.met : T.not_met)))));
}

/** @param {Report} report @param {Sketch[]} sketches @param {Printed | null} paper @returns {Content} */
function sketchBlocks(report, sketches, paper) {
  if (!paper) return sketches.map((sketch, i) => fold(h("span.name", prose(sketch.title)), () => sketchFigure(report, sketch, ""), i === 0));
  const shown = sketches.slice(0, MOST_PRINTED.sketches);
  return [shown.map((sketch) => [h("h3", prose(sketch.title)), sketchFigure(report, sketch, "")]), extract(shown, sketches)];
}

/** @param {unknown[]} shown @param {unknown[]} all */
const extract = (shown, all) => shown.length < all.length && h("p.small", fill(T.print_first, { count: shown.length, all: all.length }));

/** @param {Table} figures @param {Printed | null} paper @returns {Content} */
function tableBlocks({ title, headings, numeric, rows }, paper) {
  const build = (/** @type {string[][]} */ shown) => {
    // A table that is cut into sheets needs fixed widths, so they are shared out by the length of the texts.
    const needs = headings.map((heading, i) => 2 + shown.reduce((most, row) => Math.max(most, Math.min(row[i]?.length ?? 0, 34)),
      Math.max(...heading.split(" ").map((word) => word.length))));
    const columns = needs.map((need) => {
      const column = h("col");
      column.style.width = `${100 * need / needs.reduce((sum, each) => sum + each)}%`;
      return column;
    });
    return table("figures", headings.map((heading, i) => h(numeric[i] ? "th.right" : "th", maths(heading))),
      shown.map((row) => h("tr", row.map((cell, i) => h(numeric[i] ? "td.right" : "td", cell)))), paper && columns);
  };
  if (!paper) return fold(h("span.name", prose(title)), () => h("div.wide", { tabindex: 0 }, build(rows)), rows.length <= OPEN_ROWS);
  const shown = rows.slice(0, MOST_PRINTED.rows);
  return [h("h3", prose(title)), build(shown), extract(shown, rows)];
}

/** On paper, a step that an earlier check has shown is only quoted with its result. @param {Verdict} verdict @param {Printed | null} paper */
function checkBlocks(verdict, paper) {
  /** @type {Map<string, string>} The title of the check that first showed each step. */
  const shown = new Map();
  /** @param {string} title @param {Step[]} steps @param {Check} [check] */
  const part = (title, steps, check) => {
    const where = prose(present([check?.pier && `${T.pier} ${check.pier}`, check?.combination]).join(" · "));
    const head = [
      h("span.name", prose(title), paper && h("span.muted.where", where), check?.governs && h("span.source", T.governing)), check && meter(check)];
    const body = (/** @type {Content} */ rows) => table("steps", null, [rows, check && outcomeRow(check)], [h("col"), h("col"), h("col")]);
    if (!paper) return fold(head, () => [h("p.hint", where), body(stepRows(steps, false))], check && (check.governs || !check.passed));
    /** @type {Map<string, Step[]>} */
    const earlier = new Map();
    const keyOf = (/** @type {Step} */ step) => [step.symbol, step.formula, step.numbers, step.result].join("=");
    const own = steps.filter((step) => {
      const source = shown.get(keyOf(step));
      const quoted = earlier.get(source ?? "") ?? [];
      if (source !== undefined && !quoted.some((each) => keyOf(each) === keyOf(step))) earlier.set(source, [...quoted, step]);
      return source === undefined;
    });
    for (const step of own) shown.set(keyOf(step), title);
    return [h("h4", head), body([[...earlier].map(quotedRow), stepRows(own, true)])];
  };
  return [verdict.checks.map((check) => part(check.title, check.steps, check)), verdict.steps.length > 0 && part(T.other_steps, verdict.steps)];
}

/** @param {[string, Step[]]} earlier */
function quotedRow([title, steps]) {
  return h("tr", h("td.quoted", { colspan: 3 }, prose(fill(T.as_in, { title })), " ",
    steps.map(({ symbol, result }, i) => [i > 0 && "; ", h("span.symbol", maths(symbol), ` = ${result}`)])));
}

/** @param {Step[]} steps @param {boolean} dense Plain values of one clause share a row. */
function stepRows(steps, dense) {
  const cite = (/** @type {Step | undefined} */ step) => step && step.clause + (step.unconfirmed ? " †" : "");
  const isPlain = (/** @type {Step} */ step) => !step.formula && !step.numbers;
  /** @type {Step[][]} */
  const rows = [];
  for (const [i, step] of steps.entries()) {
    const joins = dense && i > 0 && isPlain(step) && isPlain(steps[i - 1]) && cite(step) === cite(steps[i - 1]);
    if (joins) rows[rows.length - 1].push(step);
    else rows.push([step]);
  }
  return rows.map(([step, ...more], i) => h("tr", h("td.symbol", maths(step.symbol)),
    h("td.terms", step.formula && [h("span", "= ", maths(step.formula)), " "],
      step.numbers && [h("span.numbers", "= ", maths(step.numbers)), " "], h("b", `= ${step.result}`),
      more.map(({ symbol, result }) => [";\u2002 ", h("span", maths(symbol), h("b", ` = ${result}`))])),
    h("td.clause", cite(step) === cite(rows[i - 1]?.[0]) ? step.unconfirmed && "†" : cite(step))));
}

/** A check without resistance fails even if nothing acts on it. @param {Check} check */
const comparison = ({ passed, demand, capacity }) => `${demand} ${passed ? "≤" : demand === capacity ? "≥" : ">"} ${capacity}`;

/** @param {Check} check */
function outcomeRow(check) {
  return h(check.passed ? "tr.outcome" : "tr.outcome.bad", h("td", { colspan: 3 },
    h("div", h("span", comparison(check)), h("span", check.passed ? T.holds : T.holds_not))));
}
