// The data that data.py wrote, and the helpers that build elements. Text only ever becomes text nodes.

const blocks = [...document.querySelectorAll('script[type="application/json"]')];
const index = JSON.parse(blocks.pop().textContent);
const T = index.texts;
const parsedPages = [];

function item(number) {
  const page = Math.floor(number / index.pageRows);
  parsedPages[page] ??= JSON.parse(blocks[page].textContent);
  return parsedPages[page][number % index.pageRows];
}

const storeys = index.storeys.map(([name, level, slabs], id) => ({ id, name, level, slabs, walls: [] }));
const walls = index.walls.map((row, i) => {
  const [name, guid, anchor, material, inStoreys, status, tone, rank, ratio, percent,
    cause, thickness, formwork, calculated, rested, shape, detail] = row;
  return {
    number: i + 1, name: name || T.unnamed, guid, anchor, material, storeys: inStoreys.map((id) => storeys[id]),
    status, tone, rank, ratio, percent, cause, thickness, formwork, calculated,
    assumptions: index.rested[rested], shape, detail,
  };
});
const severityOf = (wall) => wall.ratio ?? (wall.status === "fail" ? Number.MAX_VALUE : -1);
const byRank = (a, b) => a.rank - b.rank;
for (const wall of [...walls].sort(byRank)) for (const storey of wall.storeys) storey.walls.push(wall);

// A bare GlobalId also finds the first of the walls that share it.
const wallsByLink = new Map([...walls].reverse().flatMap((wall) => [[wall.guid, wall], [wall.anchor, wall]]));
wallsByLink.delete("");

const runsOf = (wall) => item(wall.shape).map(([storey, start, end, thickness, outline]) => ({
  wall, storey: storeys[storey], start, end, thickness, outline,
  length: Math.hypot(end[0] - start[0], end[1] - start[1]),
}));

function detailOf(wall) {
  const [verdict, formwork, loads, origins, piers, remedies] = item(wall.detail);
  return {
    verdict: verdictOf(verdict), formwork, loads, origins, remedies,
    piers: piers.map(([label, run, start, end, foot, top, g, q, ratio, percent]) => (
      { label, run, start, end, foot, top, g, q, ratio, percent })),
  };
}

function verdictOf([status, message, standard, ratio, percent, inputs, values, limits, parts, notes, unconfirmed, assumptions]) {
  return {
    status, message: item(message), standard: item(standard), ratio, percent,
    inputs: inputs.map(item), values: values.map(item), limits: limits.map(item), parts: parts.map(partOf),
    notes: item(notes), unconfirmed: item(unconfirmed), assumptions: item(assumptions),
  };
}

function partOf([steps, head, pier, earlier, demand, capacity, ratio, percent, passed, governs]) {
  if (head === undefined) return { steps, title: T.other_steps };
  const [title, combination] = item(head);
  return {
    steps, title, combination, pier, demand, capacity, ratio, percent, passed, governs,
    isCheck: true, earlier: earlier === null ? null : item(earlier),
  };
}

const $ = (id) => document.getElementById(id);
const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

// `spec` is a tag with classes, "td.right.muted". A plain object after it holds attributes and `on…` listeners.
function builder(create) {
  return (spec, ...children) => {
    const [tag, ...classes] = spec.split(".");
    const node = create(tag);
    if (classes.length) node.setAttribute("class", classes.join(" "));
    if (children[0]?.constructor === Object) {
      for (const [name, value] of Object.entries(children.shift())) {
        if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
        else node.setAttribute(name, value);
      }
    }
    return appended(node, children);
  };
}

function appended(node, children) {
  for (const child of children) {
    if (Array.isArray(child)) appended(node, child);
    else if (child || child === 0) node.append(child);
  }
  return node;
}

const h = builder((tag) => document.createElement(tag));
const svg = builder((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));

const fill = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
const decimalMark = document.documentElement.lang === "de" ? "," : ".";
const fixed = (value, places) => value.toFixed(places).replace(/^-(?=[0.]+$)/, "").replace(".", decimalMark).replace("-", "−");
const level = (z) => (Math.abs(z) < 0.005 ? "±" : z > 0 ? "+" : "") + fixed(z, 2);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// Indices and powers, as notation.py marks them.
function maths(text) {
  return text.split(/(_[\p{L}\d∞]+(?:,[\p{L}\d∞]+)*|\^(?:\([^()]*\)|\d+(?:[.,]\d+)?))/u).map((part, i) => {
    if (i % 2 === 0) return part;
    return part[0] === "_" ? h("sub", part.slice(1)) : h("sup", part.slice(1).replace(/[() ]/g, ""));
  });
}

// Sentences may quote users' names, so only a lone letter with a short index counts as a symbol.
function prose(text) {
  return text.split(/(?<=(?:^|[\s(])\p{L})_([A-Za-z]{1,3})(?=$|[\s.,:;)])/u).map((part, i) => (i % 2 ? h("sub", part) : part));
}

const statusTag = (status) => h(`span.status.${status}`, index.statuses[status]);
const wallTitle = (wall) => [h("span.number", wall.number), " ", wall.name];
const wallLink = (wall, ...content) => h("a", { href: `#${wall.anchor}` }, content);
const openWall = (wall) => { location.hash = wall.anchor; };

function meter(ratio, percent, tone) {
  const bar = h("i");
  bar.style.width = `${clamp(ratio ?? 0, 0, 1) * 100}%`;
  return h(`span.meter.${tone}`, ratio !== null && h("span", bar), h("b", percent));
}

function table(classes, head, rows) {
  return h(`table.${classes}`, head && h("thead", h("tr", head)), h("tbody", rows));
}

function bounds(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x); box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x); box[3] = Math.max(box[3], y);
  }
  return box;
}

const ringsPath = (rings) => rings.map((ring) => `M${ring.join("L")}Z`).join("");
