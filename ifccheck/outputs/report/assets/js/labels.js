// Writes beside the lines and points of a plan, wherever there is room. All in pixels.

import { svg } from "./dom.js";
import { along, clipped, lengthOf, middleOf } from "./geometry.js";
import { prose } from "./words.js";

/** @import { Line, Point } from "./geometry.js" */
/** @typedef {Line & {width: number}} Stroke */
/**
 * The first of `texts` that has room is written. `texts` is asked when its turn comes, and `done` is told the choice.
 * One that is `shy` is rather left out than written over a line.
 * @typedef {Stroke & {texts: () => string[], classes: string, shy?: boolean, done?: (text: string) => void}} Wish
 */

const MOST_LABELS = 500;
const [LETTER, HEIGHT] = [5.7, 11];

/** Boxes are a centre, half a width and half a height. @param {number[]} box @param {number[][]} boxes */
const isFree = ([x, y, w, v], boxes) => boxes.every((box) => Math.abs(box[0] - x) > box[2] + w || Math.abs(box[1] - y) > box[3] + v);

/** @param {Stroke} stroke */
const boxOf = (stroke) => [...middleOf(stroke), ...stroke.start.map((value, i) => Math.max(Math.abs(stroke.end[i] - value), stroke.width) / 2)];

/** Where a text could stand, the best place first. @param {Stroke} stroke @param {number} size @param {Point} centre */
function places(stroke, size, centre) {
  const [[x, y], length] = [stroke.start, lengthOf(stroke)];
  if (length < 1) {
    const [dx, dy] = [(stroke.width + size) / 2 + 2, (stroke.width + HEIGHT) / 2 + 2];
    const around = [[dx, 0], [-dx, 0], [0, -dy], [0, dy], [dx, -dy], [-dx, -dy], [dx, dy], [-dx, dy]];
    return { angle: 0, spots: around.map(([u, v]) => [x + u, y + v, size / 2, HEIGHT / 2]) };
  }
  let angle = Math.atan2(stroke.end[1] - y, stroke.end[0] - x);
  if (angle > 1.5) angle -= Math.PI;
  else if (angle < -1.65) angle += Math.PI;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const gap = stroke.width / 2 + 9;
  const reach = [(Math.abs(cos) * size + Math.abs(sin) * HEIGHT) / 2, (Math.abs(sin) * size + Math.abs(cos) * HEIGHT) / 2];
  const outwards = (x - centre[0]) * sin - (y - centre[1]) * cos < -10 ? -1 : 1;
  const spots = [0.5, 0.35, 0.65, 0.2, 0.8].flatMap((share) => [outwards, -outwards].map((side) => {
    const [u, v] = along(stroke, length * share);
    return [u + sin * gap * side, v - cos * gap * side, ...reach];
  }));
  return { angle, spots };
}

/**
 * @param {Wish[]} wishes The most important first.
 * @param {Stroke[]} obstacles
 * @param {number[]} size Of the drawing.
 * @param {number} overhang How many times as long as its line the last of its texts may be.
 */
export function placeLabels(wishes, obstacles, size, overhang) {
  /** @type {number[][]} */
  const taken = [];
  /** @template {Stroke} S @param {S[]} strokes */
  const visible = (strokes) => strokes.flatMap((stroke) => {
    const part = clipped(stroke, [0, 0, ...size]);
    return part ? { ...stroke, ...part } : [];
  });
  const boxes = visible(obstacles).map(boxOf);
  const fits = (/** @type {number[]} */ spot) => size.every((extent, i) => spot[i] >= spot[i + 2] && spot[i] + spot[i + 2] <= extent);
  return visible(wishes).slice(0, MOST_LABELS).map((wish) => {
    const [texts, length] = [wish.texts().filter(Boolean), lengthOf(wish)];
    const [x, y, w, v] = boxOf(wish);
    const reach = (texts[0]?.length ?? 0) * LETTER + 2 * HEIGHT;
    const near = boxes.filter((box) => !isFree([x, y, w + reach, v + reach], [box]));
    for (const [i, text] of texts.entries()) {
      const [width, last] = [text.length * LETTER + 4, i === texts.length - 1];
      if (length >= 1 && length * (last ? overhang : 1.15) < width) continue;
      const { angle, spots } = places(wish, width, [size[0] / 2, size[1] / 2]);
      const open = spots.filter((spot) => fits(spot) && isFree(spot, taken));
      const crossed = (/** @type {number[]} */ spot) => near.filter((box) => !isFree(spot, [box])).length;
      const spot = open.find((each) => isFree(each, near)) ?? (last && !wish.shy && open.sort((a, b) => crossed(a) - crossed(b))[0]);
      if (!spot) continue;
      taken.push(spot);
      wish.done?.(text);
      const transform = `translate(${spot[0].toFixed(1)} ${spot[1].toFixed(1)}) rotate(${(angle * 180 / Math.PI).toFixed(1)})`;
      return svg(`text.label.${wish.classes}`, { transform }, prose(text, (part) => svg("tspan.index", part)));
    }
    return null;
  });
}
