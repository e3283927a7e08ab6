// Builds elements. Text only ever becomes text nodes.

/** @import { Content } from "./types.js" */
/** @typedef {Record<string, string | number | boolean | ((event: any) => unknown)>} Attributes `on…` are listeners. */

/** @template T @param {T[]} list @returns {Exclude<T, false | null | undefined>[]} */
export const present = (list) => /** @type {any[]} */ (list.filter((each) => each || each === 0));

/** The elements in nested content, as a flat list. @param {Content} content @returns {HTMLElement[]} */
export const blocksOf = (content) => present(/** @type {any[]} */ ([content]).flat(Infinity));

/** @param {Element} node @param {Content[]} children */
function append(node, children) {
  for (const child of children) {
    if (Array.isArray(child)) append(node, child);
    else if (child || child === 0) node.append(typeof child === "number" ? String(child) : child);
  }
}

/** @template {Element} E @param {E} node @param {string[]} classes @param {(Content | Attributes)[]} children */
function built(node, classes, children) {
  if (classes.length) node.setAttribute("class", classes.join(" "));
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(/** @type {Attributes} */ (children.shift()))) {
      if (typeof value === "function") node.addEventListener(name.slice(2), value);
      else node.setAttribute(name, String(value));
    }
  }
  append(node, /** @type {Content[]} */ (children));
  return node;
}

/**
 * @param {string} spec A tag with classes, "td.right.muted".
 * @param {...(Content | Attributes)} children The first may hold the attributes.
 */
export function h(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  return built(document.createElement(tag), classes, children);
}

/** As `h`. @param {string} spec @param {...(Content | Attributes)} children */
export function svg(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  return built(document.createElementNS("http://www.w3.org/2000/svg", tag), classes, children);
}

/** @param {Element} node @param {...Content} children */
export function refill(node, ...children) {
  node.replaceChildren();
  append(node, children);
}

/** @param {string} id Of an element that the page always has. */
export const $ = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Attributes} attributes */
export const input = (attributes) => /** @type {HTMLInputElement} */ (h("input", { autocomplete: "off", ...attributes }));

/** @param {Attributes} attributes */
export const select = (attributes) => /** @type {HTMLSelectElement} */ (h("select", { autocomplete: "off", ...attributes }));

/** Keeps the choice if it is still there. @param {HTMLSelectElement} node @param {[string, string][]} options Value and text. */
export function offer(node, options) {
  const chosen = node.value;
  refill(node, options.map(([value, text]) => h("option", { value }, text)));
  if (options.some(([value]) => value === chosen)) node.value = chosen;
}

/** @param {string} classes @param {Content} head @param {Content} rows @param {Content} [columns] */
export function table(classes, head, rows, columns) {
  return h(`table.${classes}`, columns && h("colgroup", columns), head && h("thead", h("tr", head)), h("tbody", rows));
}

/** Its content is built when it is first opened. @param {Content} summary @param {() => Content} content */
export function fold(summary, content, open = false) {
  const details = /** @type {HTMLDetailsElement} */ (h("details", h("summary", summary)));
  const build = () => details.children.length === 1 && append(details, [content()]);
  details.addEventListener("toggle", build);
  if (open) build();
  details.open = open;
  return details;
}
