// The building in 3D: orbit, one storey at a time, choosing, and what the chosen walls carry.

import { Camera } from "./camera.js";
import { h, input, offer, refill, select } from "./dom.js";
import { clamp } from "./geometry.js";
import { byRank } from "./model.js";
import { Painter } from "./painter.js";
import { Solids } from "./solids.js";
import { neighbour, openWall, showTip, wallTip, zoomButtons } from "./widgets.js";
import { T, fixed } from "./words.js";

/** @import { Point } from "./geometry.js" */
/** @import { Report } from "./model.js" */
/** @import { Part } from "./solids.js" */
/** @import { Slab, Storey, Wall } from "./types.js" */
/**
 * @typedef {object} SceneOptions
 * @property {(wall: Wall, event: MouseEvent | KeyboardEvent) => void} [onPick]
 * @property {(slab: Slab, event: MouseEvent) => void} [onSlab]
 * @property {() => void} [onMiss]
 * @property {(storey: Storey) => void} [onStorey]
 * @property {boolean} [wheel] The plain wheel zooms, where there is no page to scroll.
 */

const HIDDEN = [0, 0, 0, 0];
const FADED = [150, 162, 176, 20];
const CARRIED = [34, 168, 150];
const SLAB = [214, 220, 227];
const ASSUMED = [240, 200, 110];

/** Those that these walls carry, at any remove. @param {Report} report @param {Wall[]} walls */
export function wallsAbove(report, walls) {
  const found = new Set(walls);
  for (const wall of found) {
    for (const { kind, guid } of report.detailOf(wall).origins) {
      const above = kind === "wall" && report.wallAt(guid);
      if (above) found.add(above);
    }
  }
  for (const wall of walls) found.delete(wall);
  return found;
}

export class SceneView {
  /** @type {Report | null} */ #report = null;
  /** @type {Solids | null} Built when it is first seen. */ #solids = null;
  /** @type {Painter | null} */ #painter = null;
  /** @type {Wall[]} */ #walls = [];
  /** @type {Slab[]} */ #slabs = [];
  /** @type {Map<string, number[]>} */ #tones = new Map();
  #box = [0, 0, 0, 1, 1, 1];
  #camera = new Camera();
  #seen = false;
  #dressed = false;
  #frame = 0;
  #canvas = /** @type {HTMLCanvasElement} */ (h("canvas"));
  #storey = select({ id: "scene-storey", "aria-label": T.storey, onchange: () => this.#storeyChosen() });
  #solid = input({ type: "checkbox", id: "scene-solid", onchange: () => this.#redress() });
  #tip = h("div.tip", { hidden: "" });
  #key = h("p.carried", { hidden: "" }, T.carried);
  #options;
  box = h("div", { id: "scene", tabindex: 0, role: "application", "aria-label": T.solid, "aria-describedby": "scene-help" }, this.#canvas);

  /** @param {Element} host @param {SceneOptions} [options] */
  constructor(host, options = {}) {
    this.#options = { onPick: openWall, ...options };
    host.append(
      h("div.card.flush", h("div.stage", this.box, this.#tip, this.#key,
        h("div.tools.over", this.#storey, h("label", this.#solid, " ", T.all_solid)),
        zoomButtons("scene", (factor) => this.#zoom(factor), () => this.#fit()))),
      h("p.hint", { id: "scene-help" }, T.scene_help));
    this.#listenToPointer();
    this.box.addEventListener("keydown", (event) => this.#press(event));
    this.#canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.#canvas.addEventListener("webglcontextrestored", () => {
      this.#painter = this.#solids = null;
      this.#redress();
    });
    new ResizeObserver(() => this.#moved()).observe(this.box);
    new IntersectionObserver((changes) => {
      this.#seen = changes[changes.length - 1].isIntersecting;
      this.#moved();
    }).observe(this.box);
  }

  /** The one that is shown alone. */
  get storey() { return this.#report?.storeys.find(({ name }) => name === this.#storey.value) ?? null; }

  /** Keeps the camera and the storey. @param {Report} report */
  show(report) {
    this.#report = report;
    this.#solids = null;
    this.#walls = this.#walls.flatMap((wall) => report.wallAt(wall.anchor) ?? []);
    const names = report.storeys.filter(({ walls }) => walls.length).map(({ name }) => /** @type {[string, string]} */ ([name, name]));
    offer(this.#storey, [["", T.all_storeys], ...names.reverse()]);
    this.#redress();
  }

  /** @param {Wall[]} walls @param {Slab[]} slabs */
  choose(walls, slabs = []) {
    [this.#walls, this.#slabs] = [walls, slabs];
    if (walls.length && !walls.some((wall) => wall.storeys.some((storey) => storey === this.storey))) this.follow(walls[0].storeys[0]);
    this.#redress();
  }

  /** Goes to this storey, if one is shown alone. @param {Storey} storey */
  follow(storey) {
    if (!this.storey) return;
    this.#storey.value = storey.name;
    this.#redress();
  }

  #storeyChosen() {
    if (this.storey) this.#options.onStorey?.(this.storey);
    this.#redress();
  }

  /** @param {number} factor @param {Point} [at] */
  #zoom(factor, at) {
    this.#camera.zoom(factor, at);
    this.#moved();
  }

  #fit() {
    this.#camera = new Camera();
    this.#moved();
  }

  #redress() {
    this.#dressed = false;
    this.#moved();
  }

  #moved() {
    cancelAnimationFrame(this.#frame);
    if (this.#seen) this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    const [report, canvas, { clientWidth, clientHeight }] = [this.#report, this.#canvas, this.box];
    if (!report || !clientWidth || !clientHeight || !canvas.isConnected) return;
    const painter = this.#painter ??= Painter.on(canvas);
    if (!painter) {
      this.box.parentElement?.classList.add("flat");
      this.box.removeAttribute("tabindex");
      return refill(this.box, h("p.hint", T.no_webgl));
    }
    if (!this.#solids) painter.load(0, this.#solids = Solids.of(report));
    if (!this.#dressed) this.#dress(report, this.#solids, painter);
    const [width, height] = [clientWidth, clientHeight].map((extent) => Math.round(extent * Math.min(devicePixelRatio, 2)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#camera.size = [clientWidth, clientHeight];
    this.#camera.frame(this.#box);
    painter.paint(this.#camera.matrix(), this.#walls.length > 0);
    this.box.classList.add("drawn");
  }

  /** @param {Report} report @param {Solids} solids @param {Painter} painter */
  #dress(report, solids, painter) {
    const [chosen, slabs, only] = [new Set(this.#walls), new Set(this.#slabs.flatMap(({ guids }) => guids)), this.storey];
    // Of many walls, what they carry would be most of the building.
    const above = chosen.size === 1 ? wallsAbove(report, this.#walls) : new Set();
    const carried = Solids.carried(solids, new Set(chosen.size === 1 ? [...chosen, ...above].map(({ guid }) => guid).filter(Boolean) : []));
    const shown = (/** @type {Part} */ { storey }) => !only || storey === only;
    /** @param {Part} part */
    const colour = (part) => {
      const { wall, slab, tone } = part;
      if (slab?.guids.some((guid) => slabs.has(guid))) return [...CARRIED, 255];
      if (slab) return chosen.size || slabs.size ? FADED : [...(slab.assumed ? ASSUMED : SLAB), this.#isSolid(part) ? 255 : 46];
      if (wall && above.has(wall)) return [...CARRIED, 110];
      if (chosen.size + slabs.size) return wall && chosen.has(wall) ? [...this.#tone(tone), 255] : FADED;
      return [...this.#tone(tone), this.#isSolid(part) ? 255 : 40];
    };
    painter.colour(0, solids.parts.map((part) => (shown(part) ? colour(part) : HIDDEN)));
    painter.load(1, carried);
    painter.colour(1, carried.parts.map((part) => (shown(part) ? [...CARRIED, 120] : HIDDEN)));
    this.#key.hidden = !above.size && !carried.parts.length;
    const boxes = solids.parts.filter((part) => shown(part) && !part.stray && part.slab?.kind !== "ground" && part.last > part.first).map(({ box }) => box);
    if (boxes.length) this.#box = boxes.reduce((a, b) => a.map((value, i) => (i < 3 ? Math.min : Math.max)(value, b[i])));
    this.#dressed = true;
  }

  /** Slabs, facings and partitions would hide the verdicts. @param {Part} part */
  #isSolid({ wall, slab }) { return this.#solid.checked || (wall ? wall.status !== "non_bearing" : slab?.kind === "ground"); }

  /** The style sheet has the colours. @param {string} name */
  #tone(name) {
    let found = this.#tones.get(name);
    if (!found) {
      const sample = this.box.appendChild(h(`i.${name}`));
      this.#tones.set(name, found = (getComputedStyle(sample).getPropertyValue("--tone").match(/\d+/g) ?? SLAB).map(Number));
      sample.remove();
    }
    return found;
  }

  /** What can be seen through gives way to the walls behind it. @param {Point} point */
  #partAt(point) {
    const [solids, only, [from, along]] = [this.#solids, this.storey, this.#camera.ray(point)];
    let [best, least] = [/** @type {Part | null} */ (null), Infinity];
    for (const part of solids?.parts ?? []) {
      if (!solids || (only && part.storey !== only)) continue;
      const distance = solids.hit(part, from, along) + (this.#isSolid(part) ? 0 : 1e6);
      if (distance < least) [best, least] = [part, distance];
    }
    return best;
  }

  #listenToPointer() {
    const { box } = this;
    const place = (/** @type {MouseEvent} */ event) => {
      const { left, top } = box.getBoundingClientRect();
      return [event.clientX - left, event.clientY - top];
    };
    /** @type {Point | null} */
    let last = null;
    let dragged = false;
    box.addEventListener("pointerdown", (event) => {
      if (!event.isPrimary) return;
      [last, dragged] = [place(event), false];
      box.setPointerCapture(event.pointerId);
    });
    box.addEventListener("pointermove", (event) => {
      const [x, y] = place(event);
      if (last && event.isPrimary && (dragged ||= Math.hypot(x - last[0], y - last[1]) > 4)) {
        this.#camera[event.buttons > 1 || event.shiftKey ? "pan" : "orbit"](x - last[0], y - last[1]);
        this.#moved();
        last = [x, y];
      }
      const { wall, slab } = (!last && this.#partAt([x, y])) || {};
      box.classList.toggle("over", Boolean(wall || (slab && this.#options.onSlab)));
      showTip(this.#tip, wall ? wallTip(wall) : slab && [h("b", slabName(slab)),
        h("small", loadsOf(slab))], [x, y]);
    });
    box.addEventListener("lostpointercapture", () => { last = null; });
    box.addEventListener("pointerleave", () => showTip(this.#tip, null));
    box.addEventListener("contextmenu", (event) => event.preventDefault());
    box.addEventListener("click", (event) => {
      if (dragged) return;
      const { wall, slab } = this.#partAt(place(event)) ?? {};
      showTip(this.#tip, null);
      if (wall) this.#options.onPick(wall, event);
      else if (slab) this.#options.onSlab?.(slab, event);
      else this.#options.onMiss?.();
    });
    box.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey && !this.#options.wheel) return;
      event.preventDefault();
      this.#zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 160), place(event));
    }, { passive: false });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const camera = this.#camera;
    const move = (/** @type {number} */ dx, /** @type {number} */ dy) => camera[event.shiftKey ? "pan" : "orbit"](dx, dy);
    const step = (/** @type {number} */ by) => {
      const wall = neighbour(this.storey?.walls ?? [...this.#report?.walls ?? []].sort(byRank), this.#walls[0], by);
      if (wall) this.#options.onPick(wall, event);
    };
    const climb = (/** @type {number} */ by) => {
      this.#storey.selectedIndex = (this.#storey.selectedIndex + by + this.#storey.length) % this.#storey.length;
      this.#storeyChosen();
    };
    /** @type {Record<string, () => unknown>} */
    const actions = {
      ArrowLeft: () => move(30, 0), ArrowRight: () => move(-30, 0), ArrowUp: () => move(0, 30), ArrowDown: () => move(0, -30),
      "+": () => camera.zoom(1.5), "-": () => camera.zoom(1 / 1.5), 0: () => this.#fit(),
      n: () => step(1), p: () => step(-1), PageUp: () => climb(-1), PageDown: () => climb(1),
    };
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
    this.#moved();
  }
}

/** @param {Slab} slab */
export const loadsOf = ({ g, q }) => `g ${fixed(g, 2)} · q ${fixed(q, 2)} kN/m²`;

/** @param {Slab} slab */
export const slabName = (slab) => slab.name || (slab.assumed ? T.assumed_slab : T[`slab_${slab.kind}`]);
