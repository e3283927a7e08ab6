// Makes a form of the fields that forms.py describes. It knows no key.

import { h, input, refill, select } from "../../../outputs/report/assets/js/dom.js";
import { prose } from "../../../outputs/report/assets/js/words.js";
import { keepingFocus, keptFold } from "./parts.js";
import { Refusal, SETUP, W, project, valueAt } from "./server.js";

/** @import { Content } from "../../../outputs/report/assets/js/types.js" */
/** @import { Changes, Field, KeyPath, Value } from "./types.js" */
/**
 * @typedef {object} FormOptions
 * @property {string} id
 * @property {Field[]} fields
 * @property {(key: string) => Value | undefined | typeof MIXED} value
 * @property {(changes: Changes) => Promise<void>} save
 * @property {string[]} [first] With it, the other fields are folded away, unless they are set.
 * @property {Record<string, Content>} [notes] By key.
 */

/** The chosen elements differ in a key. */
export const MIXED = Symbol("mixed");
const OTHER = "other";
const PLACE = /^.*?\.toml: (?:[\w.[\]-]|"[^"]*")+: /gm; // with which a message starts, and which a marked field shows
const BARE_NUMBER = /^[-+−]?[\d.,]*\d$/;

/** What was typed and not yet saved, by the id of the control. @type {Map<string, string>} */
const drafts = new Map();
/** The controls whose user wants to type a name that is not on offer. @type {Set<string>} */
const typed = new Set();
/** By the id of the form. @type {Map<string, Refusal>} */
const refusals = new Map();

export function forgetDrafts() {
  for (const each of [drafts, typed, refusals]) each.clear();
}

/** @param {KeyPath} path Names of a map's tables count as steps. @returns {Field | null} */
export function fieldAt(path) {
  /** @type {Field | undefined} */
  let field = { key: "", label: "", help: "", group: "", kind: "table", fields: SETUP.form };
  for (const step of path) {
    field = field?.kind === "map" ? { ...field, kind: "table", label: `${field.label}: ${step || W.no_name}` } : field?.fields?.find(({ key }) => key === step);
  }
  return field ?? null;
}

/** The fields that hold a value. Those of a nested table are named "table.key". @param {Field[]} fields @returns {Field[]} */
export const leaves = (fields, nested = true) => fields.flatMap((field) => {
  if (field.kind === "table" && nested) return leaves(field.fields ?? []).map((each) => ({ ...each, key: `${field.key}.${each.key}`, group: field.label }));
  return field.fields || field.kind === "file" ? [] : [field];
});

/** The form of one table of the project file. @param {string} id @param {KeyPath} path @param {Field} table @param {Partial<FormOptions>} options */
export const tableForm = (id, path, table, options = {}) => form({
  id, fields: leaves(table.fields ?? [], false), value: (key) => project.at([...path, ...key.split(".")]),
  save: (values) => project.edit({ kind: "values", path, values, label: table.label }), ...options,
});

/** The form of some elements. It shows what entries that name them by GlobalId have set. @param {string} id @param {string} table @param {string[]} guids @param {Partial<FormOptions>} options */
export function selectionForm(id, table, guids, options = {}) {
  /** @type {Map<string, any[]>} */
  const entries = new Map(guids.map((guid) => [guid, []]));
  for (const entry of [project.at([table]) ?? []].flat()) {
    for (const guid of String(entry.select).split(/[\s,+]+/)) entries.get(guid)?.unshift(entry);
  }
  /** @param {string} key */
  const value = (key) => {
    const found = [...entries.values()].map((own) => own.map((entry) => valueAt(entry, key.split("."))).find((each) => each !== undefined));
    return found.every((each) => String(each) === String(found[0])) ? found[0] : MIXED;
  };
  const fields = leaves(fieldAt([table])?.fields ?? []).filter(({ key }) => key !== "select");
  const labels = (/** @type {Changes} */ values) => fields.filter(({ key }) => key in values).map(({ label }) => label).join(", ").slice(0, 200);
  return form({ id, fields, value, save: (values) => project.edit({ kind: "selection", path: [table], guids, values, label: labels(values) }), ...options });
}

/** @param {Field} field @param {Value | undefined | typeof MIXED} value */
function written({ kind, unit }, value) {
  if (value === undefined || value === MIXED) return "";
  if (kind === "choice" || kind === "offer") return JSON.stringify(value);
  const text = [value].flat().join("; ");
  const bare = unit && text.endsWith(unit) ? text.slice(0, -unit.length).trim() : text;
  if (kind !== "quantity" && kind !== "number") return text;
  return BARE_NUMBER.test(bare) ? bare.replace(/^([^.,]*)\.(\d{1,2})$/, SETUP.lang === "de" ? "$1,$2" : "$&") : text;
}

/** What cannot be read goes as text, so that the program's own message comes back. @param {Field} field @param {string} raw @returns {Value | null} */
function read({ kind, unit, of }, raw) {
  const text = raw.trim();
  const number = (/** @type {string} */ part) => (/^[-+]?\d+([.,]\d+)?$/.test(part) ? Number(part.replace(",", ".")) : part);
  if (!text) return null;
  if (kind === "choice" || kind === "offer") return JSON.parse(text);
  if (kind === "list") return text.split(";").map((part) => part.trim()).filter(Boolean).map((part) => (of === "number" ? number(part) : part));
  if (kind === "quantity") return BARE_NUMBER.test(text) ? `${text}${unit === "°" ? "" : " "}${unit}` : text;
  return kind === "number" ? number(text) : text;
}

/** @param {FormOptions} options */
export function form({ id, fields, value, save, first, notes = {} }) {
  const idOf = (/** @type {Field} */ { key }) => `${id}/${key}`;
  const isDirty = (/** @type {Field} */ field) => (drafts.get(idOf(field)) ?? written(field, value(field.key))) !== written(field, value(field.key));
  const isRefused = (/** @type {Field} */ { key }) => refusals.get(id)?.keys.some((path) => `.${path.join(".")}`.endsWith(`.${key}`));
  const node = h("form", { id, tabindex: -1, onsubmit: submit });
  const redraw = () => keepingFocus(node, draw);
  const mark = () => node.classList.toggle("dirty", fields.some(isDirty));

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    const dirty = fields.filter(isDirty);
    if (dirty.length) send(Object.fromEntries(dirty.map((field) => [field.key, read(field, drafts.get(idOf(field)) ?? "")])));
  }

  /** @param {Changes} changes */
  async function send(changes) {
    const sent = [...drafts].filter(([control]) => fields.some((field) => field.key in changes && idOf(field) === control));
    // Saving builds the form anew, which must then show the file.
    refusals.delete(id);
    for (const [control] of sent) drafts.delete(control);
    try {
      await save(changes);
    } catch (error) {
      for (const [control, raw] of sent) drafts.set(control, raw);
      refusals.set(id, error instanceof Refusal ? error : new Refusal(String(error)));
    }
    // It may have been built again meanwhile.
    document.getElementById(id)?.dispatchEvent(new Event("settled"));
  }

  /** @param {Field} field */
  function row(field) {
    const control = idOf(field);
    const now = value(field.key);
    const note = notes[field.key] ?? prose(field.help);
    const box = controlOf(field, control, drafts.get(control) ?? written(field, now), now === MIXED ? W.mixed : "", (raw, again) => {
      drafts.set(control, raw);
      return again ? redraw() : mark();
    });
    box.setAttribute("aria-describedby", `${control}:note`);
    if (isRefused(field)) box.ariaInvalid = "true";
    return h(now === undefined ? "div.field" : "div.field.set",
      h("label", { for: control, title: field.key }, prose(field.label)),
      h("div.control", box, field.unit && h("span.unit", field.unit),
        now !== undefined && h("button.clear", { type: "button", title: W.clear, "aria-label": `${W.clear}: ${field.label}`, onclick: () => send({ [field.key]: null }) }, "×")),
      h("small.muted", { id: `${control}:note` }, note));
  }

  function draw() {
    const shown = fields.filter(({ key }) => !first || first.includes(key) || value(key) !== undefined);
    const rest = fields.filter((field) => !shown.includes(field));
    const groups = [...new Set(rest.map(({ group }) => group))];
    const refusal = refusals.get(id);
    refill(node, shown.map(row),
      groups.map((group) => keptFold(`${id}:${group}`, h("span.name.muted", (groups.length > 1 && group) || W.more_keys),
        () => rest.filter((field) => field.group === group).map(row))),
      h("div.submit", refusal && h("p.refusal", { role: "alert" }, shown.some(isRefused) ? refusal.message.replace(PLACE, "") : refusal.message),
        h("button.primary", { id: `${id}:save`, type: "submit" }, W.save)));
    mark();
  }

  node.addEventListener("settled", redraw);
  draw();
  return node;
}

/** @param {Field} field @param {string} id @param {string} raw @param {string} empty @param {(raw: string, redraw?: boolean) => void} onInput */
function controlOf(field, id, raw, empty, onInput) {
  if (field.kind !== "choice" && field.kind !== "offer") {
    return input({ id, type: "text", value: raw, placeholder: empty, spellcheck: "false", oninput: (event) => onInput(event.target.value) });
  }
  if (typed.has(id)) {
    return input({
      id, type: "text", value: raw && JSON.parse(raw), spellcheck: "false",
      oninput: (event) => onInput(event.target.value.trim() && JSON.stringify(event.target.value.trim())),
    });
  }
  const groups = field.choices ? [/** @type {const} */ (["", field.choices])] : project.contents.offers[field.key] ?? [];
  const option = (/** @type {[Value, string]} */ [choice, text]) => h("option", { value: JSON.stringify(choice) }, text);
  const known = groups.some(([, choices]) => choices.some(([choice]) => JSON.stringify(choice) === raw));
  const box = select({ id });
  box.addEventListener("change", () => {
    if (box.value === OTHER) typed.add(id);
    onInput(box.value === OTHER ? raw : box.value, box.value === OTHER);
  });
  refill(box, h("option", { value: "" }, empty || "–"), raw && !known && option([JSON.parse(raw), String(JSON.parse(raw))]),
    groups.map(([title, choices]) => (title ? h("optgroup", { label: title }, choices.map(option)) : choices.map(option))),
    field.kind === "offer" && h("option", { value: OTHER }, W.other));
  box.value = raw;
  return box;
}
