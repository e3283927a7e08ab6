// Draws the plan of one storey, for the screen and for paper.

import { h, present, refill, svg } from "./dom.js";
import { along, bounds, clamp, clipped, crossings, distanceTo, isInside, lengthOf, linePath, ringsPath } from "./geometry.js";
import { placeLabels } from "./labels.js";
import { STATUSES, T, fill, fixed } from "./words.js";

/** @import { Box, Line, Point } from "./geometry.js" */
/** @import { Wish } from "./labels.js" */
/** @import { Report } from "./model.js" */
/** @import { Judged, Mark, Run, Storey, Wall } from "./types.js" */
/** @typedef {{x: number, y: number, scale: number}} View The point at the centre, and pixels per metre. */
/** @typedef {"utilization" | "position" | "number"} Labelling */

const CUT_HEIGHT = 1.3; // m above the foot of a wall, where the plan cuts through doors and windows
export const MARGIN = 90; // px for labels, scale and compass
const LIGHT = 0.45; // the weight of a mark whose label gives way
const UNRATED = { status: "non_bearing", tone: "non_bearing", ratio: null, percent: "" };

/** @param {{area: number}[]} areas */
const totalArea = (areas) => areas.reduce((sum, { area }) => sum + area, 0);

/** @param {Run} run @param {number} from @param {number} to @returns {Line} */
const partOf = (run, from, to) => ({ start: along(run, from), end: along(run, to) });

/** A run without its openings. Where the wall merely ends below the cut, as at eaves, it is no opening. @param {Run} run */
function solidStretches(run) {
  const z = bounds(run.outline.flat())[1] + CUT_HEIGHT + 1e-4;
  const stops = [0, ...crossings(run.outline, 1, z), run.length];
  const found = [[0, run.length]];
  for (let i = 0; i < stops.length; i += 2) {
    const [from, to] = [stops[i], stops[i + 1]];
    if (to - from > 0.01 && (crossings(run.outline, 0, (from + to) / 2).at(-1) ?? -Infinity) > z) {
      found[found.length - 1][1] = from;
      found.push([to, run.length]);
    }
  }
  return found;
}

/** A run, cut halfway between its piers, with the result of each part. @param {Run} run */
export function judgedStretches(run) {
  /** @type {(Judged & {from: number, to: number})[]} */
  const found = [];
  const piers = [...run.piers].sort((a, b) => a.start - b.start);
  piers.forEach((pier, i) => {
    const [last, next] = [found.at(-1), piers[i + 1]];
    const to = next ? (pier.end + next.start) / 2 : run.length;
    if (last?.tone === pier.tone) last.to = to;
    else found.push({ ...pier, from: last?.to ?? 0, to });
  });
  return found.length ? found : [{ ...run.wall, from: 0, to: run.length }];
}

/** The line styles that tell verdicts apart without colour. @param {string} status @param {string} d */
const cue = (status, d) => d && svg(`path.cue.${status}`, { d });

/** @param {string} tone @param {string} text */
const sample = (tone, text) => h("span", svg("svg", { viewBox: "0 0 30 14" },
  svg(`path.sample.${tone}`, { d: "M0 7H30" }), cue(tone, "M0 7H30")), text);

/** @param {Report} report @param {string} lead */
const bands = (report, lead) => report.bands.map((most, i) => sample(`pass${i}`, `${i ? "" : lead} ≤ ${most}`));

/** @param {Report} report */
export const legend = (report) => h("div.legend", Object.keys(STATUSES).map((status) => (
  status === "pass" ? bands(report, STATUSES.pass) : sample(status, STATUSES[status]))));

/** A mark has no verdict: one that exceeds a cautious model has not failed. @param {Report} report */
export const markLegend = (report) => h("div.legend", bands(report, T.utilization), sample("fail", `> ${report.bands[report.bands.length - 1]}`));

/** @param {number} width @param {number} height @param {Box} frame @returns {View} */
export function fitted(width, height, [left, top, right, bottom]) {
  const scale = Math.min((width - MARGIN) / (right - left + 1), (height - MARGIN) / (bottom - top + 1), 90);
  return { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.max(scale, 1e-3) };
}

export class Drawing {
  /** @type {Labelling} */ labelling = "utilization";
  /** @type {Run[]} */ chosen = [];
  /** @type {[Element, number, number][]} A path, its thickness in m, and its least in px. */ #strokes = [];
  #lostArea = 0;
  #chosenArea = 0;
  #view = { dx: 0, dy: 0, scale: 1, width: 1, height: 1 };
  #areaLayer = svg("g.areas");
  #chosenAreas = svg("g.chosen-areas");
  #halo = svg("path.halo");
  #overlay = svg("g");
  #areas;
  #assumes;
  #world;

  /** With `marks`, the walls are only their background. @param {Report} report @param {Storey | null} storey @param {Mark[] | null} marks */
  constructor(report, storey, marks = null) {
    this.report = report;
    this.storey = storey;
    this.marks = marks;
    /** Worst first. */
    this.runs = storey?.walls.flatMap((wall) => report.runsOf(wall)).filter((run) => run.storey === storey) ?? [];
    const slabs = storey && !marks ? report.slabsOf(storey).filter(({ kind }) => kind !== "ground") : [];
    this.#assumes = slabs.some((slab) => slab.assumed);
    this.#areas = slabs.flatMap((slab) => slab.areas);
    this.#world = svg("g",
      slabs.map(({ rings, assumed }) => !assumed && svg("path.slab", { d: ringsPath(rings) })), this.#areaLayer,
      slabs.map(({ rings, assumed }) => assumed && svg("path.slab.assumed", { d: ringsPath(rings) })), this.#chosenAreas, this.#halo, this.#wallLayer());
    this.node = svg("svg.plan", this.#world, this.#overlay);
  }

  /** One path for each colour and thickness keeps a storey of thousands of walls quick. */
  #wallLayer() {
    /** @type {Map<string, {tone: string, thickness: number, whole: string, solid: string}>} */
    const groups = new Map();
    /** @type {Record<string, string>} */
    const cues = { conditional: "", unverified: "", fail: "" };
    for (const run of [...this.runs].reverse()) {
      const solids = solidStretches(run);
      for (const { status, tone, from, to } of this.marks ? [{ ...UNRATED, from: 0, to: run.length }] : judgedStretches(run)) {
        const key = `${tone} ${run.thickness.toFixed(2)}`;
        const group = groups.get(key) ?? { tone, thickness: run.thickness, whole: "", solid: "" };
        const solid = solids.filter(([a, b]) => a < to && b > from)
          .map(([a, b]) => linePath(partOf(run, Math.max(a, from), Math.min(b, to)))).join("");
        group.whole += linePath(partOf(run, from, to));
        group.solid += solid;
        groups.set(key, group);
        if (status in cues) cues[status] += solid;
      }
    }
    const paths = (/** @type {"whole" | "solid"} */ part) => [...groups.values()].map((group) => {
      const path = svg(`path.${part}.${group.tone}`, { d: group[part] });
      this.#strokes.push([path, group.thickness, group.tone === "non_bearing" ? 2 : 4]);
      return path;
    });
    return [paths("whole"), paths("solid"), Object.entries(cues).map(([status, d]) => cue(status, d))];
  }

  /** The tributary areas. @param {boolean} shown */
  showAreas(shown) {
    const paths = new Map();
    const tints = new Map();
    this.#lostArea = shown ? totalArea(this.#areas.filter(({ guid }) => !guid)) : 0;
    for (const { guid, rings } of shown ? this.#areas : []) {
      if (!tints.has(guid)) tints.set(guid, guid ? `tint${tints.size % 5}` : "lost");
      paths.set(tints.get(guid), (paths.get(tints.get(guid)) ?? "") + ringsPath(rings));
    }
    refill(this.#areaLayer, [...paths].map(([tint, d]) => svg(`path.${tint}`, { d })));
  }

  /** Outlines these walls, and lights what they carry. @param {Wall[]} walls */
  choose(walls) {
    const wanted = new Set(walls);
    this.chosen = this.runs.filter((run) => wanted.has(run.wall));
    const guids = new Set(this.chosen.map((run) => run.wall.guid));
    const areas = this.#areas.filter(({ guid }) => guid && guids.has(guid));
    this.#chosenArea = totalArea(areas);
    refill(this.#chosenAreas, areas.map(({ rings }) => svg("path", { d: ringsPath(rings) })));
    this.#halo.setAttribute("d", this.chosen.map(linePath).join(""));
  }

  /** @param {Point} point */
  #toPage([x, y]) { return [x * this.#view.scale + this.#view.dx, y * this.#view.scale + this.#view.dy]; }

  /** @param {Line} line @param {number} width In px. */
  #stroke({ start, end }, width) { return { start: this.#toPage(start), end: this.#toPage(end), width }; }

  /** @param {Point} point */
  sees(point) { return isInside(this.#toPage(point), [0, 0, this.#view.width, this.#view.height]); }

  /** @param {View} view @param {number} width @param {number} height */
  draw({ x, y, scale }, width, height) {
    const [dx, dy] = [width / 2 - x * scale, height / 2 - y * scale];
    this.#view = { dx, dy, scale, width, height };
    this.node.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#world.setAttribute("transform", `translate(${dx} ${dy}) scale(${scale})`);
    const thinning = clamp(scale / 8, 0.3, 1);
    for (const [path, thickness, least] of this.#strokes) {
      path.setAttribute("stroke-width", String(Math.max(thickness, least * thinning / scale)));
    }
    this.node.classList.toggle("far", scale < 5);
    this.#halo.setAttribute("stroke-width", String(Math.max(this.chosen[0]?.thickness ?? 0, 4 / scale) + 5 / scale));
    refill(this.#overlay, this.marks ? this.#markLayer(this.marks) : [this.#wallLabels(), this.#remarks()],
      scaleBar(scale, height), compass(width, height, this.report.angle));
  }

  #remarks() {
    const frame = this.storey?.frame ?? [];
    const outside = new Set(this.runs.filter((run) => !isInside(run.start, frame) && !this.sees(run.start)).map((run) => run.wall));
    const remarks = present([
      this.#chosenArea > 0 && `${T.tributary} ${fixed(this.#chosenArea, 1)} m²`,
      outside.size > 0 && fill(T.outside, { count: outside.size }),
    ]);
    const assumed = this.#assumes && svg("g", { transform: `translate(${this.#view.width / 2 - 60} ${this.#view.height - 20})` },
      svg("path.slab.assumed", { d: "M0 0H22V11H0Z" }), svg("text", { x: 28, y: 10 }, T.assumed_slab));
    return [assumed, svg("text.remark", { x: 16, y: 22 }, remarks.join(" · "),
      this.#lostArea >= 0.05 && svg("tspan.lost", { dx: remarks.length ? 12 : 0 }, `${T.no_path} ${fixed(this.#lostArea, 1)} m²`))];
  }

  #wallLabels() {
    const { scale, width, height } = this.#view;
    const chosen = new Set(this.chosen);
    const first = (/** @type {Run} */ run) => Number(chosen.has(run));
    const seen = this.runs.filter((run) => clipped(this.#stroke(run, 0), [0, 0, width, height])).sort((a, b) => first(b) - first(a));
    const stroke = (/** @type {Run} */ run, /** @type {Line} */ part = run) => this.#stroke(part, Math.max(run.thickness * scale, 4));
    const named = new Set();
    /** @param {Run} run @returns {Wish[]} */
    const wishes = (run) => {
      const { wall, piers } = run;
      const { position } = wall;
      if (this.labelling === "utilization") {
        if (wall.ratio === null || wall.status === "non_bearing") return [];
        if (!piers.length) return [{ ...stroke(run), classes: wall.status, texts: () => [wall.percent] }];
        // The worst pier is labelled however short it is, and the others where they have room.
        return [...piers].sort((a, b) => (b.ratio ?? 0) - (a.ratio ?? 0)).filter((pier) => pier.ratio !== null).map((pier, i) => {
          const reach = Math.max((pier.end - pier.start) / 2, i ? 0 : Math.min(run.length / 2, 12 / scale));
          const middle = (pier.start + pier.end) / 2;
          return { ...stroke(run, partOf(run, middle - reach, middle + reach)), classes: pier.status, texts: () => [pier.percent] };
        });
      }
      if (this.labelling === "number" || !position) {
        return [{ ...stroke(run), classes: wall.status, shy: wall.status === "non_bearing", texts: () => [String(wall.number)] }];
      }
      const [whole, short] = [position.id, position.short].map((id) => `${id}/${wall.number}`);
      return [{
        ...stroke(run), classes: wall.status, texts: () => (named.has(position) ? [short] : [whole, short]),
        done: (text) => text === whole && named.add(position),
      }];
    };
    const overhang = this.labelling === "utilization" ? 1.45 : scale > 8 ? 6 : 1.45;
    return placeLabels(seen.flatMap(wishes), seen.map((run) => stroke(run)), [width, height], overhang);
  }

  /** @param {Mark[]} marks */
  #markLayer(marks) {
    const { scale, width, height } = this.#view;
    const thick = clamp(scale / 4, 2, 5);
    const placed = marks.map((mark) => ({
      ...mark, ...this.#stroke(mark.kind === "point" ? { start: mark.start, end: mark.start } : mark,
        (mark.kind === "point" ? 2 : 1) * thick * (mark.weight ?? 1)),
    }));
    const order = ["arrow", "point", "line"];
    const wishes = [...placed].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))
      .map((mark) => ({ ...mark, end: mark.kind === "arrow" ? mark.start : mark.end, classes: mark.tone, shy: (mark.weight ?? 1) < LIGHT, texts: () => mark.labels }));
    return [placed.map(markShape), placeLabels(wishes, placed, [width, height], scale > 8 ? 8 : 2)];
  }

  /** The wall nearest to a point of the page, so that thin walls need no steady hand. @param {Point} point */
  wallAt([x, y]) {
    const { dx, dy, scale } = this.#view;
    const point = [(x - dx) / scale, (y - dy) / scale];
    let [best, least] = [/** @type {Wall | null} */ (null), 10 / scale];
    for (const run of this.runs) {
      const distance = distanceTo(point, run) - run.thickness / 2;
      if (distance < least) [best, least] = [run.wall, distance];
    }
    return best;
  }

  /**
   * Draws it once, no higher than it needs to be.
   * @param {Box} frame @param {number} width @param {number} mostHeight
   */
  still(frame, width, mostHeight) {
    const view = fitted(width, mostHeight, frame);
    this.draw(view, width, Math.round(clamp((frame[3] - frame[1] + 1) * view.scale + MARGIN, 160, mostHeight)));
    return this.node;
  }
}

/** @param {Mark & {width: number}} mark In px. */
function markShape(mark) {
  const { kind, tone, width, start, end } = mark;
  if (kind === "point") return svg(`circle.mark.${tone}`, { cx: start[0], cy: start[1], r: width / 2 });
  const length = lengthOf(mark);
  // A hair short of its ends, so that the next one on its line stands apart.
  const line = length > 6 ? { start: along(mark, 1), end: along(mark, length - 1) } : mark;
  if (kind === "line") return svg(`path.mark.${tone}`, { d: linePath(line), "stroke-width": width });
  const [u, v] = end.map((value, i) => (value - start[i]) / (length || 1));
  const barb = (/** @type {number} */ side) => [end[0] - 9 * u - side * v, end[1] - 9 * v + side * u];
  return svg(`path.mark.arrow.${tone}`, { d: `${linePath(mark)}M${barb(4)}L${end}L${barb(-4)}` });
}

/** @param {number} scale @param {number} height */
function scaleBar(scale, height) {
  const decade = 10 ** Math.floor(Math.log10(130 / scale));
  const metres = [5, 2].map((step) => step * decade).find((length) => length * scale <= 130.001) ?? decade;
  const length = metres * scale;
  return svg("g.scale", { transform: `translate(16 ${height - 10})` },
    svg("path", { d: `M0 -5V0H${length}V-5M${length / 2} 0V-3` }),
    svg("text", { x: length + 6 }, `${fixed(metres, metres < 1 ? 2 : 0)} m`));
}

/** The model's Y axis, which need not be north. @param {number} width @param {number} height @param {number} angle */
function compass(width, height, angle) {
  return svg("g.scale", { transform: `translate(${width - 20} ${height - 18}) rotate(${angle})` },
    svg("path", { d: "M0 10V-8M-3.5 -2L0 -8L3.5 -2" }), svg("text", { y: -11, "text-anchor": "middle" }, "Y"));
}
