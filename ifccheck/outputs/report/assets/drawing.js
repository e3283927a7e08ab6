// Draws the plan of one storey, for the screen and for paper.

const MOST_LABELS = 300;
const CUT_HEIGHT = 1.3; // m above the foot of a wall, where the plan cuts through doors and windows

const along = (run, distance) => run.start.map((value, i) => (
  +(value + (run.end[i] - value) * distance / (run.length || 1)).toFixed(3)));
const runPath = (run) => `M${run.start}L${run.end}`;

// The stretches of a run that the cut meets.
function solidPath(run) {
  const [, foot, , top] = bounds(run.outline.flat());
  const z = foot + Math.min(CUT_HEIGHT, (top - foot) / 2) + 1e-4;
  const crossings = run.outline.flatMap((ring) => ring.flatMap(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return y < z === nextY < z ? [] : [x + (nextX - x) * (z - y) / (nextY - y)];
  })).sort((a, b) => a - b);
  return crossings.map((x, i) => `${i % 2 ? "L" : "M"}${along(run, x)}`).join("") || runPath(run);
}

// The line styles that tell verdicts apart without colour.
const cue = (status, d) => d && svg(`path.cue.${status}`, { d });

function legend() {
  const sample = (tone, text) => h("span", svg("svg", { viewBox: "0 0 30 14" },
    svg(`path.sample.${tone}`, { d: "M0 7H30" }), cue(tone, "M0 7H30")), text);
  return h("div.legend",
    ["fail", "unverified", "conditional"].map((status) => sample(status, index.statuses[status])),
    index.bands.map((most, i) => sample(`pass${i}`, `${i ? "" : index.statuses.pass} ≤ ${most}`)),
    sample("non_bearing", index.statuses.non_bearing));
}

class Drawing {
  constructor(storey, labelOf) {
    this.labelOf = labelOf;
    this.runs = storey.walls.flatMap(runsOf).filter((run) => run.storey === storey); // worst first
    const slabs = item(storey.slabs);
    this.areas = slabs.flatMap(([, areas]) => areas).map(([guid, area, rings]) => ({ guid, area, rings }));
    this.areaLayer = svg("g.areas");
    this.chosenAreas = svg("g.chosen-areas");
    this.halo = svg("path.halo");
    this.overlay = svg("g");
    this.world = svg("g",
      slabs.map(([rings]) => svg("path.slab", { d: ringsPath(rings) })),
      this.areaLayer, this.chosenAreas, this.halo, this.wallLayer());
    this.node = svg("svg.plan", this.world, this.overlay);
  }

  // One path for each colour and thickness keeps a storey of thousands of walls quick.
  wallLayer() {
    const groups = new Map();
    const cues = { conditional: "", unverified: "", fail: "" };
    for (const run of [...this.runs].reverse()) {
      const { tone, status } = run.wall;
      const thickness = run.thickness.toFixed(2);
      const key = `${tone} ${thickness}`;
      if (!groups.has(key)) groups.set(key, { tone, thickness, whole: "", solid: "" });
      const solid = solidPath(run);
      groups.get(key).whole += runPath(run);
      groups.get(key).solid += solid;
      if (status in cues) cues[status] += solid;
    }
    this.strokes = [];
    const paths = (part) => [...groups.values()].map((group) => {
      const path = svg(`path.${part}.${group.tone}`, { d: group[part] });
      this.strokes.push([path, +group.thickness, group.tone === "non_bearing" ? 2 : 4]);
      return path;
    });
    return [paths("whole"), paths("solid"), Object.entries(cues).map(([status, d]) => cue(status, d))];
  }

  showAreas(shown) {
    const paths = new Map();
    const tints = new Map();
    for (const { guid, rings } of shown ? this.areas : []) {
      if (!tints.has(guid)) tints.set(guid, guid ? `tint${tints.size % 5}` : "lost");
      paths.set(tints.get(guid), (paths.get(tints.get(guid)) ?? "") + ringsPath(rings));
    }
    this.areaLayer.replaceChildren(...[...paths].map(([tint, d]) => svg(`path.${tint}`, { d })));
  }

  choose(wall) {
    this.chosen = this.runs.filter((run) => run.wall === wall);
    const areas = this.chosen.length && wall.guid ? this.areas.filter((area) => area.guid === wall.guid) : [];
    this.chosenArea = areas.reduce((sum, { area }) => sum + area, 0);
    this.chosenAreas.replaceChildren(...areas.map(({ rings }) => svg("path", { d: ringsPath(rings) })));
    this.halo.setAttribute("d", this.chosen.map(runPath).join(""));
  }

  // A view is the point at the centre, and pixels per metre.
  static fitted(width, height, [left, top, right, bottom] = index.frame) {
    const scale = Math.min((width - 90) / (right - left + 1), (height - 90) / (bottom - top + 1), 90);
    return { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.max(scale, 1e-3) };
  }

  draw(view, width, height) {
    const { scale } = view;
    const [dx, dy] = [width / 2 - view.x * scale, height / 2 - view.y * scale];
    this.toPage = ([x, y]) => [x * scale + dx, y * scale + dy];
    this.toWorld = ([x, y]) => [(x - dx) / scale, (y - dy) / scale];
    this.sees = (point) => this.toPage(point).every((value, i) => value >= 0 && value <= [width, height][i]);
    this.node.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.world.setAttribute("transform", `translate(${dx} ${dy}) scale(${scale})`);
    const thinning = clamp(scale / 8, 0.3, 1);
    for (const [path, thickness, least] of this.strokes) {
      path.setAttribute("stroke-width", Math.max(thickness, least * thinning / scale));
    }
    this.node.classList.toggle("far", scale < 5);
    this.halo.setAttribute("stroke-width", (this.chosen?.[0]?.thickness ?? 0) + 11 / scale);
    const outside = new Set(this.runs.filter((run) => !inFrame(run.start) && !this.sees(run.start)).map((run) => run.wall));
    const remarks = present([
      this.chosenArea > 0 && `${T.tributary} ${fixed(this.chosenArea, 1)} m²`,
      outside.size > 0 && fill(T.outside, { count: outside.size }),
    ]);
    this.overlay.replaceChildren(...this.labels(scale), scaleBar(scale, height), compass(width, height),
      svg("text.remark", { x: 16, y: 22 }, remarks.join(" · ")));
  }

  // Beside each wall, the worst first, wherever there is room.
  labels(scale) {
    const taken = [];
    const labels = [];
    for (const run of [...this.chosen ?? [], ...this.runs.filter((other) => !this.chosen?.includes(other))]) {
      const text = this.labelOf(run.wall);
      const size = text.length * 5.6 + 4;
      if (!text || run.length * scale < size * 0.7 || !this.sees(along(run, run.length / 2))) continue;
      let angle = Math.atan2(run.end[1] - run.start[1], run.end[0] - run.start[0]);
      if (angle > 1.5) angle -= Math.PI;
      else if (angle < -1.65) angle += Math.PI;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const gap = Math.max(run.thickness * scale, 4) / 2 + 9;
      const reach = [(Math.abs(cos) * size + Math.abs(sin) * 11) / 2, (Math.abs(sin) * size + Math.abs(cos) * 11) / 2];
      const spot = [[0.5, 1], [0.5, -1], [0.3, 1], [0.7, -1]].map(([share, side]) => {
        const [x, y] = this.toPage(along(run, run.length * share));
        return [x + sin * gap * side, y - cos * gap * side, ...reach];
      }).find(([x, y, w, v]) => taken.every((o) => Math.abs(o[0] - x) > o[2] + w || Math.abs(o[1] - y) > o[3] + v));
      if (!spot) continue;
      taken.push(spot);
      const transform = `translate(${spot[0]} ${spot[1]}) rotate(${angle * 180 / Math.PI})`;
      if (labels.push(svg(`text.label.${run.wall.status}`, { transform }, text)) === MOST_LABELS) break;
    }
    return labels;
  }

  // The wall nearest to a point of the page, so that thin walls need no steady hand.
  wallAt(point, scale) {
    const [x, y] = this.toWorld(point);
    let [best, least] = [null, 10 / scale];
    for (const { wall, start, end, length, thickness } of this.runs) {
      const [ux, uy] = [end[0] - start[0], end[1] - start[1]];
      const share = clamp(((x - start[0]) * ux + (y - start[1]) * uy) / (length * length || 1), 0, 1);
      const distance = Math.hypot(start[0] + ux * share - x, start[1] + uy * share - y) - thickness / 2;
      if (distance < least) [best, least] = [wall, distance];
    }
    return best;
  }
}

const inFrame = (point) => point.every((value, i) => value >= index.frame[i] && value <= index.frame[i + 2]);

function scaleBar(scale, height) {
  const decade = 10 ** Math.floor(Math.log10(130 / scale));
  const metres = [5, 2, 1].map((step) => step * decade).find((length) => length * scale <= 130.001);
  const length = metres * scale;
  return svg("g.scale", { transform: `translate(16 ${height - 14})` },
    svg("path", { d: `M0 -5V0H${length}V-5M${length / 2} 0V-3` }),
    svg("text", { x: length + 6 }, `${fixed(metres, metres < 1 ? 2 : 0)} m`));
}

// The model's Y axis, which need not be north.
function compass(width, height) {
  return svg("g.scale", { transform: `translate(${width - 28} ${height - 22}) rotate(${index.angle})` },
    svg("path", { d: "M0 10V-8M-3.5 -2L0 -8L3.5 -2" }), svg("text", { y: -11, "text-anchor": "middle" }, "Y"));
}
