// The verdicts besides the walls' strength, on paper: one chapter for each aspect.

import { buildingVerdicts } from "./buildings.js";
import { grouped } from "./chapters.js";
import { h, table } from "./dom.js";
import { severityOf } from "./model.js";
import { briefCalculation, calculation, verdictBox } from "./verdict.js";
import { lines, meter, statusTag, wallTitle } from "./widgets.js";
import { STATUSES, T, fill, prose } from "./words.js";

/** @import { Report } from "./model.js" */
/** @import { Content, Printed, Verdict, Wall } from "./types.js" */
/** @typedef {{verdict: Verdict, walls: Wall[]}} Case Walls with the same calculation. */
/** @typedef {{name: string, title: string, cases: Case[]}} Cases Those of one position, the worst first. */

const MOST_COLUMNS = 6;

/** @param {Report} report @param {Wall[]} walls Those whose verdicts are still to be printed. @param {Printed} paper */
export function aspectChapters(report, walls, paper) {
  const ofBuildings = grouped(buildingVerdicts(report), (verdict) => verdict.title);
  const aspects = new Map([...report.aspects].map(([aspect, title]) => [title, aspect]));
  return [...new Set([...ofBuildings.keys(), ...aspects.keys()])].map((title) => {
    const whole = ofBuildings.get(title) ?? [];
    const positions = casesOf(report, aspects.get(title) ?? "", walls);
    // A building's calculation already is that of its worst walls.
    const proven = whole.length > 0 && whole.every((verdict) => verdict.checks.length);
    const content = [
      whole.map((verdict) => [verdict.building && h("h3.major", verdict.building), verdictBox(verdict), calculation(report, verdict, paper)]),
      positions.length > 0 && (proven ? worstRows(positions) : positionBlocks(report, positions, paper)),
    ];
    return { title, content };
  });
}

/** @param {Verdict} a @param {Verdict} b */
function worseFirst(a, b) {
  const order = Object.keys(STATUSES);
  return order.indexOf(a.status) - order.indexOf(b.status) || severityOf(b) - severityOf(a);
}

/** @param {Report} report @param {string} aspect @param {Wall[]} walls @returns {Cases[]} */
function casesOf(report, aspect, walls) {
  const groups = grouped(walls.filter((wall) => Object.hasOwn(wall.aspects, aspect)), (wall) => wall.position);
  return [...groups].sort(([a], [b]) => Number(!a) - Number(!b)).map(([position, members]) => ({
    name: position?.id ?? "–",
    title: position ? `${position.id}  ${position.title}` : T.without_position,
    cases: [...grouped(members, (wall) => report.detailOf(wall).verdicts[aspect])]
      .map(([key, alike]) => ({ verdict: report.verdict(key), walls: alike })).sort((a, b) => worseFirst(a.verdict, b.verdict)),
  }));
}

/** @param {Wall[]} walls */
const numbers = (walls) => walls.map(({ number }) => number).join(", ");

/** What is said of those that do not pass, each text once. @param {Case[]} cases */
function messages(cases) {
  const said = grouped(cases.filter(({ verdict }) => verdict.status !== "pass" && verdict.message), ({ verdict }) => verdict.message);
  return lines([...said].map(([message, alike]) => `${T.no} ${numbers(alike.flatMap(({ walls }) => walls).sort((a, b) => a.number - b.number))}: ${message}`));
}

/** The worst wall of each position, and every one that fails. @param {Cases[]} positions @returns {Content} */
function worstRows(positions) {
  const head = [h("th.position", T.position), h("th", T.wall), h("th", T.governs), h("th.result", T.verdict), h("th.ratio", T.utilization)];
  const rows = positions.map(({ name, cases }) => cases.filter(({ verdict }, i) => !i || verdict.status === "fail").map(({ verdict, walls }, i) => (
    h("tr", h("td", !i && name), h("td", walls.length > 1 ? numbers(walls) : wallTitle(walls[0])),
      h("td", prose(verdict.checks.find((check) => check.governs)?.title ?? verdict.cause)),
      h("td.result", statusTag(verdict.status)), h("td.ratio", meter(verdict))))));
  return [h("h3", T.worst_by_position), table("members", head, rows), messages(positions.flatMap(({ cases }) => cases))];
}

/**
 * The worst case of each position. Of those with the same checks, only the worst shows its steps.
 * @param {Report} report @param {Cases[]} positions @param {Printed} paper @returns {Content}
 */
function positionBlocks(report, positions, paper) {
  const kindOf = (/** @type {Cases} */ { cases }) => cases[0].verdict.checks.map(({ title }) => title).sort().join("\n");
  const kinds = grouped([...positions].sort((a, b) => worseFirst(a.cases[0].verdict, b.cases[0].verdict)), kindOf);
  return positions.map((position) => {
    const { verdict, walls } = position.cases[0];
    const example = kinds.get(kindOf(position))?.[0] ?? position;
    const earlier = paper.verdicts.get(verdict.key);
    const whole = example === position || verdict.status === "fail";
    paper.verdicts.set(verdict.key, earlier ?? walls[0]);
    return [
      h("h3.major", position.title),
      h("p.facts", walls.length > 1 ? `${T.walls}: ${numbers(walls)}` : wallTitle(walls[0])), verdictBox(verdict),
      earlier && example !== position ? h("p.small.tail", fill(T.same_calculation, { number: earlier.number }))
        : whole ? calculation(report, verdict, paper) : briefCalculation(report, verdict, paper, example.name === "–" ? example.title : example.name),
      position.cases.length > 1 && [h("h3", T.other_cases), comparison(position.cases), messages(position.cases.slice(1))],
    ];
  });
}

/** The other cases as columns, with every input and result in which one differs from the first. @param {Case[]} cases */
function comparison([first, ...others]) {
  const textsOf = (/** @type {Case} */ { verdict }) => new Map([...verdict.inputs, ...verdict.values].map(({ label, text }) => [label, text]));
  const proven = textsOf(first);
  return Array.from({ length: Math.ceil(others.length / MOST_COLUMNS) }, (_, i) => {
    const shown = others.slice(i * MOST_COLUMNS, (i + 1) * MOST_COLUMNS);
    const texts = shown.map(textsOf);
    const labels = [...new Set(texts.flatMap((each) => [...each.keys()]))].filter((label) => texts.some((each) => each.get(label) !== proven.get(label)));
    const row = (/** @type {Content} */ name, /** @type {Content[]} */ cells) => h("tr", h("td", name), cells.map((cell) => h("td.right", cell)));
    return table("cases", [h("th", T.walls), shown.map(({ walls }) => h("th.right", numbers(walls)))], [
      labels.map((label) => row(prose(label), texts.map((each) => each.get(label) ?? "–"))),
      row(T.utilization, shown.map(({ verdict }) => verdict.percent)), row(T.verdict, shown.map(({ verdict }) => statusTag(verdict.status)))]);
  });
}
