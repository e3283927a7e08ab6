// Talks to the server, and holds the project file as it last was.

/** @import { Contents, Edit, KeyPath, Setup, State } from "./types.js" */

/** @type {Setup} */
export const SETUP = JSON.parse(document.getElementById("setup")?.textContent ?? "");
/** The workbench's own words. */
export const W = SETUP.words;

const token = new URLSearchParams(location.search).get("token") ?? "";

/** @param {string} path @param {Record<string, string>} query */
const address = (path, query = {}) => `${path}?${new URLSearchParams({ ...query, token })}`;

export class Refusal extends Error {
  /** @param {string} message @param {KeyPath[]} keys Those that it is about. */
  constructor(message, keys = []) {
    super(message);
    this.keys = keys;
  }
}

/** @param {any} answer */
function accepted(answer) {
  if (answer?.refused) throw new Refusal(answer.refused, answer.keys);
  return answer;
}

/** @param {string} url @param {RequestInit} options */
async function request(url, options) {
  const response = await fetch(url, options).catch(() => null);
  if (!response || response.status === 403) throw new Refusal(W.gone);
  return response;
}

/** With a body, it is a POST. @param {string} path @param {object} [body] */
export async function ask(path, body) {
  return accepted(await (await request(address(path), body ? { method: "POST", body: JSON.stringify(body) } : {})).json());
}

/** @param {File} file @param {(bytes: number) => void} onProgress @returns {Promise<number>} Its number on the server. */
export async function upload(file, onProgress = () => {}) {
  // The server would refuse it too, but a browser that is cut short shows no answer.
  if (file.size > SETUP.mostBytes) throw new Refusal(SETUP.tooLarge.replace("{name}", () => file.name));
  const sending = new XMLHttpRequest();
  sending.open("POST", address("/upload", { name: file.name }));
  sending.responseType = "json";
  sending.upload.onprogress = ({ loaded }) => onProgress(loaded);
  await new Promise((resolve) => {
    sending.onloadend = resolve;
    sending.send(file);
  });
  if (!sending.response) throw new Refusal(W.not_read.replace("{name}", () => file.name));
  return accepted(sending.response).number;
}

/** @param {string} name @param {string} stem Of the model. @param {number | null} previous The upload of the last round's BCF. */
export async function download(name, stem, previous) {
  const response = await request(address(`/download/${name}`, previous ? { previous: String(previous) } : {}), { method: "POST" });
  if (response.headers.get("content-type") === "application/json") accepted(await response.json());
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = `${stem}-${response.headers.get("content-disposition")?.match(/filename="(.*)"/)?.[1] ?? name}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The server also knows by this that a page is open. @param {(state: State) => void} onState @param {() => void} onLost */
export function listen(onState, onLost) {
  const events = new EventSource(address("/events"));
  events.onmessage = ({ data }) => onState(JSON.parse(data));
  events.onerror = onLost;
}

class ProjectStore extends EventTarget {
  /** @type {Contents} */ contents = { revision: "", text: "", data: {}, offers: {} };
  /** @type {Promise<unknown>} */ #queue = Promise.resolve();

  /** @param {KeyPath} path */
  at(path) { return valueAt(this.contents.data, path); }

  /** @param {string} revision That the server has. */
  async load(revision) {
    await this.#inTurn(async () => (revision === this.contents.revision ? this.contents : ask("/project")));
  }

  /** The server refuses it if the file is not as this page last saw it. @param {Edit} edit */
  async edit(edit) {
    await this.#inTurn(() => ask("/edit", { ...edit, revision: this.contents.revision }));
  }

  /** @param {() => Promise<Contents>} work */
  #inTurn(work) {
    const done = this.#queue.then(work).then((contents) => {
      const changed = contents.revision !== this.contents.revision;
      this.contents = contents;
      if (changed) this.dispatchEvent(new Event("change"));
    });
    this.#queue = done.catch(() => {});
    return done;
  }
}

/** @param {any} data @param {KeyPath} path @returns {any} */
export const valueAt = (data, path) => path.reduce((table, step) => (table && Object.hasOwn(table, step) ? table[step] : undefined), data);

export const project = new ProjectStore();
