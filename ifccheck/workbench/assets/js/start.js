// The start screen, and files that are dropped anywhere on the page.

import { h, input, refill } from "../../../outputs/report/assets/js/dom.js";
import { fill } from "../../../outputs/report/assets/js/words.js";
import { action, complain, icon, toast } from "./parts.js";
import { SETUP, W, ask, upload } from "./server.js";

export class Start {
  #picker = input({ type: "file", id: "files", multiple: "", accept: ".ifc,.ifczip,.toml", hidden: "", onchange: () => this.#picked() });
  #home = h("p.hint");
  #recent = h("div.recent");
  #dialog = /** @type {HTMLDialogElement} */ (h("dialog", { "aria-labelledby": "dialog-title" }));
  #options;
  node = h("main.start", { hidden: "" },
    h("h1", W.welcome), h("p.muted.intro", W.about),
    h("div.drop", icon("house"), h("b", W.drop), h("p.muted", W.about_drop),
      h("div.tools", h("button.primary", { id: "choose-files", onclick: () => this.pick() }, W.choose_files),
        action("button", { id: "sample" }, W.sample, () => ask("/open", { source: "sample" })))),
    this.#home, this.#recent);

  /** @param {{isOpen: () => boolean, onProgress: (share: number | null) => void}} options */
  constructor(options) {
    this.#options = options;
    document.body.append(this.#picker, this.#dialog);
    const hover = (/** @type {DragEvent} */ event, /** @type {boolean} */ over) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", over);
    };
    addEventListener("dragover", (event) => hover(event, true));
    addEventListener("dragleave", (event) => event.relatedTarget || hover(event, false));
    addEventListener("drop", (event) => {
      hover(event, false);
      this.#open([...event.dataTransfer?.files ?? []]).catch(complain);
    });
  }

  pick() { this.#picker.click(); }

  async show() {
    /** @type {{home: string, projects: [string, number][]}} */
    const { home, projects } = await ask("/recent");
    const dates = new Intl.DateTimeFormat(SETUP.lang, { dateStyle: "medium", timeStyle: "short" });
    refill(this.#home, W.about_home, " ", h("code.path", home));
    refill(this.#recent, projects.length > 0 && [h("h2", W.recent), h("div.card.flush", projects.map(([name, changed]) => (
      action("button.row", {}, [icon("folder"), h("span.name", name), h("span.muted", dates.format(changed * 1000))], () => ask("/open", { source: "earlier", name })))))]);
  }

  #picked() {
    this.#open([...this.#picker.files ?? []]).catch(complain);
    this.#picker.value = "";
  }

  /** @param {File[]} files */
  async #open(files) {
    if (!files.length) return;
    toast.hidden = true;
    const settings = this.#options.isOpen() && !files.some(({ name }) => /\.toml$/i.test(name)) ? await this.#askForSettings(files) : "new";
    if (!settings) return;
    const total = files.reduce((sum, { size }) => sum + size, 1);
    const sent = [];
    let done = 0;
    try {
      for (const file of files) {
        sent.push([file.name, await upload(file, (bytes) => this.#options.onProgress((done + bytes) / total))]);
        done += file.size;
      }
      await ask("/open", { source: "dropped", files: sent, keep_settings: settings === "keep" });
    } finally {
      this.#options.onProgress(null);
    }
  }

  /** @param {File[]} files @returns {Promise<string>} Empty if the user thinks better of it. */
  #askForSettings(files) {
    const dialog = this.#dialog;
    const choice = (/** @type {string} */ spec, /** @type {string} */ value, /** @type {string} */ text) => h(spec, { value, onclick: () => dialog.close(value) }, text);
    refill(dialog, h("h2", { id: "dialog-title" }, fill(W.open_next, { name: files[0].name + (files.length > 1 ? ` (+${files.length - 1})` : "") })), h("p.muted", W.about_next),
      h("div.tools", choice("button.primary", "keep", W.keep_settings), choice("button", "new", W.new_project), choice("button", "", W.cancel)));
    dialog.returnValue = "";
    dialog.showModal();
    return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
  }
}
