// An open project: the report's components and the workbench's own, tied together by the selection.

import { BuildingView, buildingVerdicts } from "../../../outputs/report/assets/js/buildings.js";
import { h, present, refill } from "../../../outputs/report/assets/js/dom.js";
import { FoundationView } from "../../../outputs/report/assets/js/foundations.js";
import { PlanView } from "../../../outputs/report/assets/js/plan.js";
import { PositionList } from "../../../outputs/report/assets/js/positions.js";
import { SceneView } from "../../../outputs/report/assets/js/scene.js";
import { WallTable } from "../../../outputs/report/assets/js/table.js";
import { neighbour, statusTag } from "../../../outputs/report/assets/js/widgets.js";
import { STATUSES, T } from "../../../outputs/report/assets/js/words.js";
import { moves } from "./moves.js";
import { keepingFocus } from "./parts.js";
import { SelectionPane, slabKey, slabsIn } from "./selection.js";
import { W } from "./server.js";
import { showSettings } from "./settings.js";
import { applyButton, showTodo } from "./todo.js";

/** @import { Report } from "../../../outputs/report/assets/js/model.js" */
/** @import { Slab, Wall } from "../../../outputs/report/assets/js/types.js" */
/** @import { Checked, ProjectState } from "./types.js" */

/** @param {MouseEvent | KeyboardEvent} event */
const adds = (event) => event instanceof MouseEvent && (event.ctrlKey || event.metaKey || event.shiftKey);

/** One of some buttons is on. The arrow keys go from one to the next. */
class Tabs {
  /** @param {string} name @param {Record<string, string>} titles @param {(key: string) => void} onChoose */
  constructor(name, titles, onChoose) {
    const keys = Object.keys(titles);
    this.onChoose = onChoose;
    /** @type {Map<string, HTMLElement>} */
    this.buttons = new Map(keys.map((key) => [key, h("button", { id: `${name}-${key}`, role: "tab", onclick: () => this.choose(key) }, titles[key])]));
    this.node = h(`div.${name}s`, { role: "tablist" }, [...this.buttons.values()]);
    this.node.addEventListener("keydown", ({ key }) => {
      const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
      if (step) this.choose(keys.at((keys.indexOf(this.key) + step) % keys.length) ?? "")?.focus();
    });
    this.key = keys[0];
  }

  /** @param {string} key */
  choose(key) {
    this.key = key;
    for (const [other, button] of this.buttons) Object.assign(button, { ariaSelected: String(other === key), tabIndex: other === key ? 0 : -1 });
    this.onChoose(key);
    return this.buttons.get(key);
  }
}

export class Desk {
  /** @type {Wall[]} */ #walls = [];
  /** @type {Slab[]} */ #slabs = [];
  /** @type {Report} */ #report;
  /** @type {Checked} */ #checked;
  /** @type {ProjectState} */ #state;
  #counts = h("div.tally");
  #moves = h("div", { id: "moves", role: "status" });
  #badge = h("span.badge", { hidden: "" });
  #stages = h("div.stages", h("section.solid", { "aria-label": T.solid }), h("section.drawn", { "aria-label": T.plans }));
  #tabs = new Tabs("tab", { todo: W.todo, positions: T.positions, walls: T.walls, chosen: W.chosen, building: T.buildings, project: W.project }, () => this.#turn());
  /** @type {Record<string, HTMLElement>} */
  #panes = Object.fromEntries([...this.#tabs.buttons.keys()].map((key) => (
    [key, h("div.pane", { id: `pane-${key}`, role: "tabpanel", "aria-labelledby": `tab-${key}`, tabindex: -1 })])));
  #views = new Tabs("view", { both: W.both, solid: "3D", drawn: W.plan }, (key) => { this.#stages.dataset.view = key; });
  #scene = new SceneView(this.#stages.children[0], {
    wheel: true, onPick: (wall, event) => this.#pick(wall, event), onSlab: (slab, event) => this.#pickSlab(slab, event),
    onMiss: () => this.choose([]), onStorey: (storey) => this.#plan.showStorey(this.#report, storey),
  });
  /** @type {PlanView} */
  #plan = new PlanView(this.#stages.children[1], { wheel: true, onPick: (wall, event) => this.#pick(wall, event), onStorey: (storey) => this.#scene.follow(storey) });
  #table = new WallTable(this.#panes.walls, { onPick: (wall, event) => this.#pick(wall, event) });
  #selection = new SelectionPane(this.#panes.chosen, {
    onChoose: (walls, slabs) => this.choose(walls, slabs),
    onStep: (wall, by) => this.choose([neighbour(this.#table.rows.length ? this.#table.rows : this.#report.walls, wall, by)]),
  });
  #lists;

  /** @param {Report} report @param {Checked} checked @param {ProjectState} state */
  constructor(report, checked, state) {
    [this.#report, this.#checked, this.#state] = [report, checked, state];
    const { positions, walls, building } = this.#panes;
    const specified = (/** @type {string} */ lines) => this.#report.positions.find(({ project }) => project === lines)?.id ?? W.all_specifications;
    const list = new PositionList(positions, { onLocate: (position) => this.choose(position.walls), actions: (lines) => applyButton(lines, specified(lines)) });
    const buildings = new BuildingView(building, { actions: (lines) => applyButton(lines, T.buildings) });
    building.append(h("h2", T.foundations));
    this.#lists = [this.#table, list, buildings, new FoundationView(building)];
    walls.append(h("div.tools", h("button", { id: "choose-listed", onclick: () => this.#open(this.#table.rows) }, W.choose_listed), h("span.hint", W.about_several)));
    this.#tabs.buttons.get("chosen")?.append(this.#badge);
    this.node = h("main.desk",
      h("div.left", h("div.strip", this.#counts, this.#views.node), this.#stages, this.#moves),
      h("div.side", this.#tabs.node, Object.values(this.#panes)));
    this.node.addEventListener("click", (event) => {
      const link = event.target instanceof Element && event.target.closest('a[href^="#"]');
      const wall = link && this.#report.wallAt(link.getAttribute("href")?.slice(1) ?? "");
      if (!wall) return;
      event.preventDefault();
      this.#pick(wall, event);
    });
    this.#views.choose("both");
    this.#walls = present([report.wallAt(location.hash.slice(1))]);
    this.#tabs.choose(this.#walls.length ? "chosen" : "todo");
    this.show(report, checked);
  }

  /** Keeps the selection. @param {Report} report @param {Checked} checked */
  show(report, checked) {
    if (report !== this.#report) refill(this.#moves, moves(this.#report, report, checked.seconds, (walls) => this.choose(walls)));
    [this.#report, this.#checked] = [report, checked];
    keepingFocus(this.#panes[this.#tabs.key], () => {
      for (const view of [this.#scene, this.#plan, ...this.#lists]) view.show(report);
    });
    keepingFocus(this.#counts, () => this.#count());
    const slabs = new Set(this.#slabs.map(slabKey));
    this.choose(this.#walls.flatMap((wall) => report.wallAt(wall.anchor) ?? []),
      slabs.size ? slabsIn(report).map(({ slab }) => slab).filter((slab) => slabs.has(slabKey(slab))) : [], true);
  }

  /** @param {Wall[]} walls @param {Slab[]} slabs */
  choose(walls, slabs = [], recheck = false) {
    [this.#walls, this.#slabs] = [walls, slabs];
    const count = walls.length + slabs.length;
    Object.assign(this.#badge, { hidden: !count, textContent: count });
    history.replaceState(null, "", walls.length === 1 ? `#${walls[0].anchor}` : location.href.split("#")[0]);
    for (const view of [this.#plan, this.#table]) view.choose(walls);
    this.#scene.choose(walls, slabs);
    if (recheck || this.#tabs.key === "chosen") this.refresh();
  }

  /** The pane in view, if it has forms. The others are filled when they are turned to. */
  refresh() {
    const [{ key }, report, checked] = [this.#tabs, this.#report, this.#checked];
    const pane = this.#panes[key];
    keepingFocus(pane, () => {
      if (key === "todo") showTodo(pane, report, checked, (walls) => this.choose(walls));
      if (key === "chosen") this.#selection.show(report, checked, this.#walls, this.#slabs);
      if (key === "project") showSettings(pane, this.#state, checked);
    });
  }

  #turn() {
    const lost = Object.entries(this.#panes).some(([key, pane]) => key !== this.#tabs.key && pane.contains(document.activeElement));
    for (const [key, pane] of Object.entries(this.#panes)) pane.hidden = key !== this.#tabs.key;
    this.refresh();
    if (lost) this.#panes[this.#tabs.key].focus({ preventScroll: true });
  }

  /** @param {Wall[]} walls @param {Slab[]} slabs */
  #open(walls, slabs = []) {
    this.choose(walls, slabs);
    if (this.#tabs.key !== "chosen") this.#tabs.choose("chosen");
  }

  /** @param {Wall} wall @param {MouseEvent | KeyboardEvent} event */
  #pick(wall, event) {
    if (!adds(event)) return this.#open([wall]);
    const walls = this.#walls.includes(wall) ? this.#walls.filter((each) => each !== wall) : [wall, ...this.#walls];
    return this.#tabs.key === "walls" ? this.choose(walls) : this.#open(walls);
  }

  /** @param {Slab} slab @param {MouseEvent} event */
  #pickSlab(slab, event) {
    const others = adds(event) ? this.#slabs.filter((each) => slabKey(each) !== slabKey(slab)) : [];
    this.#open([], adds(event) && others.length < this.#slabs.length ? others : [...others, slab]);
  }

  #count() {
    const report = this.#report;
    /** @param {string} status */
    const list = (status) => {
      this.#tabs.choose("walls");
      this.#table.filter(status, null);
    };
    const whole = buildingVerdicts(report);
    const order = Object.keys(STATUSES);
    // The worst of each further aspect, since walls that all pass must not read as if all were well.
    const aspects = [...new Set([...whole.map(({ title }) => title), ...report.aspects.values()])].map((title) => {
      const aspect = [...report.aspects].find(([, each]) => each === title)?.[0] ?? "";
      const own = whole.filter((each) => each.title === title).map(({ status }) => status);
      const found = new Set(own.length ? own : report.walls.map((wall) => wall.aspects[aspect]));
      const status = order.find((each) => found.has(each)) ?? "unverified";
      const show = () => {
        this.#tabs.choose(own.length ? "building" : "walls");
        if (!own.length) this.#table.filter("", { name: `${title}: ${STATUSES[status]}`, test: (wall) => wall.aspects[aspect] === status });
      };
      return h("button.aspect", { onclick: show }, h("small", title), statusTag(status));
    });
    refill(this.#counts, order.map((status) => {
      const count = report.walls.filter((wall) => wall.status === status).length;
      return (count > 0 || ["fail", "conditional", "pass"].includes(status)) && h(`button.${status}${count ? "" : ".none"}`,
        { id: `count-${status}`, title: T[`about_${status}`], onclick: () => list(status) }, h("b", count), statusTag(status));
    }), aspects);
  }
}
