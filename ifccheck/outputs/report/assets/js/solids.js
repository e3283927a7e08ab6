// The building as triangles and edges. X and Y are those of the plan with Y upwards, in metres.

import { judgedStretches } from "./drawing.js";
import { cross, dot, minus } from "./camera.js";
import { bounds, distanceTo, isInside, trapezoids } from "./geometry.js";
import { byRank } from "./model.js";

/** @import { Point } from "./geometry.js" */
/** @import { Report } from "./model.js" */
/** @import { Face, Run, Slab, Storey, Wall } from "./types.js" */
/**
 * What has one colour: a stretch of wall, or a slab. `box` is its least and its greatest X, Y and Z.
 * @typedef {{wall: Wall | null, slab: Slab | null, storey: Storey, tone: string, stray: boolean, first: number, last: number, box: number[]}} Part
 */

/** Each corner is X, Y, Z, how bright it is, and the number of its part. */
export const STRIDE = 5;
const THINNEST = 0.04; // m, so that a slab of older results is seen too

class Corners {
  data = new Float32Array(STRIDE * 1024);
  length = 0;

  /** @param {Point} point @param {number} shade @param {number} part */
  add(point, shade, part) {
    if (this.length === this.data.length) {
      const larger = new Float32Array(this.length * 2);
      larger.set(this.data);
      this.data = larger;
    }
    const { data } = this;
    data[this.length++] = point[0]; data[this.length++] = point[1]; data[this.length++] = point[2];
    data[this.length++] = shade; data[this.length++] = part;
  }

  get filled() { return this.data.subarray(0, this.length); }
}

/** @param {Face} face @param {Point} point */
const heightOn = ({ point, slope }, [x, y]) => point[2] + (x - point[0]) * slope[0] + (y - point[1]) * slope[1];

/** The face over which a point lies, or else the nearest. @param {Slab} slab @param {Point} point */
function faceAt({ faces }, point) {
  if (faces.length === 1) return faces[0];
  const distance = (/** @type {Face} */ { rings }) => {
    const sides = rings.flatMap((ring) => ring.map((start, i) => ({ start, end: ring[(i + 1) % ring.length] })));
    const below = sides.filter(({ start: [ax, ay], end: [bx, by] }) => (
      ax < point[0] !== bx < point[0] && ay + (by - ay) * (point[0] - ax) / (bx - ax) < point[1]));
    return below.length % 2 ? 0 : sides.reduce((least, side) => Math.min(least, distanceTo(point, side)), Infinity);
  };
  return faces.map((face) => ({ face, distance: distance(face) })).reduce((a, b) => (b.distance < a.distance ? b : a)).face;
}

export class Solids {
  /** @type {Part[]} */ parts = [];
  faces = new Corners();
  edges = new Corners();

  /** @param {Report} report */
  static of(report) {
    const solids = new Solids();
    // Of walls in one place, the first is seen.
    for (const wall of [...report.walls].sort(byRank)) for (const run of report.runsOf(wall)) solids.#run(run);
    for (const storey of report.storeys) for (const slab of report.slabsOf(storey)) solids.#slab(slab, storey);
    return solids;
  }

  /** The parts of slabs that rest on the elements with these GlobalIds. @param {Solids} whole @param {Set<string>} guids */
  static carried(whole, guids) {
    const solids = new Solids();
    for (const { slab, storey } of whole.parts) {
      const areas = slab?.areas.filter(({ guid }) => guids.has(guid)) ?? [];
      if (!slab || !areas.length) continue;
      solids.#begin(null, slab, storey, "", false);
      for (const corners of areas.flatMap(({ rings }) => trapezoids(rings))) {
        const face = faceAt(slab, [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / 4));
        solids.#quad(corners.map((corner) => [corner[0], -corner[1], heightOn(face, corner) + slab.thickness + 0.02]));
      }
    }
    return solids;
  }

  /** How far along a ray it first meets a part. @param {Part} part @param {Point} from @param {Point} along */
  hit({ box, first, last }, from, along) {
    let [near, far] = [0, Infinity];
    for (let i = 0; i < 3; i++) {
      const [a, b] = [(box[i] - from[i]) / along[i], (box[i + 3] - from[i]) / along[i]];
      near = Math.max(near, Math.min(a, b));
      far = Math.min(far, Math.max(a, b));
    }
    let least = Infinity;
    for (let i = first; near <= far && i < last; i += 3 * STRIDE) {
      const [a, b, c] = [0, 1, 2].map((k) => [...this.faces.data.subarray(i + k * STRIDE, i + k * STRIDE + 3)]);
      const [ab, ac, offset] = [minus(b, a), minus(c, a), minus(from, a)];
      const [p, q] = [cross(along, ac), cross(offset, ab)];
      const [u, v, t] = [dot(offset, p), dot(along, q), dot(ac, q)].map((value) => value / dot(ab, p));
      if (u >= 0 && v >= 0 && u + v <= 1 && t > 0) least = Math.min(least, t);
    }
    return least;
  }

  /** @param {Run} run */
  #run(run) {
    const { start, end, length, thickness, outline, storey } = run;
    if (!length || !outline.length) return;
    const [u, v] = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
    const place = (/** @type {Point} */ [s, z], /** @type {number} */ side) => (
      [start[0] + u * s - v * (side - 0.5) * thickness, -(start[1] + v * s + u * (side - 0.5) * thickness), z]);
    judgedStretches(run).forEach(({ tone, from, to }, i, all) => {
      this.#begin(run.wall, null, storey, tone, !isInside(start, storey.frame));
      this.#prism(outline, place, i ? from : -Infinity, i < all.length - 1 ? to : Infinity);
    });
  }

  /** @param {Slab} slab @param {Storey} storey */
  #slab(slab, storey) {
    const [left, top, right, bottom] = bounds(slab.rings.flat());
    this.#begin(null, slab, storey, "", !isInside([(left + right) / 2, (top + bottom) / 2], storey.frame));
    for (const face of slab.faces) {
      this.#prism(face.rings, (point, side) => [point[0], -point[1], heightOn(face, point) + side * Math.max(slab.thickness, THINNEST)]);
    }
  }

  /** @param {Wall | null} wall @param {Slab | null} slab @param {Storey} storey @param {string} tone @param {boolean} stray */
  #begin(wall, slab, storey, tone, stray) {
    const first = this.faces.length;
    this.parts.push({ wall, slab, storey, tone, stray, first, last: first, box: [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity] });
  }

  /**
   * The part of a shape between two values of its first coordinate, from side 0 to side 1.
   * @param {Point[][]} rings @param {(point: Point, side: number) => Point} place
   */
  #prism(rings, place, from = -Infinity, to = Infinity) {
    for (const corners of trapezoids(rings, from, to)) for (const side of [0, 1]) this.#quad(corners.map((corner) => place(corner, side)));
    for (const ring of rings) {
      ring.forEach((a, i) => {
        const [b, before] = [ring[(i + 1) % ring.length], ring.at(i - 1) ?? a];
        if (Math.max(a[0], b[0]) < from || Math.min(a[0], b[0]) > to) return;
        const within = (/** @type {Point} */ p) => {
          const x = Math.min(Math.max(p[0], from), to);
          return x === p[0] ? p : [x, a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])];
        };
        const corners = [place(within(a), 0), place(within(b), 0), place(within(b), 1), place(within(a), 1)];
        this.#quad(corners);
        const bend = Math.atan2(b[1] - a[1], b[0] - a[0]) - Math.atan2(a[1] - before[1], a[0] - before[0]);
        const ends = within(a) === a && Math.cos(bend) < 0.9 ? [0, 1, 2, 3, 3, 0] : [0, 1, 2, 3];
        for (const k of ends) this.edges.add(corners[k], 0.55, this.parts.length - 1);
      });
    }
  }

  /** The light is fixed to the building, so that each face keeps its shade. @param {Point[]} corners */
  #quad(corners) {
    const normal = cross(minus(corners[2], corners[0]), minus(corners[3], corners[1]));
    const size = dot(normal, normal);
    if (!size) return;
    const shade = (0.8 * normal[0] ** 2 + 0.96 * normal[1] ** 2 + 1.08 * normal[2] ** 2) / size;
    const number = this.parts.length - 1;
    const part = this.parts[number];
    for (const k of [0, 1, 2, 0, 2, 3]) this.faces.add(corners[k], shade, number);
    for (const corner of corners) {
      for (let i = 0; i < 3; i++) {
        part.box[i] = Math.min(part.box[i], corner[i]);
        part.box[i + 3] = Math.max(part.box[i + 3], corner[i]);
      }
    }
    part.last = this.faces.length;
  }
}
