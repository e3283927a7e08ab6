// The chosen walls or slabs: their values to set, and a single wall's calculation.

import { h, input, refill } from "../../../outputs/report/assets/js/dom.js";
import { loadsOf, slabName } from "../../../outputs/report/assets/js/scene.js";
import { WallPanel } from "../../../outputs/report/assets/js/wall.js";
import { wallLink } from "../../../outputs/report/assets/js/widgets.js";
import { T, fill } from "../../../outputs/report/assets/js/words.js";
import { fieldAt, selectionForm } from "./form.js";
import { keptFold } from "./parts.js";
import { W } from "./server.js";
import { tableBlocks } from "./settings.js";
import { applyButton, wallCount } from "./todo.js";

/** @import { Report } from "../../../outputs/report/assets/js/model.js" */
/** @import { Slab, Wall } from "../../../outputs/report/assets/js/types.js" */
/** @import { Checked } from "./types.js" */

const MOST_LISTED = 40;
const WALL_KEYS = ["product", "concrete", "thickness", "bearing", "ring_beam"];
const SLAB_KEYS = ["finishes", "imposed", "category", "partitions", "one_way", "span_direction"];

/** @param {Report} report */
export const slabsIn = (report) => report.storeys.flatMap((storey) => report.slabsOf(storey).map((slab) => ({ slab, storey })));

/** The same in later results. @param {Slab} slab */
export const slabKey = (slab) => slab.guids.join() || `${slab.faces[0]?.point[2]} ${slab.rings[0]?.[0]}`;

/** Drafts belong to the elements that they were typed for. @param {string[]} guids */
const idOf = (guids) => `chosen/${guids.length}/${[...guids.join()].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0)}`;

export class SelectionPane {
  /** @type {Wall | null} */ #wall = null;
  #several = h("div.flow.several");
  #panel;
  #onChoose;

  /**
   * @param {HTMLElement} host
   * @param {{onStep: (wall: Wall, by: number) => void, onChoose: (walls: Wall[], slabs?: Slab[]) => void}} options
   */
  constructor(host, { onStep, onChoose }) {
    this.#onChoose = onChoose;
    this.#panel = new WallPanel(h("div", { id: "wall", tabindex: -1, hidden: "" }), {
      onStep, onClose: () => onChoose([]),
      actions: (lines) => applyButton(lines, this.#wall?.name.slice(0, 200) ?? ""),
      lead: (wall) => h("div.values-fold", keptFold("chosen:fold", h("span.name", h("b", W.set_values)), () => this.#wallForm([wall]))),
    });
    host.append(this.#panel.host, this.#several);
  }

  /** @param {Report} report @param {Checked} checked @param {Wall[]} walls @param {Slab[]} slabs */
  show(report, checked, walls, slabs) {
    this.#wall = walls.length === 1 ? walls[0] : null;
    this.#panel.show(report, this.#wall);
    this.#several.hidden = Boolean(this.#wall);
    if (this.#wall) return refill(this.#several);
    const head = (/** @type {string} */ title) => h("header", h("h2", title), h("button", { id: "choose-none", onclick: () => this.#onChoose([]) }, W.choose_none));
    if (walls.length) {
      return refill(this.#several, head(wallCount(walls.length)),
        h("p.chips", walls.slice(0, MOST_LISTED).map((wall) => h(`span.status.${wall.status}`, wallLink(wall))), walls.length > MOST_LISTED && "…"),
        h("h3", W.set_values), this.#wallForm(walls));
    }
    const guids = [...new Set(slabs.flatMap((slab) => slab.guids))];
    const absent = slabs.some((slab) => slab.assumed) && fieldAt(["absent", "ceilings"]);
    refill(this.#several,
      slabs.length ? head(slabs.length > 1 ? fill(W.slabs, { count: slabs.length }) : slabName(slabs[0])) : h("p.empty", W.nothing_chosen),
      slabs.length === 1 && h("p.facts", loadsOf(slabs[0]), h("code", guids.slice(0, 3).join(" "))),
      guids.length > 0 && selectionForm(idOf(guids), "slabs", guids, { first: SLAB_KEYS }),
      absent && [h("h3", absent.label), tableBlocks("chosen/absent", ["absent", "ceilings"], absent, checked)],
      h("h3", W.all_slabs), this.#slabList(report, slabs));
  }

  /** @param {Wall[]} walls */
  #wallForm(walls) {
    const guids = [...new Set(walls.map(({ guid }) => guid))].filter(Boolean);
    return selectionForm(idOf(guids), "walls", guids, { first: WALL_KEYS });
  }

  /** So that slabs can be chosen by keyboard, and without WebGL. @param {Report} report @param {Slab[]} chosen */
  #slabList(report, chosen) {
    const [all, keys] = [slabsIn(report), new Set(chosen.map(slabKey))];
    return [...report.storeys].reverse().map((storey) => {
      const own = all.filter((each) => each.storey === storey);
      return own.length > 0 && keptFold(`slabs:${storey.name}`, [h("span.name", storey.name), h("span.muted", own.length)], () => own.map(({ slab }, i) => {
        const others = chosen.filter((each) => slabKey(each) !== slabKey(slab));
        const box = input({ type: "checkbox", id: `slab:${storey.id}:${i}`, onchange: () => this.#onChoose([], box.checked ? [...others, slab] : others) });
        box.checked = keys.has(slabKey(slab));
        return h("label.slab", box, h("span.name", h("span.kind", T[`slab_${slab.kind}`]), slabName(slab)),
          h("span.muted", loadsOf(slab)));
      }));
    });
  }
}
