// The calculation on paper: which chapters it has, its title sheet and its contents.

import { aspectChapters } from "./aspects.js";
import { otherWallBlocks, positionEntry, positionGroups, storeyBlocks, wallEntry } from "./chapters.js";
import { blocksOf, h, present, refill, table } from "./dom.js";
import { aboutFoundations, foundationPlans, foundationTable } from "./foundations.js";
import { byRank } from "./model.js";
import { paginate } from "./sheets.js";
import { wallColumns, wallRow } from "./table.js";
import { statusTag } from "./widgets.js";
import { T, fill, prose } from "./words.js";

/** @import { Entry } from "./chapters.js" */
/** @import { Report } from "./model.js" */
/** @import { Content, Printed, Wall } from "./types.js" */
/** @typedef {{title: string, content: Content, entries?: Entry[]}} Part */
/**
 * @typedef {object} Order
 * @property {Wall[]} walls Those to print.
 * @property {string[]} filters What chose them, in words.
 * @property {boolean} everyWall In full, and not only the governing one of each position.
 * @property {boolean} withAreas
 * @property {(name: string) => Node[]} copies Of the parts that the page has without any script.
 */

// How many are printed, and how many of the worst if there are more. A browser cannot lay out much more.
const MOST_PRINTED = { walls: [250, 50], everyWall: [1000, 1000], positions: [300, 300], rows: [3000, 1000], plans: [60, 30] };

/** Fills `root` with A4 sheets. @param {HTMLElement} root @param {Report} report @param {Order} order */
export function printPaper(root, report, order) {
  /** @type {string[]} They say what is left out. */
  const remarks = [];
  const parts = partsOf(report, order, remarks).filter(({ content, entries }) => blocksOf(content).length || entries?.length);
  const listed = parts.flatMap(({ title, content, entries = [] }, i) => {
    const numbered = `${i + 1}  ${title}`;
    return /** @type {Entry[]} */ ([{ title: numbered, content: [h("h2", numbered), content] }, ...entries]);
  }).map((entry) => ({ ...entry, blocks: blocksOf(entry.content), page: h("td.right", "0") }));
  const contents = table("contents", null, listed.map(({ title, storey, judged, blocks, page }, i) => {
    blocks[0].id ||= `chapter-${i}`;
    return h(judged ? "tr" : "tr.total", h(judged ? "td.indent" : "td", h("a", { href: `#${blocks[0].id}` }, title)),
      h("td.muted", storey), h("td", judged && statusTag(judged.status)), h("td.right", judged?.percent), page);
  }));
  const front = [
    { title: "", blocks: blocksOf(titleSheet(report, order, remarks)), apart: true },
    { title: T.contents, blocks: [h("h2", T.contents), contents] },
  ];

  root.className = "measuring";
  const { sheets, firstPages } = paginate([...front, ...listed], root);
  root.className = "";
  for (const chapter of listed) chapter.page.textContent = String(firstPages.get(chapter));
  const { project, number, author, revision } = report.titleBlock;
  refill(root, sheets.map(({ title, flow }, i) => h("div.sheet",
    h("header", h("span", present([number, project || report.model]).join(" · ")), h("span", title)), flow,
    h("footer", h("span", present([author || T.title, revision && `${T.revision} ${revision}`, `ifccheck ${report.version}`]).join(" · ")),
      h("span", fill(T.page, { number: i + 1, count: sheets.length }))))));
  linkWithinPaper(root, report);
}

/** @param {Report} report @param {Order} order @param {string[]} remarks @returns {Part[]} */
function partsOf(report, { walls, filters, everyWall, withAreas, copies }, remarks) {
  if (filters.length) remarks.push(fill(T.print_filtered, { count: walls.length, all: report.walls.length, filter: filters.join(", ") }));
  /** @template Item @param {Item[]} all Worst first. @param {number[]} limits @param {string} remark */
  const capped = (all, [whole, most], remark) => {
    if (all.length <= whole) return all;
    remarks.push(fill(remark, { count: most, all: all.length }));
    return all.slice(0, most);
  };
  const inOrder = (/** @type {Wall[]} */ some) => [...some].sort((a, b) => a.number - b.number);
  /** @type {Printed} */
  const paper = { verdicts: new Map(), rules: new Map() };
  const ranked = [...walls].sort(byRank);
  const rows = new Set(capped(ranked, MOST_PRINTED.rows, T.print_rows));
  const groups = positionGroups(inOrder(walls));
  const storeys = capped([...new Set(ranked.flatMap((wall) => wall.storeys))], MOST_PRINTED.plans, T.print_plans).sort((a, b) => b.id - a.id);
  const plans = blocksOf(storeys.map((storey) => storeyBlocks(report, storey, groups, withAreas)));

  /** @type {Part[]} */
  const proofs = [];
  const byPosition = !everyWall && report.positions.length > 0;
  if (byPosition) {
    const kept = new Set(capped([...groups].sort((a, b) => byRank(a.position.governing, b.position.governing)), MOST_PRINTED.positions, T.print_positions));
    const entries = groups.filter((group) => kept.has(group))
      .map((group) => positionEntry(report, { ...group, walls: group.walls.filter((wall) => rows.has(wall) || wall === group.proven) }, paper));
    proofs.push({ title: T.positions, content: entries.length > 0 && h("p.hint.lead", T.about_positions), entries },
      { title: T.without_position, content: otherWallBlocks(report, inOrder([...rows].filter((wall) => !wall.position)), paper) });
  } else {
    const columns = wallColumns(report);
    const checked = ranked.filter((wall) => wall.calculated || Object.keys(wall.aspects).length || wall.status !== "non_bearing");
    const shown = inOrder(capped(checked, everyWall ? MOST_PRINTED.everyWall : MOST_PRINTED.walls, T.print_worst));
    const listing = table("listing", columns.map(({ key, title }) => h(`th.${key}`, title)), inOrder([...rows]).map((wall) => wallRow(columns, wall)));
    proofs.push({ title: T.walls, content: rows.size > 0 && listing },
      { title: T.calculations, content: null, entries: shown.map((wall) => wallEntry(report, wall, paper)) });
  }
  const aspects = aspectChapters(report, byPosition ? inOrder([...rows]) : [], paper);
  const loads = report.foundationLoads();
  const rules = [...paper.rules].map(([rule, number]) => h("tr", h("td.muted", `U${number}`), h("td", prose(rule))));
  return [
    { title: T.summary, content: copies("summary") },
    { title: T.basis, content: copies("basis") },
    { title: T.assumptions, content: [copies("assumptions"),
      rules.length > 0 && [h("h3", T.unconfirmed), h("p.hint.lead", T.about_unconfirmed), table("lines.numbered", null, rules)]] },
    { title: report.positions.length ? T.position_plans : T.plans,
      content: [plans.length > 0 && report.positions.length > 0 && h("p.hint.lead", T.position_key), plans] },
    ...proofs,
    ...aspects,
    { title: T.foundations, content: loads.length > 0 && [
      aboutFoundations(report),
      foundationPlans(report, loads).map(({ title, draw }) => [h("h3", title), draw()]),
      foundationTable(report, capped(loads, MOST_PRINTED.rows, T.print_loads), loads)] },
  ];
}

/** In a PDF, a link to a wall leads to its calculation, or to that of its position. @param {Element} root @param {Report} report */
function linkWithinPaper(root, report) {
  for (const link of root.querySelectorAll("a")) {
    const href = link.getAttribute("href") ?? "";
    if (/^#(sheet|chapter)-/.test(href)) continue;
    const wall = report.wallAt(href.slice(1));
    const target = [wall, wall?.position?.governing].find((each) => each && document.getElementById(`sheet-${each.number}`));
    if (target) link.href = `#sheet-${target.number}`;
    else link.removeAttribute("href");
  }
}

/** What the project file leaves open is left blank, to be filled in by hand. @param {Report} report @param {Order} order @param {string[]} remarks */
function titleSheet({ titleBlock: block, model, version }, { copies }, remarks) {
  const row = (/** @type {string} */ name, /** @type {Content} */ value) => h("tr", h("td.muted", name), h("td", value));
  const stated = (/** @type {string} */ name, /** @type {string} */ value) => value && row(name, value);
  const signature = (/** @type {string} */ role, /** @type {string} */ name) => h("div", h("p", h("b", role), h("span", name)), h("small", T.signature));
  const text = (/** @type {string} */ name) => copies(name)[0]?.textContent;
  return [
    h("div.cover", h("p.eyebrow", "ifccheck"), h("h1", T.title), h("p.headline", block.project || model)),
    table("title-block", null, [
      row(T.project, block.project), stated(T.project_number, block.number), stated(T.address, block.address), row(T.client, block.client),
      stated(T.architect, block.architect), stated(T.date, block.date), stated(T.revision, block.revision),
      row(T.model, model), row(T.program, `ifccheck ${version}`), row(T.verdict, text("headline")),
    ]),
    remarks.map((remark) => h("p.extract", remark)),
    h("p.scope", text("scope")),
    h("div.signatures", signature(T.prepared, block.author), signature(T.reviewed, block.checker)),
  ];
}
