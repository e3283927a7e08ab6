// Breaks blocks into A4 sheets. Browsers cannot put page numbers in a contents list, so the breaks are made here.

const SHORT_TABLE = 190; // px: such a table stays on one sheet

// A chapter is { title, blocks, follows }. It starts a sheet, unless it `follows` on where the last one ended.
function paginate(chapters, root) {
  const galley = h("div.flow", chapters.map((chapter) => chapter.blocks), h("div"));
  const gauge = h("div.gauge");
  root.replaceChildren(gauge, galley);
  // All measuring comes before any moving, so the browser lays out once.
  const room = gauge.getBoundingClientRect().height;
  const measured = chapters.map((chapter) => chapter.blocks.flatMap(units));
  root.replaceChildren();

  const sheets = [];
  let [used, open] = [0, null];
  const newSheet = (chapter) => {
    sheets.push({ title: chapter.title, flow: h("div.flow") });
    [used, open] = [0, null];
  };
  chapters.forEach((chapter, c) => {
    if (!chapter.follows || !sheets.length) newSheet(chapter);
    measured[c].forEach((unit, i, all) => {
      // A row that opens its table on this sheet brings the table's head with it.
      const cost = (other, opens) => other.height + (opens ? other.head : 0);
      let needed = cost(unit, unit.table !== open?.source);
      for (let j = i; all[j].keep && all[j + 1]; j += 1) needed += cost(all[j + 1], all[j + 1].table !== all[j].table);
      if (used > 0 && used + needed > room) newSheet(chapter);
      if (i === 0) chapter.sheet = sheets.length;
      used += cost(unit, unit.table !== open?.source);
      const { flow } = sheets.at(-1);
      if (!unit.table) {
        flow.append(unit.node);
        return;
      }
      if (unit.table !== open?.source) {
        open = { source: unit.table, body: h("tbody") };
        const heads = [...unit.table.querySelectorAll("colgroup, thead")].map((head) => head.cloneNode(true));
        flow.append(h("table", { class: unit.table.className }, heads, open.body));
      }
      open.body.append(unit.node);
    });
  });
  return sheets;
}

// What cannot be split: a block, or a row of a table. `keep` binds it to the next.
function units(block) {
  const height = block.nextElementSibling.getBoundingClientRect().top - block.getBoundingClientRect().top;
  if (block.tagName !== "TABLE") return [{ node: block, height, head: 0, keep: block.matches("h2, h3, h4, .lead, .facts") }];
  const rows = [...block.tBodies[0].rows];
  const heights = rows.map((row) => row.getBoundingClientRect().height);
  const head = height - heights.reduce((sum, value) => sum + value, 0);
  const keep = (i) => i < rows.length - 1 && (height < SHORT_TABLE || i === 0 || i >= rows.length - 3);
  return rows.map((node, i) => ({ node, table: block, head, height: heights[i], keep: keep(i) }));
}
