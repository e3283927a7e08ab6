// One wall's verdict and calculation as a flat list of blocks, which the panel shows and sheets.js breaks into pages.

const section = (title, ...content) => (present(content).length ? [h("h3", title), content] : []);
const lines = (texts) => texts.length > 0 && table("lines", null, texts.map((text) => h("tr", h("td", prose(text)))));
const rightHead = (...content) => h("th.right", content);
const figureCell = (value, places) => h("td.right", fixed(value, places));

// `paper` is null on screen. On paper it remembers which wall first showed each formwork.
function wallBlocks(wall, paper) {
  const detail = detailOf(wall);
  return present([
    h("p.facts", present([wall.storeys.map((storey) => storey.name).join(", "), wall.material]).join(" · "), " ", h("code", wall.guid)),
    verdictBox(detail.verdict, wall.tone),
    section(T.remedies, remedyBlocks(detail.remedies, paper)),
    section(T.elevation, elevationBlocks(wall, detail.piers, paper)),
    section(T.origins, originTable(wall, detail)),
    calculation(detail.verdict, wall.tone, paper),
    detail.formwork !== null && formworkBlocks(wall, detail.formwork, paper),
  ]);
}

function verdictBox(verdict, tone) {
  return h(`div.verdict.${tone}`,
    h("div", statusTag(verdict.status), h("span.muted", verdict.standard),
      verdict.ratio !== null && meter(verdict.ratio, verdict.percent, tone)),
    h("p", prose(verdict.message)));
}

function remedyBlocks(remedies, paper) {
  if (!remedies.length) return null;
  const rows = remedies.map(([text, project, ratio, percent]) => {
    const code = h("pre", project.trim());
    return h("tr",
      h("td", prose(item(text)), !paper && h("div.snippet", code, h("button", { onclick: (event) => copy(project, code, event.target) }, T.copy))),
      h("td.right", ratio !== null && `→ ${percent}`));
  });
  return [!paper && h("p.hint", T.about_remedies), table("remedies", null, rows)];
}

async function copy(text, code, button) {
  getSelection().selectAllChildren(code); // where the clipboard is refused, Ctrl+C is all that is left to do
  const done = await navigator.clipboard?.writeText(text).then(() => true, () => false) || document.execCommand("copy");
  if (!done) return;
  button.textContent = T.copied;
  setTimeout(() => { button.textContent = T.copy; }, 1500);
}

// A curved wall has dozens of runs: the worst few are drawn, and the screen folds the others away.
const MOST_ELEVATIONS = 3;

function elevationBlocks(wall, piers, paper) {
  const runs = runsOf(wall);
  const figures = runs.map((run, i) => ({ run, i, piers: piers.filter((pier) => pier.run === i) }))
    .filter(({ run }) => run.outline.length);
  const severity = (figure) => Math.max(-2, ...figure.piers.map((pier) => pierSeverity(pier, wall)));
  const drawn = [...figures].sort((a, b) => severity(b) - severity(a)).slice(0, MOST_ELEVATIONS);
  const name = ({ run, i }) => `${fill(T.run, { number: i + 1, count: runs.length })}, ${run.storey.name}`;
  return [
    figures.map((figure) => {
      const caption = present([runs.length > 1 && name(figure), figure.piers.length > 0 && T.elevation_key]).join(". ");
      const draw = () => h("figure", elevation(figure.run, figure.piers), h("figcaption", prose(caption)));
      return drawn.includes(figure) ? draw() : !paper && fold(name(figure), draw);
    }),
    piers.length > 1 && table("piers",
      [h("th", T.pier), rightHead(`${T.length} [m]`), rightHead(`${T.height} [m]`),
        rightHead(maths("g_k [kN/m]")), rightHead(maths("q_k [kN/m]")), rightHead(T.utilization)],
      piers.map((pier) => h(pierSeverity(pier, wall) > 1 ? "tr.bad" : "tr", h("td", pier.label), figureCell(pier.end - pier.start, 2),
        figureCell(pier.top - pier.foot, 2), figureCell(pier.g, 1), figureCell(pier.q, 1), h("td.right", pier.percent)))),
  ];
}

// Its content is built when it is first opened.
function fold(summary, content, open = false) {
  const details = h("details", h("summary", summary));
  const build = () => details.children.length === 1 && details.append(...present([content()]));
  details.addEventListener("toggle", build);
  if (open) build();
  details.open = open;
  return details;
}

function originTable(wall, { origins, loads }) {
  if (!loads.some(Boolean)) return null;
  const total = (title, g, q) => h("tr.total", h("td", title), figureCell(g, 1), figureCell(q, 1));
  const rows = origins.map(([guid, name, kind, g, q]) => {
    // Of walls that share a GlobalId, the load came from one with this name, and not from the wall itself.
    const twins = kind === "wall" && wallsByLink.get(guid);
    const above = twins && (twins.anchor.includes("/")
      ? walls.find((other) => other.guid === guid && other !== wall && other.name === (name || T.unnamed)) : twins);
    return h("tr", h("td", h("span.kind", index.kinds[kind] ?? kind), above ? wallLink(above, wallTitle(above)) : name || guid),
      figureCell(g, 1), figureCell(q, 1));
  });
  return table("forces", [h("th", T.element), rightHead(maths("G_k [kN]")), rightHead(maths("Q_k [kN]"))],
    [rows, total(T.total_top, loads[0], loads[1]), total(T.total_foot, loads[2], loads[3])]);
}

function calculation(verdict, tone, paper) {
  const assumed = verdict.assumptions;
  return [
    section(T.inputs, valueTable(verdict.inputs, true, paper)),
    paper && assumed.length > 0 && h("p.small", h("b", `${T.assumptions}: `), assumed.map((i) => `A${i + 1}`).join(", ")),
    section(T.limits, limitTable(verdict.limits)),
    section(T.checks, verdict.parts.map((part) => partBlocks(part, verdict.status === "fail" ? "pass" : tone, paper))),
    section(T.values, valueTable(verdict.values, false, paper)),
    section(T.notes, lines(verdict.notes.filter((note) => !verdict.message.includes(note)))),
    section(T.unconfirmed, verdict.unconfirmed.length > 0 && [h("p.hint.lead", T.about_unconfirmed),
      paper ? h("p.small", verdict.unconfirmed.join("; ")) : lines(verdict.unconfirmed)]),
    section(T.assumptions, !paper && assumed.length > 0
      && table("lines.numbered", null, assumed.map((i) => h("tr", h("td.muted", `A${i + 1}`), h("td", prose(index.assumptions[i])))))),
  ];
}

// Paper is wide enough for two values in a row.
function valueTable(values, sourced, paper) {
  if (!values.length) return null;
  const cells = values.map(([label, text, source]) => h("td", h("div",
    h("span.name", prose(item(label))), h("span.right", text), sourced && h("span.from", h(`span.source.${source}`, index.sources[source])))));
  const count = paper ? Math.ceil(cells.length / 2) : cells.length;
  return table("pairs", null,
    cells.slice(0, count).map((first, i) => h("tr", first, paper && (cells[count + i] ?? h("td")))));
}

function limitTable(limits) {
  return limits.length > 0 && table("limits", null, limits.map(([rule, value, limit, holds]) => {
    const [title, relation, clause] = item(rule);
    return h("tr", h("td", prose(title), h("small.clause", clause)), h("td.right", value), h("td.muted", `${relation} ${limit}`),
      h(holds ? "td.right.muted" : "td.right.bad", holds ? T.met : T.not_met));
  }));
}

function partBlocks(part, tone, paper) {
  const head = [
    h("span.name", prose(part.title), part.governs && h("span.source", T.governing)),
    part.isCheck && meter(part.ratio, part.percent, part.passed ? tone : "fail"),
  ];
  const where = present([part.pier && `${T.pier} ${part.pier}`, part.combination]).join(" · ");
  const body = () => [where && h("p.hint.lead", prose(where)), stepTable(part)];
  return paper ? [h("h4", head), body()] : fold(head, body, part.isCheck && (part.governs || !part.passed));
}

function stepTable(part) {
  let previous = "";
  const rows = part.steps.map(item).map(([template, numbers, result]) => {
    const [symbol, formula, clause, unconfirmed] = item(template);
    const cited = clause + (unconfirmed ? " †" : "");
    const changed = cited !== previous;
    previous = cited;
    return h("tr", h("td.symbol", maths(symbol)),
      h("td.terms", formula && [h("span", "= ", maths(formula)), " "], numbers && [h("span.numbers", "= ", maths(numbers)), " "], h("b", `= ${result}`)),
      h("td.clause", changed ? cited : unconfirmed && "†"));
  });
  if (part.earlier) {
    const [title, count, first, last] = part.earlier;
    const symbols = count === 1 ? first : `${first}${count === 2 ? "," : " …"} ${last}`;
    rows.unshift(h("tr", h("td.muted", { colspan: 3 }, maths(fill(T.as_in, { symbols, title })))));
  }
  if (part.isCheck) {
    // A check without resistance fails even if nothing acts on it.
    const sign = part.passed ? "≤" : part.demand === part.capacity ? "≥" : ">";
    rows.push(h(part.passed ? "tr.outcome" : "tr.outcome.bad", h("td", { colspan: 3 },
      h("div", h("span", `${part.demand} ${sign} ${part.capacity}`), h("span", part.passed ? T.holds : T.holds_not)))));
  }
  const steps = table("steps", null, rows);
  steps.prepend(h("colgroup", h("col"), h("col"), h("col")));
  return steps;
}

function formworkBlocks(wall, number, paper) {
  const verdict = verdictOf(item(number));
  const head = [h("h3.major", T.formwork), verdictBox(verdict, verdict.status)];
  if (!paper) return [head, fold(h("span.name", T.calculations), () => calculation(verdict, verdict.status, null))];
  if (paper.has(number)) return [head, h("p.small", fill(T.same_formwork, { number: paper.get(number) }))];
  paper.set(number, wall.number);
  return [head, calculation(verdict, verdict.status, paper)];
}
