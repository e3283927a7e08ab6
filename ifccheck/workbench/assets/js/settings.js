// The whole project file as forms, and as the text that it is.

import { h, input, refill } from "../../../outputs/report/assets/js/dom.js";
import { fill } from "../../../outputs/report/assets/js/words.js";
import { form, leaves, tableForm } from "./form.js";
import { action, keptFold } from "./parts.js";
import { SETUP, W, project } from "./server.js";

/** @import { Content } from "../../../outputs/report/assets/js/types.js" */
/** @import { Checked, Field, KeyPath, ProjectState } from "./types.js" */

const FIRST = ["title_block", "site", "soil", "loads", "materials"];

/** Names that the user has added to a map, and that have no value yet. @type {Map<string, string[]>} */
const added = new Map();

/** @param {string} id @param {Field} field @param {Content} detail @param {() => Content} content */
const section = (id, field, detail, content) => keptFold(`${id}:fold`, [h("span.name", field.label), h("span.muted", detail)], content);

/** How many keys a table sets. @param {unknown} value @returns {number} */
const given = (value) => (value && typeof value === "object" ? Object.values(value).reduce((sum, each) => sum + given(each), 0) : Number(value !== undefined));

/** @param {string} id @param {KeyPath} path @param {Field} table @param {Checked | null} checked @returns {Content} */
export function tableBlocks(id, path, table, checked) {
  if (table.kind === "map") return mapBlocks(id, path, table, checked);
  if (table.kind === "entries") return entryBlocks(id, path, table);
  return [leaves(table.fields ?? [], false).length > 0 && tableForm(id, path, table), table.fields?.map((field) => field.fields && folded(id, path, field, checked))];
}

/** @param {string} id @param {KeyPath} path @param {Field} field @param {Checked | null} checked */
function folded(id, path, field, checked) {
  const [own, place] = [`${id}/${field.key}`, [...path, field.key]];
  const count = given(project.at(place));
  return section(own, field, count > 0 && fill(W.given, { count }), () => [field.help && h("p.note.muted", field.help), tableBlocks(own, place, field, checked)]);
}

/** A table for each name. The model's storeys and materials are offered. @param {string} id @param {KeyPath} path @param {Field} table @param {Checked | null} checked */
function mapBlocks(id, path, table, checked) {
  const offered = checked?.names[path.join(".")] ?? [];
  const list = h("div");
  const draw = () => refill(list, [...new Set([...Object.keys(project.at(path) ?? {}), ...offered, ...added.get(id) ?? []])]
    .map((name) => folded(id, path, { ...table, key: name, label: name || W.no_name, help: "", kind: "table" }, checked)));
  const name = input({ id: `${id}:name`, type: "text", placeholder: W.name_or_pattern, "aria-label": W.name_or_pattern });
  draw();
  return [list, h("form.adding", {
    onsubmit: (event) => {
      event.preventDefault();
      if (name.value.trim()) added.set(id, [...added.get(id) ?? [], name.value.trim()]);
      name.value = "";
      draw();
    },
  }, name, h("button", W.add))];
}

/** @param {string} id @param {KeyPath} path @param {Field} table */
function entryBlocks(id, path, table) {
  const fields = leaves(table.fields ?? []);
  const first = fields.length > 8 ? fields.filter(({ key }) => key === "select").map(({ key }) => key) : undefined;
  /** @type {Record<string, unknown>[]} */
  const entries = [project.at(path) ?? []].flat();
  const line = (/** @type {Record<string, unknown>} */ entry) => Object.entries(entry).sort(([a], [b]) => Number(a === "select") - Number(b === "select"))
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`).join(", ");
  return [
    entries.map((entry, i) => keptFold(`${id}/${i}:fold`, [h("span.number", i + 1), h("code.name.clipped", line(entry))], () => [
      tableForm(`${id}/${i}`, [...path, i], table, { fields, first }),
      action("button.link.show", {}, W.remove, () => project.edit({ kind: "remove", path: [...path, i], label: `${W.remove}: ${table.label}` }))])),
    keptFold(`${id}/new:fold`, h("span.name", W.new_entry), () => form({
      id: `${id}/new`, fields, first, value: () => undefined, save: (values) => project.edit({ kind: "entry", path, values, label: table.label }),
    })),
  ];
}

/** @param {HTMLElement} host @param {ProjectState} state @param {Checked | null} checked */
export function showSettings(host, state, checked) {
  const rank = (/** @type {Field} */ { key }) => (FIRST.includes(key) ? FIRST.indexOf(key) : FIRST.length);
  /** @type {Field} */
  const rest = { key: "", label: W.more_keys, help: "", group: "", kind: "table", fields: SETUP.form };
  refill(host,
    h("p.hint", W.saved_in, " ", h("code.path", state.file)), state.copied && h("p.hint", fill(W.copied_to, { folder: state.folder })),
    h("div.card.flush.tasks", [...SETUP.form].sort((a, b) => rank(a) - rank(b)).map((field) => field.fields && folded("project", [], field, checked)),
      section("project", rest, null, () => tableForm("project", [], rest))),
    h("div.card.flush.tasks", keptFold("project:text", h("span.name", W.as_text), () => h("pre", { id: "project-text", tabindex: 0 }, project.contents.text || W.no_file))));
}
