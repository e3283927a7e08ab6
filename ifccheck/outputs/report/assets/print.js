// The calculation on paper: title sheet, contents, summary, plans, assumptions, table and walls.

// How many are printed in full, and how many of the worst if there are more.
const MOST_PRINTED = { calculations: [250, 50], rows: [1000, 300], plans: [30, 12] };
const PLAN_ON_PAPER = { width: 660, leastHeight: 240, halfSheet: 370, mostHeight: 800 };

function printPaper() {
  const root = $("paper");
  if (root.hasChildNodes()) return;
  const chosen = printedWalls();
  const chapters = [];
  const chapter = (title, content, follows = false) => {
    if (!present([content]).length) return;
    const numbered = `${chapters.filter((other) => !other.wall).length + 1}  ${title}`;
    chapters.push({ title: numbered, follows, blocks: present([h("h2", numbered), content]) });
  };
  const copies = (name) => [...document.querySelectorAll(`main [data-paper="${name}"]`)].map((node) => node.cloneNode(true));
  chapter(T.summary, copies("summary"));
  chapter(T.basis, copies("basis"), true);
  chapter(T.plans, chosen.storeys.map(printedPlan), true);
  chapter(T.assumptions, copies("assumptions"));
  chapter(T.walls, chosen.rows.length > 0 && table("listing",
    COLUMNS.map(({ key, title }) => h(`th.${key}`, title)), chosen.rows.map((wall) => wallRow(wall))));
  const formworks = new Map();
  const calculations = chosen.calculations.map((wall, i, all) => ({
    wall, title: `${T.no} ${wall.number}  ${wall.name}`,
    follows: i === 0 || !(wall.calculated || all[i - 1].calculated),
    blocks: [h("h2.wall", { id: `sheet-${wall.number}` }, wallTitle(wall)), ...wallBlocks(wall, formworks)],
  }));
  chapter(T.calculations, calculations.length > 0 && h("div"));
  chapters.push(...calculations);

  const pageCells = chapters.map(() => h("td.right", "0"));
  const contents = table("contents", null, chapters.map(({ title, wall, blocks }, i) => {
    blocks[0].id ||= `chapter-${i}`;
    return h(wall ? "tr" : "tr.total",
      h(wall ? "td.indent" : "td", h("a", { href: `#${blocks[0].id}` }, wall ? wallTitle(wall) : title)),
      h("td.muted", wall?.storeys[0].name), h("td", wall && statusTag(wall.status)), h("td.right", wall?.percent), pageCells[i]);
  }));
  const front = [{ title: "", blocks: titleSheet(chosen.remarks) }, { title: T.contents, blocks: [h("h2", T.contents), contents] }];

  root.className = "measuring";
  const sheets = paginate([...front, ...chapters], root);
  root.className = "";
  chapters.forEach(({ sheet }, i) => { pageCells[i].textContent = sheet; });
  root.append(...sheets.map(({ title, flow }, i) => h("div.sheet",
    h("header", h("span", index.model), h("span", title)), flow,
    h("footer", h("span", `${T.title} · ifccheck ${index.version}`), h("span", fill(T.page, { number: i + 1, count: sheets.length }))))));
  linkWithinPaper(root);
}

// In a PDF, a link to a wall leads to its sheet.
function linkWithinPaper(root) {
  for (const link of root.querySelectorAll("a")) {
    const wall = wallsByLink.get(link.getAttribute("href").slice(1));
    if (wall && $(`sheet-${wall.number}`)) link.href = `#sheet-${wall.number}`;
    else if (wall) link.removeAttribute("href");
  }
}

// The filtered walls, or the worst of them if they are too many. `remarks` say what is left out.
function printedWalls() {
  const remarks = [];
  const filters = listing.filters();
  if (filters.length) remarks.push(fill(T.print_filtered, { count: listing.rows.length, all: walls.length, filter: filters.join(", ") }));
  const capped = (all, [whole, most], remark) => {
    if (all.length <= whole) return all;
    remarks.push(fill(remark, { count: most, all: all.length }));
    return all.slice(0, most);
  };
  const ranked = [...listing.rows].sort(byRank);
  const inOrder = (some) => some.sort((a, b) => a.number - b.number);
  const checked = ranked.filter((wall) => wall.calculated || wall.formwork || wall.status !== "non_bearing");
  return {
    remarks,
    calculations: inOrder(capped(checked, MOST_PRINTED.calculations, T.print_worst)),
    rows: inOrder(capped(ranked, MOST_PRINTED.rows, T.print_rows)),
    storeys: capped([...new Set(ranked.flatMap((wall) => wall.storeys))], MOST_PRINTED.plans, T.print_plans).sort((a, b) => b.id - a.id),
  };
}

function titleSheet(remarks) {
  const row = (name, value) => h("tr", h("td.muted", name), h("td", value));
  const signature = (role) => h("div", h("b", role), h("small", T.signature));
  return [
    h("div.cover", h("p.eyebrow", "ifccheck"), h("h1", T.title), h("p.headline", index.model)),
    table("title-block", null, [
      row(T.project, ""), row(T.client, ""), row(T.model, index.model), row(T.program, `ifccheck ${index.version}`),
      row(T.verdict, document.querySelector("main .headline").firstChild.textContent),
    ]),
    ...remarks.map((remark) => h("p.extract", remark)),
    h("p.scope", $("scope").textContent),
    h("div.signatures", signature(T.prepared), signature(T.reviewed)),
  ];
}

function printedPlan(storey) {
  const { width, leastHeight, halfSheet, mostHeight } = PLAN_ON_PAPER;
  const drawing = new Drawing(storey, (wall) => String(wall.number));
  if (!drawing.runs.length) return null;
  // Two plans share a sheet if that leaves them at 1:250 or larger.
  const room = Drawing.fitted(width, halfSheet).scale > 15 ? halfSheet : mostHeight;
  const view = Drawing.fitted(width, room);
  const height = clamp((index.frame[3] - index.frame[1] + 1) * view.scale + 90, leastHeight, room);
  drawing.showAreas($("tributaries").checked);
  drawing.draw(view, width, height);
  return [h("h3", storey.name, storey.level !== null && h("span.muted", `  ${level(storey.level)} m`)), h("figure", drawing.node, legend())];
}
