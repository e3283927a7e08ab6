// The page's language: the words of texts.py, numbers and symbols.

import { h } from "./dom.js";

/** Filled by `speak`, so no module may read it while it loads. @type {Record<string, string>} */
export const T = {};
/** Worst first. @type {Record<string, string>} */
export const STATUSES = {};
let decimalMark = ".";

/** @param {{lang: string, texts: Record<string, string>, statuses: Record<string, string>}} words */
export function speak({ lang, texts, statuses }) {
  Object.assign(T, texts);
  Object.assign(STATUSES, statuses);
  decimalMark = lang === "de" ? "," : ".";
}

/** @param {string} template @param {Record<string, string | number>} values */
export const fill = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/** @param {number} value @param {number} places */
export const fixed = (value, places) => value.toFixed(places).replace(/^-(?=[0.]+$)/, "").replace(".", decimalMark).replace("-", "−");

/** @param {number} z */
export const level = (z) => (Math.abs(z) < 0.005 ? "±" : z > 0 ? "+" : "") + fixed(z, 2);

/** Indices and powers, as notation.py marks them. @param {string} text */
export function maths(text) {
  return text.split(/(_[\p{L}\d∞]+(?:,[\p{L}\d∞]+)*|\^(?:\([^()]*\)|\d+(?:[.,]\d+)?))/u).map((part, i) => {
    if (i % 2 === 0) return part;
    return part[0] === "_" ? h("sub", part.slice(1)) : h("sup", part.slice(1).replace(/[() ]/g, ""));
  });
}

/** Sentences may quote users' names, so only a lone letter with a short index counts as a symbol. @param {string} text */
export function prose(text, index = (/** @type {string} */ part) => /** @type {Element} */ (h("sub", part))) {
  return text.split(/(?<=(?:^|[\s(])\p{L})_((?:[A-Za-z]{1,3}|\d{1,2})(?:,[A-Za-z]{1,4})?)(?=$|[\s.,:;)])/u).map((part, i) => (i % 2 ? index(part) : part));
}
