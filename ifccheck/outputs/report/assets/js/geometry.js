// Plane geometry, in metres or in pixels.

/** @typedef {number[]} Point */
/** @typedef {number[]} Box Left, top, right and bottom. */
/** @typedef {{start: Point, end: Point}} Line */

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {Line} line */
export const lengthOf = ({ start, end }) => Math.hypot(end[0] - start[0], end[1] - start[1]);

/** @param {Line} line @param {number} distance @returns {Point} */
export function along(line, distance) {
  const share = distance / (lengthOf(line) || 1);
  return line.start.map((value, i) => Math.round((value + (line.end[i] - value) * share) * 1000) / 1000);
}

/** @param {Line} line @returns {Point} */
export const middleOf = ({ start, end }) => [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2];

/** @param {Point} point @param {Line} line */
export function distanceTo([x, y], { start, end }) {
  const [ux, uy] = [end[0] - start[0], end[1] - start[1]];
  const share = clamp(((x - start[0]) * ux + (y - start[1]) * uy) / (ux * ux + uy * uy || 1), 0, 1);
  return Math.hypot(start[0] + ux * share - x, start[1] + uy * share - y);
}

/** @param {Point[]} points @returns {Box} */
export function bounds(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x); box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x); box[3] = Math.max(box[3], y);
  }
  return box;
}

/** @param {Point} point @param {Box} box */
export const isInside = (point, box) => point.every((value, i) => value >= box[i] && value <= box[i + 2]);

/** The part of a line within a box. @param {Line} line @param {Box} box @returns {Line | null} */
export function clipped({ start, end }, box) {
  let [from, to] = [0, 1];
  for (const i of [0, 1]) {
    const [a, b] = [box[i], box[i + 2]].map((edge) => (edge - start[i]) / (end[i] - start[i] || Number.EPSILON));
    [from, to] = [Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b))];
  }
  const at = (/** @type {number} */ share) => start.map((value, i) => value + (end[i] - value) * share);
  return from <= to ? { start: at(from), end: at(to) } : null;
}

/**
 * Where an outline crosses the line on which coordinate `axis` is `at`, in order.
 * @param {Point[][]} outline @param {number} axis @param {number} at
 */
export function crossings(outline, axis, at) {
  return outline.flatMap((ring) => ring.flatMap((a, i) => {
    const b = ring[(i + 1) % ring.length];
    return a[axis] < at === b[axis] < at ? [] : [a[1 - axis] + (b[1 - axis] - a[1 - axis]) * (at - a[axis]) / (b[axis] - a[axis])];
  })).sort((a, b) => a - b);
}

/**
 * What rings fill by the even-odd rule, between two values of x, as figures of four corners.
 * @param {Point[][]} rings @returns {Point[][]}
 */
export function trapezoids(rings, from = -Infinity, to = Infinity) {
  const sides = rings.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]].sort((p, q) => p[0] - q[0])));
  const stops = [...new Set(sides.map(([[x]]) => x).concat(sides.map(([, [x]]) => x)).map((x) => clamp(x, from, to)))].sort((a, b) => a - b);
  const waiting = sides.sort(([a], [b]) => b[0] - a[0]);
  /** @type {Point[][]} */
  let open = [];
  return stops.slice(1).flatMap((right, i) => {
    const left = stops[i];
    while (waiting.length && waiting[waiting.length - 1][0][0] <= left) open.push(...waiting.splice(-1));
    open = open.filter(([, b]) => b[0] > left);
    const cuts = open.map(([a, b]) => [left, right].map((x) => [x, a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])]))
      .sort((p, q) => p[0][1] + p[1][1] - q[0][1] - q[1][1]);
    return cuts.flatMap((upper, k) => (k % 2 ? [[...cuts[k - 1], upper[1], upper[0]]] : []));
  });
}

/** @param {Point[][]} rings */
export const ringsPath = (rings) => rings.map((ring) => `M${ring.join("L")}Z`).join("");

/** @param {Line} line */
export const linePath = ({ start, end }) => `M${start}L${end}`;
