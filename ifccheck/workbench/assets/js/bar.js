// The bar at the top: the project, undo, downloads and the language.

import { h, input, refill } from "../../../outputs/report/assets/js/dom.js";
import { fill } from "../../../outputs/report/assets/js/words.js";
import { action, complain, icon } from "./parts.js";
import { SETUP, W, ask, download, project, upload } from "./server.js";

/** @import { ProjectState } from "./types.js" */

export class Bar {
  /** @type {ProjectState | null} */ #state = null;
  /** @type {number | null} The upload of the last round's BCF. */ #previous = null;
  #title = h("div.title");
  #undo = action("button.quiet", { id: "undo" }, [icon("undo"), h("span", W.undo)], () => project.edit({ kind: "undo" }));
  #redo = action("button.quiet", { id: "redo", "aria-label": W.redo }, icon("redo"), () => project.edit({ kind: "redo" }));
  #round = input({ type: "file", id: "previous", accept: ".bcf,.bcfzip", hidden: "", onchange: () => this.#takeRound().catch(complain) });
  #roundName = h("small.muted", W.about_round);
  #menu = /** @type {HTMLDetailsElement} */ (h("details.menu",
    h("summary.primary", { id: "downloads", "aria-label": W.download }, icon("download"), h("span", W.download)),
    h("div.items", Object.entries(SETUP.downloads).map(([name, title]) => (
      action("button.row", { "data-name": name }, [h("span.name", title), h("code", name.replace(/.*\./, "."))], () => this.#download(name)))),
    h("button.row.round", { onclick: () => this.#round.click() }, h("span.name", W.round, this.#roundName)), this.#round)));
  #tools = h("div.project-tools", { hidden: "" }, this.#undo, this.#redo,
    action("button.quiet", { id: "close-project", "aria-label": W.projects }, [icon("folder"), h("span", W.projects)], () => ask("/open", { source: "none" })),
    this.#menu);

  constructor() {
    const [other, name] = SETUP.lang === "de" ? ["en", "English"] : ["de", "Deutsch"];
    this.node = h("header.top", h("span.brand", "ifccheck", h("span", W.workbench)), this.#title, this.#tools,
      action("button.quiet", { id: "language", lang: other, title: name, "aria-label": name }, other.toUpperCase(), () => ask("/session", { lang: other })));
    addEventListener("pointerdown", ({ target }) => { this.#menu.open &&= target instanceof Node && this.#menu.contains(target); });
    this.#menu.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      this.#closeMenu();
    });
    addEventListener("keydown", (event) => {
      const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
      // A text field has an undo of its own.
      if ((key !== "z" && key !== "y") || (event.target instanceof HTMLInputElement && event.target.type !== "checkbox")) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? this.#redo : this.#undo).click();
    });
  }

  /** @param {ProjectState | null} state */
  show(state) {
    if (state?.number !== this.#state?.number) {
      this.#previous = null;
      this.#roundName.textContent = W.about_round;
      refill(this.#title, state && [h("b", state.models.join(", ")), h("small.muted", { title: state.file }, W.saved_in, " ", state.file)]);
      document.title = [state?.models[0], `ifccheck ${W.workbench}`].filter(Boolean).join(" · ");
    }
    this.#state = state;
    this.#tools.hidden = !state;
    for (const [button, word, label] of /** @type {const} */ ([[this.#undo, W.undo, state?.undo], [this.#redo, W.redo, state?.redo]])) {
      button.toggleAttribute("disabled", typeof label !== "string");
      button.title = button.ariaLabel = label ? `${word}: ${label}` : word;
    }
    for (const button of this.#menu.querySelectorAll("[data-name]")) button.toggleAttribute("disabled", !state?.current);
  }

  #closeMenu() {
    if (this.#menu.contains(document.activeElement)) this.#menu.querySelector("summary")?.focus();
    this.#menu.open = false;
  }

  /** @param {string} name */
  async #download(name) {
    await download(name, this.#state?.models[0].replace(/\.[^.]*$/, "") ?? "", name.endsWith(".bcf") ? this.#previous : null);
    this.#closeMenu();
  }

  async #takeRound() {
    const file = this.#round.files?.[0];
    if (!file) return;
    this.#previous = await upload(file);
    this.#roundName.textContent = fill(W.round_taken, { name: file.name });
    this.#round.value = "";
  }
}
