// The plan on screen: storeys, pan, zoom and choosing a wall.

import { h, input, offer, refill, select } from "./dom.js";
import { Drawing, fitted, legend } from "./drawing.js";
import { clamp, middleOf } from "./geometry.js";
import { neighbour, openWall, showTip, wallTip, zoomButtons } from "./widgets.js";
import { T } from "./words.js";

/** @import { Labelling, View } from "./drawing.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Report } from "./model.js" */
/** @import { Storey, Wall } from "./types.js" */

export class PlanView {
  /** @type {Drawing | null} */ #drawing = null;
  /** @type {View | null} Null shows the whole building, whatever the size of the window. */ #view = null;
  /** @type {Wall[]} */ #chosen = [];
  /** @type {Map<Storey, HTMLElement>} */ #buttons = new Map();
  #frame = 0;
  #storeys = h("div", { id: "storeys", role: "group", "aria-label": T.storey });
  #areas = input({ type: "checkbox", id: "tributaries", onchange: () => this.#dress() });
  #labelling = select({ id: "labelling", "aria-label": T.labels, onchange: () => this.#dress() });
  #tip = h("div.tip", { id: "tip", hidden: "" });
  #legend = h("div");
  #onPick;
  #onStorey;
  #wheel;
  box = h("div", { id: "plan", tabindex: 0, role: "application", "aria-label": T.plans, "aria-describedby": "plan-help" });

  /**
   * @param {Element} host
   * @param {{onPick?: (wall: Wall, event: MouseEvent | KeyboardEvent) => void, onStorey?: (storey: Storey) => void, wheel?: boolean}} [options]
   * With `wheel`, there is no page to scroll, and the plain wheel zooms.
   */
  constructor(host, { onPick = openWall, onStorey = () => {}, wheel = false } = {}) {
    this.#onPick = onPick;
    this.#onStorey = onStorey;
    this.#wheel = wheel;
    host.append(
      h("div.card.flush",
        h("div.tools", this.#storeys, this.#labelling, h("label", this.#areas, " ", T.tributaries)),
        h("div.stage", this.box, this.#tip, zoomButtons("zoom", (factor) => this.#zoom(factor), () => this.#move(null))),
        this.#legend),
      h("p.hint", { id: "plan-help" }, T.plan_help));
    this.#listenToPointer();
    this.box.addEventListener("keydown", (event) => this.#key(event));
    new ResizeObserver(() => this.#draw()).observe(this.box);
  }

  get storey() { return this.#drawing?.storey ?? null; }
  get showsAreas() { return this.#areas.checked; }

  /** Keeps the storey, the view and the chosen walls where the new results still have them. @param {Report} report */
  show(report) {
    const shown = report.storeys.filter((storey) => storey.walls.length);
    this.#buttons = new Map(shown.map((storey) => [storey, h("button", { onclick: () => this.showStorey(report, storey) },
      h(`span.status.${storey.walls[0].status}`, storey.name))]));
    refill(this.#storeys, [...this.#buttons.values()]);
    refill(this.#legend, legend(report));
    offer(this.#labelling, [["utilization", T.utilization], report.positions.length ? ["position", T.positions] : ["number", T.numbers]]);
    this.#chosen = this.#chosen.flatMap((wall) => report.wallAt(wall.anchor) ?? []);
    const storey = shown.find(({ name }) => name === this.storey?.name) ?? report.walls.find((wall) => wall.rank === 0)?.storeys[0];
    this.showStorey(report, storey ?? null);
  }

  /** @param {Report} report @param {Storey | null} storey */
  showStorey(report, storey) {
    if (String(storey?.frame) !== String(this.storey?.frame)) this.#view = null;
    for (const [other, button] of this.#buttons) button.setAttribute("aria-pressed", String(other === storey));
    this.#drawing = new Drawing(report, storey);
    refill(this.box, this.#drawing.node);
    this.#dress();
    if (storey) this.#onStorey(storey);
  }

  /** Marks these walls, and brings the first into view. @param {Wall[]} walls @param {Labelling} [labelling] */
  choose(walls, labelling) {
    this.#chosen = walls;
    if (labelling) this.#labelling.value = labelling;
    if (!this.#drawing) return;
    if (walls.length && !walls[0].storeys.some((storey) => storey === this.storey)) this.showStorey(this.#drawing.report, walls[0].storeys[0]);
    else this.#dress();
    const drawing = this.#drawing;
    const [run] = drawing.chosen;
    if (!run || [run.start, middleOf(run), run.end].some((point) => drawing.sees(point))) return;
    const [x, y] = middleOf(run);
    this.#move({ ...this.#current(), x, y });
  }

  #dress() {
    if (!this.#drawing) return;
    this.#drawing.labelling = /** @type {Labelling} */ (this.#labelling.value);
    this.#drawing.showAreas(this.showsAreas);
    this.#drawing.choose(this.#chosen);
    this.#draw();
  }

  /** @returns {[number, number]} */
  #size() { return [this.box.clientWidth || 800, this.box.clientHeight || 500]; }
  #whole() { return fitted(...this.#size(), this.storey?.frame ?? [0, 0, 1, 1]); }
  #current() { return this.#view ?? this.#whole(); }
  #draw() { this.#drawing?.draw(this.#current(), ...this.#size()); }

  /** @param {View | null} view */
  #move(view) {
    this.#view = view;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  /** @param {number} dx @param {number} dy */
  #pan(dx, dy) {
    const { x, y, scale } = this.#current();
    this.#move({ x: x - dx / scale, y: y - dy / scale, scale });
  }

  /** @param {number} factor @param {Point} [at] Stays where it is. */
  #zoom(factor, at) {
    const { x, y, scale } = this.#current();
    const next = clamp(scale * factor, this.#whole().scale / 50, 600);
    const [dx, dy] = this.#size().map((extent, i) => (at ? at[i] - extent / 2 : 0) * (1 / scale - 1 / next));
    this.#move({ x: x + dx, y: y + dy, scale: next });
  }

  #listenToPointer() {
    const { box } = this;
    const place = (/** @type {MouseEvent} */ event) => {
      const { left, top } = box.getBoundingClientRect();
      return [event.clientX - left, event.clientY - top];
    };
    const wallAt = (/** @type {MouseEvent} */ event) => this.#drawing?.wallAt(place(event)) ?? null;
    /** @type {Point | null} */
    let last = null;
    let dragged = false;
    box.addEventListener("pointerdown", (event) => {
      if (event.button || !event.isPrimary) return;
      [last, dragged] = [place(event), false];
      box.setPointerCapture(event.pointerId);
    });
    box.addEventListener("pointermove", (event) => {
      const [x, y] = place(event);
      if (last && event.isPrimary && (dragged ||= Math.hypot(x - last[0], y - last[1]) > 4)) {
        this.#pan(x - last[0], y - last[1]);
        last = [x, y];
      }
      this.#showTip(last ? null : wallAt(event), x, y);
    });
    box.addEventListener("lostpointercapture", () => { last = null; });
    box.addEventListener("pointerleave", () => this.#showTip(null));
    box.addEventListener("click", (event) => {
      const wall = dragged ? null : wallAt(event);
      this.#showTip(null);
      if (wall) this.#onPick(wall, event);
    });
    box.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey && !this.#wheel) return;
      event.preventDefault();
      this.#zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 100), place(event));
    }, { passive: false });
  }

  /** @param {Wall | null} wall */
  #showTip(wall, x = 0, y = 0) {
    this.box.classList.toggle("over", Boolean(wall));
    showTip(this.#tip, wall && wallTip(wall), [x, y]);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const step = (/** @type {number} */ by) => this.storey && this.#onPick(neighbour(this.storey.walls, this.#chosen[0], by), event);
    /** @type {Record<string, () => unknown>} */
    const actions = {
      ArrowLeft: () => this.#pan(60, 0), ArrowRight: () => this.#pan(-60, 0),
      ArrowUp: () => this.#pan(0, 60), ArrowDown: () => this.#pan(0, -60),
      "+": () => this.#zoom(1.5), "-": () => this.#zoom(1 / 1.5), 0: () => this.#move(null),
      n: () => step(1), p: () => step(-1),
    };
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
