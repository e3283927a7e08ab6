// Ties the parts together. The address says which wall is open, so links and the back button work.

let opener = null;

function linkedWall() {
  const link = location.hash.slice(1);
  return wallsByLink.get(link) ?? wallsByLink.get(link.replaceAll("%24", "$")) ?? null;
}

function closeWall() {
  history.pushState(null, "", location.href.split("#")[0]);
  showWall();
  opener?.focus({ preventScroll: true });
}

function showWall() {
  const [wall, panel, focused] = [linkedWall(), $("wall"), document.activeElement];
  if (wall && !panel.contains(focused)) opener = focused;
  // The panel narrows the page, which must not slide away under the reader.
  const mark = [...document.querySelectorAll("main section")].find((part) => part.getBoundingClientRect().bottom > innerHeight / 2);
  const before = mark?.getBoundingClientRect().top;
  panel.hidden = !wall;
  document.body.classList.toggle("with-wall", Boolean(wall));
  if (scrollY > 0 && mark) scrollBy(0, mark.getBoundingClientRect().top - before);
  plan.choose(wall);
  listing.choose(wall);
  if (!wall) return;
  const button = (id, label, sign, onclick) => h("button", { id, title: label, "aria-label": label, onclick }, sign);
  const step = (by) => () => openWall(neighbour(listing.rows.length ? listing.rows : walls, wall, by));
  const focusedId = panel.contains(focused) && focused.id;
  panel.replaceChildren(
    h("header", h("h2", { id: "wall-name" }, wallTitle(wall)),
      button("wall-back", T.previous, "‹", step(-1)), button("wall-on", T.next, "›", step(1)), button("wall-close", T.close, "×", closeWall)),
    h("div.flow", wallBlocks(wall, null)));
  panel.scrollTop = 0;
  if (focused !== plan.box) (focusedId ? $(focusedId) : panel).focus({ preventScroll: true });
}

function filterBy({ status = "", cause, assumption, formwork }) {
  let topic = null;
  if (cause) topic = { name: cause, test: (wall) => wall.cause === cause };
  if (assumption) topic = { name: `${T.assumption} A${+assumption + 1}`, test: (wall) => wall.assumptions.includes(+assumption) };
  if (formwork) topic = { name: `${T.formwork}: ${index.statuses[formwork]}`, test: (wall) => wall.formwork === formwork };
  listing.filter(status, topic);
  $("walls").scrollIntoView();
  $("search").focus({ preventScroll: true });
}

document.body.classList.add("live");
for (const node of document.querySelectorAll(".prose")) node.replaceChildren(...prose(node.textContent));

// The paper is built for each printing, as the filter may have changed.
const dropPaper = () => $("paper").replaceChildren();
$("print").addEventListener("click", () => print());
addEventListener("beforeprint", printPaper);
addEventListener("afterprint", dropPaper);
matchMedia("print").addEventListener("change", (event) => (event.matches ? printPaper() : dropPaper()));

if (walls.length) {
  listing.start();
  plan.start();
  for (const button of document.querySelectorAll("[data-status], [data-assumption], [data-formwork]")) {
    button.addEventListener("click", () => filterBy(button.dataset));
  }
  addEventListener("hashchange", showWall);
  addEventListener("keydown", (event) => event.key === "Escape" && !$("wall").hidden && closeWall());
  if (linkedWall()) {
    showWall();
    $("plans").scrollIntoView();
  }
}
