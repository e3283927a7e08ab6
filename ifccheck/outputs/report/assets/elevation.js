// The elevation of one straight run of a wall, with its piers, loads and dimensions.

const ELEVATION = { width: 600, left: 52, right: 52, mostHeight: 170, loads: 50, dimensions: 54 };

// In a wall that fails for want of any resistance, the piers without a utilisation are the cause.
const pierSeverity = (pier, wall) => pier.ratio ?? (wall.ratio === null ? severityOf(wall) : -1);

function elevation(run, piers) {
  const { width, left, right, mostHeight, loads, dimensions } = ELEVATION;
  const [x0, z0, x1, z1] = bounds(run.outline.flat());
  const scale = Math.min((width - left - right) / (x1 - x0 || 1), mostHeight / (z1 - z0 || 1));
  const top = piers.length ? loads : 12;
  const X = (x) => +((width - (x1 - x0) * scale) / 2 + (x - x0) * scale).toFixed(1);
  const Y = (z) => +(top + (z1 - z) * scale).toFixed(1);
  const text = (x, y, content, classes = "") => svg(`text${classes}`, { x, y }, content);
  const fits = (content, from, to) => content.length * 5.4 < X(to) - X(from) + 4;
  const d = ringsPath(run.outline.map((ring) => ring.map(([x, z]) => [X(x), Y(z)])));
  const heaviest = Math.max(...piers.map((pier) => pier.g + pier.q), 1e-9);

  // Labels that do not all fit inside their piers go below the wall.
  const crowded = !piers.every((pier) => fits(pier.label, pier.start, pier.end));
  const written = { labels: -Infinity, loads: -Infinity }; // where the last text of each line ends
  function hasRoom(line, x, content) {
    const half = content.length * 3;
    if (x - half < written[line]) return false;
    written[line] = x + half;
    return true;
  }

  function pierShape(pier) {
    const tone = pierSeverity(pier, run.wall) > 1 ? "fail" : pier.ratio === null ? "non_bearing" : run.wall.status === "fail" ? "pass" : run.wall.tone;
    const [x, y] = [(X(pier.start) + X(pier.end)) / 2, (Y(pier.foot) + Y(pier.top)) / 2];
    const tall = Y(pier.foot) - Y(pier.top) > 26;
    return [
      svg(`path.pier.${tone}`, { d: `M${X(pier.start)} ${Y(pier.foot)}H${X(pier.end)}V${Y(pier.top)}H${X(pier.start)}Z` }),
      crowded ? hasRoom("labels", x, pier.label) && text(x, Y(z0) + 11, pier.label, ".strong") : text(x, tall ? y - 2 : y + 3, pier.label, ".strong"),
      tall && pier.ratio !== null && fits(pier.percent, pier.start, pier.end) && text(x, y + 11, pier.percent),
    ];
  }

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
