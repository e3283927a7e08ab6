// The plan on screen: storeys, pan, zoom and choosing a wall.

const plan = {
  box: $("plan"),
  view: null, // null shows the whole building, whatever the size of the window
  wall: null,

  start() {
    const shown = storeys.filter((storey) => storey.walls.length);
    this.buttons = new Map(shown.map((storey) => [storey, h("button", { onclick: () => this.show(storey) },
      h(`span.status.${storey.walls[0].status}`, storey.name))]));
    $("storeys").append(...this.buttons.values());
    $("legend").append(legend());
    $("tributaries").addEventListener("change", () => {
      this.drawing.showAreas($("tributaries").checked);
      this.draw();
    });
    $("zoom-in").addEventListener("click", () => this.zoom(1.5));
    $("zoom-out").addEventListener("click", () => this.zoom(1 / 1.5));
    $("zoom-fit").addEventListener("click", () => this.move(null));
    this.listenToPointer();
    this.box.addEventListener("keydown", (event) => this.key(event));
    new ResizeObserver(() => this.draw()).observe(this.box);
    this.show(walls.find((wall) => wall.rank === 0).storeys[0]);
  },

  show(storey) {
    this.storey = storey;
    for (const [other, button] of this.buttons) button.setAttribute("aria-pressed", other === storey);
    this.drawing = new Drawing(storey, (wall) => (wall.ratio === null || wall.status === "non_bearing" ? "" : wall.percent));
    this.drawing.showAreas($("tributaries").checked);
    this.drawing.choose(this.wall);
    this.box.replaceChildren(this.drawing.node);
    this.draw();
  },

  choose(wall) {
    this.wall = wall;
    if (wall && !wall.storeys.includes(this.storey)) this.show(wall.storeys[0]);
    this.drawing.choose(wall);
    this.draw();
    const [run] = this.drawing.chosen;
    const middle = run && along(run, run.length / 2);
    if (run && ![run.start, middle, run.end].some(this.drawing.sees)) this.move({ ...this.current(), x: middle[0], y: middle[1] });
  },

  size() { return [this.box.clientWidth || 800, this.box.clientHeight || 500]; },
  current() { return this.view ?? Drawing.fitted(...this.size()); },
  draw() { this.drawing.draw(this.current(), ...this.size()); },

  move(view) {
    this.view = view;
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  },

  pan(dx, dy) {
    const { x, y, scale } = this.current();
    this.move({ x: x - dx / scale, y: y - dy / scale, scale });
  },

  // The point under `at` stays where it is.
  zoom(factor, at) {
    const { x, y, scale } = this.current();
    const next = clamp(scale * factor, Drawing.fitted(...this.size()).scale / 50, 600);
    const [dx, dy] = this.size().map((extent, i) => (at ? at[i] - extent / 2 : 0) * (1 / scale - 1 / next));
    this.move({ x: x + dx, y: y + dy, scale: next });
  },

  listenToPointer() {
    const { box } = this;
    const place = (event) => {
      const { left, top } = box.getBoundingClientRect();
      return [event.clientX - left, event.clientY - top];
    };
    const wallAt = (event) => this.drawing.wallAt(place(event), this.current().scale);
    let last = null;
    let dragged = false;
    box.addEventListener("pointerdown", (event) => {
      if (event.button || !event.isPrimary) return;
      [last, dragged] = [place(event), false];
      box.setPointerCapture(event.pointerId);
    });
    box.addEventListener("pointermove", (event) => {
      const [x, y] = place(event);
      if (last && event.isPrimary && (dragged ||= Math.hypot(x - last[0], y - last[1]) > 4)) {
        this.pan(x - last[0], y - last[1]);
        last = [x, y];
      }
      this.tip(last ? null : wallAt(event), x, y);
    });
    box.addEventListener("lostpointercapture", () => { last = null; });
    box.addEventListener("pointerleave", () => this.tip(null));
    box.addEventListener("click", (event) => {
      const wall = dragged ? null : wallAt(event);
      this.tip(null);
      if (wall) openWall(wall);
    });
    box.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // the plain wheel scrolls the page
      event.preventDefault();
      this.zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 100), place(event));
    }, { passive: false });
  },

  tip(wall, x, y) {
    const tip = $("tip");
    tip.hidden = !wall;
    this.box.classList.toggle("over", Boolean(wall));
    if (!wall) return;
    tip.replaceChildren(h("b", wallTitle(wall)), h("small", statusTag(wall.status), wall.ratio !== null && ` · ${wall.percent}`));
    tip.style.left = `${clamp(x + 14, 0, this.box.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${y + 16}px`;
  },

  key(event) {
    const action = {
      ArrowLeft: () => this.pan(60, 0), ArrowRight: () => this.pan(-60, 0),
      ArrowUp: () => this.pan(0, 60), ArrowDown: () => this.pan(0, -60),
      "+": () => this.zoom(1.5), "-": () => this.zoom(1 / 1.5), 0: () => this.move(null),
      n: () => openWall(neighbour(this.storey.walls, this.wall, 1)),
      p: () => openWall(neighbour(this.storey.walls, this.wall, -1)),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  },
};

function neighbour(list, wall, step) {
  return list.includes(wall) ? list.at((list.indexOf(wall) + step) % list.length) : list[0];
}
