// The elevation of one straight run of a wall, with its piers, loads and dimensions.

import { h, svg } from "./dom.js";
import { bounds, ringsPath } from "./geometry.js";
import { T, fixed, level, prose } from "./words.js";

/** @import { Content, Pier, Reactions, Run } from "./types.js" */

const ELEVATION = { width: 600, left: 52, right: 52, mostHeight: 105, loads: 46, dimensions: 54 };

/** How a run is laid across the drawing. @param {Run} run */
function layoutOf(run) {
  const { width, left, right, mostHeight } = ELEVATION;
  const [x0, z0, x1, z1] = bounds(run.outline.flat());
  const scale = Math.min((width - left - right) / (x1 - x0 || 1), mostHeight / (z1 - z0 || 1));
  return { x0, z0, x1, z1, scale, X: (/** @type {number} */ x) => +((width - (x1 - x0) * scale) / 2 + (x - x0) * scale).toFixed(1) };
}

/** What the slabs bring to a run, lined up with its elevation. @param {Run} run @param {Reactions} reactions */
export function reactionChart(run, { tributary, plate }) {
  const { X } = layoutOf(run);
  const [low, high] = [Math.min(0, ...plate), Math.max(1e-9, ...tributary, ...plate)];
  const Y = (/** @type {number} */ load) => +(6 + 44 * (high - load) / (high - low)).toFixed(1);
  const curve = (/** @type {number[]} */ loads) => loads.map((load, i) => `V${Y(load)}H${X(run.length * (i + 1) / loads.length)}`).join("");
  const shape = (/** @type {string} */ name, /** @type {number[]} */ loads) => loads.length > 0 && svg(`path.${name}`, { d: `M${X(0)} ${Y(0)}${curve(loads)}V${Y(0)}` });
  const key = (/** @type {string} */ name, /** @type {string} */ title, /** @type {number[]} */ loads) => loads.length > 0 && [
    " ", svg("svg.key", { viewBox: "0 0 20 8" }, svg(`path.${name}`, { d: "M0 4H20" })), `${title}, max ${fixed(Math.max(...loads), 1)}`];
  return high > 0.05 && h("figure.reactions.tail",
    svg("svg.elevation", { viewBox: `0 0 ${ELEVATION.width} 56`, role: "img", "aria-label": T.reactions },
      shape("by-plate", plate), shape("by-areas", tributary), svg("path.dimension", { d: `M${X(0)} ${Y(0)}H${X(run.length)}` }),
      [high, Y(low) - Y(0) > 9 ? low : null, 0].map((load) => load !== null && svg("text.level", { x: X(0) - 8, y: Y(load) + 3 }, fixed(load, load ? 1 : 0)))),
    h("figcaption", prose(T.reactions), ":", key("by-areas", T.by_areas, tributary), key("by-plate", T.by_plate, plate)));
}

/** @param {Run} run */
export function elevation(run) {
  const { piers } = run;
  const { width, loads, dimensions } = ELEVATION;
  const { x0, z0, x1, z1, scale, X } = layoutOf(run);
  const top = piers.length ? loads : 12;
  const Y = (/** @type {number} */ z) => +(top + (z1 - z) * scale).toFixed(1);
  /** @param {number} x @param {number} y @param {string} content */
  const text = (x, y, content, classes = "") => svg(`text${classes}`, { x, y }, content);
  /** @param {string} content @param {number} from @param {number} to */
  const fits = (content, from, to) => content.length * 5.4 < X(to) - X(from) + 4;
  const d = ringsPath(run.outline.map((ring) => ring.map(([x, z]) => [X(x), Y(z)])));
  const heaviest = Math.max(...piers.map((pier) => pier.g + pier.q), 1e-9);

  // Labels that do not all fit inside their piers go below the wall.
  const crowded = !piers.every((pier) => fits(pier.label, pier.start, pier.end));
  const written = { labels: -Infinity, loads: -Infinity }; // where the last text of each line ends
  /** @param {"labels" | "loads"} line @param {number} x @param {string} content */
  function hasRoom(line, x, content) {
    const half = content.length * 3;
    if (x - half < written[line]) return false;
    written[line] = x + half;
    return true;
  }

  /** @param {Pier} pier @returns {Content} */
  function pierShape(pier) {
    const [x, y] = [(X(pier.start) + X(pier.end)) / 2, (Y(pier.foot) + Y(pier.top)) / 2];
    const tall = Y(pier.foot) - Y(pier.top) > 26;
    return [
      svg(`path.pier.${pier.tone}`, { d: `M${X(pier.start)} ${Y(pier.foot)}H${X(pier.end)}V${Y(pier.top)}H${X(pier.start)}Z` }),
      crowded ? hasRoom("labels", x, pier.label) && text(x, Y(z0) + 11, pier.label, ".strong") : text(x, tall ? y - 2 : y + 3, pier.label, ".strong"),
      tall && pier.ratio !== null && fits(pier.percent, pier.start, pier.end) && text(x, y + 11, pier.percent),
    ];
  }

  /** @param {Pier} pier @returns {Content} */
  function load(pier) {
    const total = pier.g + pier.q;
    if (total <= 0) return null;
    const [from, to, base] = [X(pier.start), X(pier.end), top - 4];
    const rise = 7 + 22 * total / heaviest;
    const count = Math.max(1, Math.round((to - from) / 16));
    const arrows = Array.from({ length: count }, (_, i) => (
      `M${from + (to - from) * (i + 0.5) / count} ${base - rise}V${base}m-2 -4l2 4l2 -4`));
    const figure = fixed(total, 1);
    return [
      svg("rect.load", { x: from, y: base - rise, width: to - from, height: rise }),
      svg("path.arrows", { d: `M${from} ${base - rise}H${to}${arrows.join("")}` }),
      hasRoom("loads", (from + to) / 2, figure) && text((from + to) / 2, base - rise - 4, figure),
    ];
  }

  /** @param {number[]} marks @param {number} y */
  function chain(marks, y) {
    const stops = marks.sort((a, b) => a - b).filter((mark, i) => !i || mark - marks[i - 1] > 0.005);
    return [
      svg("path.dimension", { d: `M${X(x0) - 4} ${y}H${X(x1) + 4}${stops.map((x) => `M${X(x)} ${y - 4}v8m-2.5 -1.5l5 -5`).join("")}` }),
      stops.slice(1).map((to, i) => {
        const figure = fixed(to - stops[i], 2);
        return fits(figure, stops[i], to) && text((X(stops[i]) + X(to)) / 2, y - 4, figure);
      }),
    ];
  }

  const marks = [x0, x1, ...piers.flatMap((pier) => [pier.start, pier.end])];
  const divided = marks.some((x) => x > x0 + 0.005 && x < x1 - 0.005);
  const side = X(x1) + 20;
  const height = Y(z0) + dimensions - (divided ? 0 : 20) + (crowded ? 8 : 0);
  return svg("svg.elevation", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": T.elevation },
    svg("path.face", { d }), piers.map(pierShape), svg("path.edge", { d }), piers.map(load),
    divided && chain(marks, height - 32), chain([x0, x1], height - 12),
    svg("path.dimension", { d: `M${side} ${Y(z0) + 4}V${Y(z1) - 4}${[z0, z1].map((z) => `M${side - 4} ${Y(z)}h8m-6.5 2.5l5 -5`).join("")}` }),
    svg("text", { transform: `translate(${side + 14} ${(Y(z0) + Y(z1)) / 2}) rotate(-90)` }, fixed(z1 - z0, 2)),
    text(X(x0) - 8, Y(z0) + 3, level(z0), ".level"),
    Y(z0) - Y(z1) > 10 && text(X(x0) - 8, Y(z1) + 3, level(z1), ".level"));
}
