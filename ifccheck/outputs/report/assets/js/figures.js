// Plans that stand still: position plans on paper, and the sketches of verdicts.

import { h } from "./dom.js";
import { Drawing, fitted, legend } from "./drawing.js";
import { bounds } from "./geometry.js";

/** @import { Box } from "./geometry.js" */
/** @import { Report } from "./model.js" */
/** @import { Sketch, Storey } from "./types.js" */

const WIDTH = 760; // on paper, this makes the labels 7 pt
const HEIGHTS = { half: 370, whole: 820 };
const LEGIBLE = 22; // px per metre

/** Two plans share a sheet if that leaves them legible. @param {Drawing} drawing @param {Box} frame */
const still = (drawing, frame) => (
  drawing.still(frame, WIDTH, fitted(WIDTH, HEIGHTS.half, frame).scale > LEGIBLE ? HEIGHTS.half : HEIGHTS.whole));

/** @param {Report} report @param {Storey} storey @param {boolean} withAreas */
export function positionPlan(report, storey, withAreas) {
  const drawing = new Drawing(report, storey);
  drawing.labelling = "position";
  drawing.showAreas(withAreas);
  return drawing.runs.length > 0 && h("figure", still(drawing, storey.frame), legend(report));
}

/** @param {Report} report @param {Sketch} sketch @param {string} caption */
export function sketchFigure(report, { storey, marks }, caption) {
  const drawing = new Drawing(report, storey, marks);
  const corners = storey ? [storey.frame.slice(0, 2), storey.frame.slice(2)] : [];
  const points = [...corners, ...marks.flatMap(({ kind, start, end }) => (kind === "point" ? [start] : [start, end]))];
  const rated = marks.some(({ tone }) => tone !== "plain");
  return points.length > 0 && h("figure.sketch", still(drawing, bounds(points)),
    rated && legend(report, ["fail", "pass"]), caption && h("figcaption", caption));
}
