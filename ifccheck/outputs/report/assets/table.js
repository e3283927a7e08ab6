// The table of walls. Only one page of it is in the document.

const TABLE_ROWS = 25;
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
const byText = (field) => (a, b) => collator.compare(a[field], b[field]);

const COLUMNS = [
  { key: "no", title: T.no, order: (a, b) => a.number - b.number, cell: (wall) => wall.number },
  { key: "name", title: T.wall, order: byText("name"), cell: (wall) => wallLink(wall, wall.name) },
  { key: "storey", title: T.storey, order: (a, b) => a.storeys[0].id - b.storeys[0].id, cell: (wall) => wall.storeys[0].name },
  { key: "material", title: T.material, order: byText("material"), cell: (wall) => wall.material },
  { key: "thickness", title: "t [cm]", order: (a, b) => a.thickness - b.thickness, cell: (wall) => (wall.thickness ? fixed(wall.thickness * 100, 1) : "–") },
  { key: "cause", title: T.governs, order: byText("cause"), cell: (wall) => prose(wall.cause) },
  {
    key: "result", title: T.verdict, order: byRank,
    cell: (wall) => [statusTag(wall.status), wall.formwork && wall.formwork !== "pass" && h("small.muted", `${T.formwork}: ${index.statuses[wall.formwork]}`)],
  },
  { key: "ratio", title: T.utilization, order: (a, b) => severityOf(b) - severityOf(a), descending: true, cell: (wall) => meter(wall.ratio, wall.percent, wall.tone) },
];

const wallRow = (wall, attributes = {}) => h("tr", attributes, COLUMNS.map(({ key, cell }) => h(`td.${key}`, cell(wall))));

const listing = {
  column: COLUMNS.find((column) => column.order === byRank),
  reversed: false,
  topic: null, // a cause or an assumption: { name, test }
  rows: walls,
  page: 0,
  wall: null,

  start() {
    $("by-status").append(...Object.entries(index.statuses).map(([value, name]) => h("option", { value }, name)));
    $("by-storey").append(...storeys.map(({ id, name }) => h("option", { value: id }, name)));
    $("table").tHead.append(h("tr", COLUMNS.map((column) => (
      h(`th.${column.key}`, h("button", { onclick: () => this.sort(column) }, column.title))))));
    for (const id of ["search", "by-status", "by-storey"]) $(id).addEventListener("input", () => this.update());
    $("reset").addEventListener("click", () => this.filter("", null));
    $("page-back").addEventListener("click", () => this.turn(this.page - 1));
    $("page-on").addEventListener("click", () => this.turn(this.page + 1));
    this.update();
  },

  sort(column) {
    this.reversed = column === this.column && !this.reversed;
    this.column = column;
    this.update();
  },

  filter(status, topic) {
    $("search").value = $("by-storey").value = "";
    $("by-status").value = status;
    this.topic = topic;
    this.update();
  },

  // The filters in force, in words.
  filters() {
    const search = $("search").value.trim();
    return present([search && `“${search}”`, index.statuses[$("by-status").value], storeys[$("by-storey").value]?.name, this.topic?.name]);
  },

  update() {
    const words = $("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    const [status, storey] = [$("by-status").value, storeys[$("by-storey").value]];
    const matches = (wall) => {
      wall.text ??= [wall.name, wall.guid, wall.material, wall.cause, ...wall.storeys.map(({ name }) => name)].join("\n").toLowerCase();
      return words.every((word) => wall.text.includes(word) || word === String(wall.number));
    };
    const sign = this.reversed ? -1 : 1;
    this.rows = walls
      .filter((wall) => (!status || wall.status === status) && (!storey || wall.storeys.includes(storey))
        && (!this.topic || this.topic.test(wall)) && (!words.length || matches(wall)))
      .sort((a, b) => sign * this.column.order(a, b) || byRank(a, b));
    COLUMNS.forEach((column, i) => {
      const direction = this.reversed === Boolean(column.descending) ? "ascending" : "descending";
      $("table").tHead.rows[0].cells[i].setAttribute("aria-sort", column === this.column ? direction : "none");
    });
    $("by-topic").hidden = !this.topic;
    $("by-topic").textContent = this.topic?.name ?? "";
    $("reset").hidden = !this.filters().length;
    this.turn(0);
  },

  turn(page) {
    this.page = page;
    const [first, count] = [page * TABLE_ROWS, this.rows.length];
    this.shown = this.rows.slice(first, first + TABLE_ROWS);
    $("table").tBodies[0].replaceChildren(...this.shown.map((wall) => (
      wallRow(wall, { "data-guid": wall.guid, onclick: (event) => event.target.closest("a") || openWall(wall) }))));
    $("range").textContent = count ? fill(T.range, { first: first + 1, last: first + this.shown.length, count }) : T.no_match;
    $("page-back").disabled = page === 0;
    $("page-on").disabled = first + TABLE_ROWS >= count;
    this.choose(this.wall);
  },

  choose(wall) {
    this.wall = wall;
    this.shown.forEach((other, i) => $("table").tBodies[0].rows[i].classList.toggle("chosen", other === wall));
  },
};
