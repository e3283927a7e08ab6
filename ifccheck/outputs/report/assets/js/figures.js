// Plans that stand still: position plans on paper, and the sketches of verdicts.

import { h } from "./dom.js";
import { Drawing, MARGIN, fitted, legend, markLegend } from "./drawing.js";
import { bounds, clamp, clipped } from "./geometry.js";
import { T, fill } from "./words.js";

/** @import { Box, Line } from "./geometry.js" */
/** @import { Report } from "./model.js" */
/** @import { Content, Sketch, Storey } from "./types.js" */

const WIDTH = 760; // on paper, this makes the labels 7 pt
const HEIGHTS = { least: 350, whole: 820 };
const [LEGIBLE, LEAST_SCALE] = [15, 12]; // px per metre
const CROWDED = 20; // labels
const MOST_PARTS = 4

/**
 * A crowded plan is cut into parts, from left to right and then down, until its labels have room.
 * @param {Box} frame @param {Line[]} lines @returns {Box[]}
 */
function parts(frame, lines) {
  const [left, top, right, bottom] = frame;
  const scale = (/** @type {number} */ across, /** @type {number} */ down) => (
    fitted(WIDTH, HEIGHTS.whole, [0, 0, (right - left) / across, (bottom - top) / down]).scale);
  let [across, down] = [1, 1];
  while (lines.length > CROWDED && scale(across, down) < LEAST_SCALE) {
    const next = (right - left) / across / WIDTH > (bottom - top) / down / HEIGHTS.whole ? [across + 1, down] : [across, down + 1];
    if (next[0] * next[1] > MOST_PARTS) break;
    [across, down] = next;
  }
  const [dx, dy] = [(right - left) / across, (bottom - top) / down];
  const all = Array.from({ length: across * down }, (_, i) => {
    const [x, y] = [left + dx * (i % across), top + dy * Math.floor(i / across)];
    return [x, y, x + dx, y + dy];
  });
  return all.length > 1 ? all.filter((box) => lines.some((line) => clipped(line, box))) : all;
}

/**
 * Each is no larger than it takes to be legible. The last one has the key.
 * @param {Drawing} drawing @param {Box[]} frames @param {Content} key
 */
function figures(drawing, frames, key) {
  return frames.map((frame, i) => {
    const height = clamp((frame[3] - frame[1] + 1) * LEGIBLE + MARGIN, HEIGHTS.least, HEIGHTS.whole);
    return h(drawing.marks ? "figure.sketch" : "figure", drawing.still(frame, WIDTH, height).cloneNode(true),
      frames.length > 1 && h("figcaption", fill(T.run, { number: i + 1, count: frames.length })), i === frames.length - 1 && key);
  });
}

/** @param {Report} report @param {Storey} storey @param {boolean} withAreas @returns {Content} */
export function positionPlan(report, storey, withAreas) {
  const drawing = new Drawing(report, storey);
  drawing.labelling = "position";
  drawing.showAreas(withAreas);
  const bearing = drawing.runs.filter((run) => run.wall.status !== "non_bearing");
  return drawing.runs.length > 0 && figures(drawing, parts(storey.frame, bearing.length > CROWDED ? drawing.runs : []), legend(report));
}

/** @param {Report} report @param {Sketch} sketch @param {string} caption @returns {Content} */
export function sketchFigure(report, { storey, marks }, caption) {
  const corners = storey ? [storey.frame.slice(0, 2), storey.frame.slice(2)] : [];
  const points = [...corners, ...marks.flatMap(({ kind, start, end }) => (kind === "point" ? [start] : [start, end]))];
  const key = [marks.some(({ tone }) => tone !== "plain") && markLegend(report), caption && h("figcaption", caption)];
  return points.length > 0 && figures(new Drawing(report, storey, marks), parts(bounds(points), marks.filter(({ labels }) => labels[0])), key);
}
