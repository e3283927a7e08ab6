// Draws the plan of one storey, for the screen and for paper.

const MOST_LABELS = 400;
const CUT_HEIGHT = 1.3; // m above the foot of a wall, where the plan cuts through doors and windows

const along = (run, distance) => run.start.map((value, i) => (
  +(value + (run.end[i] - value) * distance / (run.length || 1)).toFixed(3)));
const totalArea = (areas) => areas.reduce((sum, { area }) => sum + area, 0);
const runPath = (run) => `M${run.start}L${run.end}`;

// Where an outline crosses the line on which coordinate `axis` is `at`, in order.
function crossings(outline, axis, at) {
  return outline.flatMap((ring) => ring.flatMap((a, i) => {
    const b = ring[(i + 1) % ring.length];
    return a[axis] < at === b[axis] < at ? [] : [a[1 - axis] + (b[1 - axis] - a[1 - axis]) * (at - a[axis]) / (b[axis] - a[axis])];
  })).sort((a, b) => a - b);
}

// A run without its openings. Where the wall merely ends below the cut, as at eaves, it is no opening.
function solidPath(run) {
  const z = bounds(run.outline.flat())[1] + CUT_HEIGHT + 1e-4;
  const stops = [0, ...crossings(run.outline, 1, z), run.length];
  let d = `M${run.start}`;
  for (let i = 0; i < stops.length; i += 2) {
    const [from, to] = [stops[i], stops[i + 1]];
    if (to - from > 0.01 && crossings(run.outline, 0, (from + to) / 2).at(-1) > z) d += `L${along(run, from)}M${along(run, to)}`;
  }
  return `${d}L${run.end}`;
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
    this.lostArea = shown ? totalArea(this.areas.filter(({ guid }) => !guid)) : 0;
    for (const { guid, rings } of shown ? this.areas : []) {
      if (!tints.has(guid)) tints.set(guid, guid ? `tint${tints.size % 5}` : "lost");
      paths.set(tints.get(guid), (paths.get(tints.get(guid)) ?? "") + ringsPath(rings));
    }
    this.areaLayer.replaceChildren(...[...paths].map(([tint, d]) => svg(`path.${tint}`, { d })));
  }

  choose(wall) {
    this.chosen = this.runs.filter((run) => run.wall === wall);
    const areas = this.chosen.length && wall.guid ? this.areas.filter((area) => area.guid === wall.guid) : [];
    this.chosenArea = totalArea(areas);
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
    this.halo.setAttribute("stroke-width", Math.max(this.chosen?.[0]?.thickness ?? 0, 4 / scale) + 5 / scale);
    const outside = new Set(this.runs.filter((run) => !inFrame(run.start) && !this.sees(run.start)).map((run) => run.wall));
    const remarks = present([
      this.chosenArea > 0 && `${T.tributary} ${fixed(this.chosenArea, 1)} m²`,
      outside.size > 0 && fill(T.outside, { count: outside.size }),
    ]);
    this.overlay.replaceChildren(...this.labels(scale), scaleBar(scale, height), compass(width, height),
      svg("text.remark", { x: 16, y: 22 }, remarks.join(" · "),
        this.lostArea >= 0.05 && svg("tspan.lost", { dx: remarks.length ? 12 : 0 }, `${T.no_path} ${fixed(this.lostArea, 1)} m²`)));
  }

  // Beside each wall, the worst first, wherever there is room.
  labels(scale) {
    const taken = [];
    const labels = [];
    const seen = this.runs.filter((run) => this.sees(along(run, run.length / 2)));
    const walled = seen.map((run) => [
      ...this.toPage(along(run, run.length / 2)),
      ...run.start.map((value, i) => Math.max(Math.abs(run.end[i] - value), run.thickness) * scale / 2)]);
    const isChosen = (run) => run.wall === this.chosen?.[0]?.wall;
    for (const run of seen.sort((a, b) => isChosen(b) - isChosen(a)).slice(0, MOST_LABELS)) {
      const text = this.labelOf(run.wall);
      const size = text.length * 5.6 + 4;
      if (!text || run.length * scale < size * 0.7) continue;
      let angle = Math.atan2(run.end[1] - run.start[1], run.end[0] - run.start[0]);
      if (angle > 1.5) angle -= Math.PI;
      else if (angle < -1.65) angle += Math.PI;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const gap = Math.max(run.thickness * scale, 4) / 2 + 10;
      const reach = [(Math.abs(cos) * size + Math.abs(sin) * 11) / 2, (Math.abs(sin) * size + Math.abs(cos) * 11) / 2];
      const [left, top, right, bottom] = index.frame;
      const outwards = (run.start[0] - (left + right) / 2) * sin - (run.start[1] - (top + bottom) / 2) * cos < -1 ? -1 : 1;
      const spots = [0.5, 0.35, 0.65].flatMap((share) => [outwards, -outwards].map((side) => {
        const [x, y] = this.toPage(along(run, run.length * share));
        return [x + sin * gap * side, y - cos * gap * side, ...reach];
      })).filter((spot) => isFree(spot, taken));
      const spot = spots.find((free) => isFree(free, walled)) ?? (scale > 10 && spots[0]);
      if (!spot) continue;
      taken.push(spot);
      const transform = `translate(${spot[0]} ${spot[1]}) rotate(${angle * 180 / Math.PI})`;
      labels.push(svg(`text.label.${run.wall.status}`, { transform }, text));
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

// Boxes are a centre, half a width and half a height.
const isFree = ([x, y, w, v], boxes) => boxes.every((box) => Math.abs(box[0] - x) > box[2] + w || Math.abs(box[1] - y) > box[3] + v);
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
