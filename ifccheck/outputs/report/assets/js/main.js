// Mounts the components in report.html, and ties them together.

import { BuildingView } from "./buildings.js";
import { $, refill } from "./dom.js";
import { FoundationView } from "./foundations.js";
import { Report } from "./model.js";
import { printPaper } from "./paper.js";
import { PlanView } from "./plan.js";
import { PositionList } from "./positions.js";
import { SceneView } from "./scene.js";
import { WallTable } from "./table.js";
import { WallPanel } from "./wall.js";
import { neighbour, openWall } from "./widgets.js";
import { STATUSES, T, prose } from "./words.js";

/** @import { Topic } from "./table.js" */
/** @import { Position } from "./types.js" */

const all = (/** @type {string} */ selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

const report = new Report(all('script[type="application/json"]').map((block) => block.textContent ?? ""));
document.body.classList.add("live");
/** @type {SceneView} */
const scene = new SceneView($("solid"), { onStorey: (storey) => plan.showStorey(report, storey) });
const plan = new PlanView($("plans"), { onStorey: (storey) => scene.follow(storey) });
const listing = new WallTable($("walls"));
const panel = new WallPanel($("wall"), {
  onStep: (wall, by) => openWall(neighbour(listing.rows.length ? listing.rows : report.walls, wall, by)),
  onClose: closeWall,
});
const views = [scene, plan, listing, new PositionList($("positions"), { onLocate: locate }), new BuildingView($("buildings")), new FoundationView($("foundations"))];
for (const view of views) view.show(report);
for (const node of all(".prose")) refill(node, prose(node.textContent ?? ""));

/** @type {Element | null} */
let opener = null;

function closeWall() {
  history.pushState(null, "", location.href.split("#")[0]);
  showWall();
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}

function showWall() {
  const [wall, focused] = [report.wallAt(location.hash.slice(1)), document.activeElement];
  if (wall && !panel.host.contains(focused)) opener = focused;
  // The panel narrows the page, which must not slide away under the reader.
  const mark = all("main section").find((part) => part.getBoundingClientRect().bottom > innerHeight / 2);
  const before = mark?.getBoundingClientRect().top ?? 0;
  document.body.classList.toggle("with-wall", Boolean(wall));
  if (scrollY > 0 && mark) scrollBy(0, mark.getBoundingClientRect().top - before);
  for (const view of [scene, plan, listing]) view.choose(wall ? [wall] : []);
  panel.show(report, wall);
  if (wall && focused !== plan.box && focused !== scene.box && !panel.host.contains(document.activeElement)) panel.host.focus({ preventScroll: true });
}

/** @param {Position} position */
function locate(position) {
  plan.choose(position.walls, "position");
  scene.choose(position.walls);
  $("plans").scrollIntoView();
}

/** @param {DOMStringMap} filter @returns {Topic | null} */
function topicOf({ cause, assumption, aspect, verdict = "" }) {
  if (cause) return { name: cause, test: (wall) => wall.cause === cause };
  if (assumption) return { name: `${T.assumption} A${+assumption + 1}`, test: (wall) => wall.assumptions.includes(+assumption) };
  return aspect ? { name: `${report.aspects.get(aspect)}: ${STATUSES[verdict]}`, test: (wall) => wall.aspects[aspect] === verdict } : null;
}

for (const button of all("[data-status], [data-assumption], [data-aspect]")) {
  button.addEventListener("click", () => {
    listing.filter(button.dataset.status ?? "", topicOf(button.dataset));
    $("walls").scrollIntoView();
  });
}
addEventListener("hashchange", showWall);
addEventListener("keydown", (event) => event.key === "Escape" && !panel.host.hidden && closeWall());
if (report.wallAt(location.hash.slice(1))) {
  showWall();
  $("plans").scrollIntoView();
}

/** Chromium prints only the first sheet if any holds a fold. @param {HTMLElement} node */
function copyForPaper(node) {
  const copy = /** @type {HTMLElement} */ (node.cloneNode(true));
  for (const details of copy.querySelectorAll("details")) details.replaceWith(details.firstElementChild?.textContent ?? "");
  return copy;
}

// The paper is built for each printing, as the filter may have changed. pdf.py asks for every wall in the address.
const everyWall = /** @type {HTMLInputElement} */ ($("every-wall"));
everyWall.checked = location.hash === "#every-wall";
const dropPaper = () => refill($("paper"));
const buildPaper = () => $("paper").hasChildNodes() || printPaper($("paper"), report, {
  walls: listing.rows, filters: listing.filters(), everyWall: everyWall.checked, withAreas: plan.showsAreas,
  copies: (name) => all(`main [data-paper="${name}"]`).map(copyForPaper),
});
$("print").addEventListener("click", () => print());
addEventListener("beforeprint", buildPaper);
addEventListener("afterprint", dropPaper);
matchMedia("print").addEventListener("change", (event) => (event.matches ? buildPaper() : dropPaper()));
