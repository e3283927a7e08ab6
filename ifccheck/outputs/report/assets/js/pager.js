// Shows a long list one page at a time, which keeps the document small.

import { h } from "./dom.js";
import { T, fill } from "./words.js";

/** @template Item */
export class Pager {
  /** @type {Item[]} */ #items = [];
  #page = 0;
  #range = h("span.muted.range", { role: "status" });
  #back = h("button.back", { onclick: () => this.#turn(this.#page - 1) }, T.previous);
  #on = h("button.on", { onclick: () => this.#turn(this.#page + 1) }, T.next);
  node = h("div.tools.pager", this.#range, this.#back, this.#on);

  /** @param {number} size @param {(items: Item[]) => void} onPage */
  constructor(size, onPage) {
    this.size = size;
    this.onPage = onPage;
  }

  /** @param {Item[]} items @param {boolean} stay On the same page, as far as there is one. */
  show(items, stay) {
    this.#items = items;
    this.node.hidden = items.length > 0 && items.length <= this.size;
    this.#turn(stay ? Math.max(0, Math.min(this.#page, Math.ceil(items.length / this.size) - 1)) : 0);
  }

  /** @param {number} page */
  #turn(page) {
    const [first, count] = [page * this.size, this.#items.length];
    const shown = this.#items.slice(first, first + this.size);
    this.#page = page;
    this.#range.textContent = count ? fill(T.range, { first: first + 1, last: first + shown.length, count }) : T.no_match;
    this.#back.toggleAttribute("disabled", page === 0);
    this.#on.toggleAttribute("disabled", first + this.size >= count);
    this.onPage(shown);
  }
}
