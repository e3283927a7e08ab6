// What model.js makes of the rows that data.py writes. Points are metres on the page, with y downwards.

import type { Box, Line, Point } from "./geometry.js";

/** Children of an element. What is empty is skipped. */
export type Content = Node | string | number | false | null | undefined | Content[];

/** `tone` is the CSS class that holds the colour, and `percent` the ratio in words. */
export interface Rated { ratio: number | null; percent: string; tone: string }
export interface Judged extends Rated { status: string }

export interface Storey {
  id: number;
  name: string;
  level: number | null;
  frame: Box;
  /** Worst first. */
  walls: Wall[];
  slabs: number;
}

export interface Wall extends Judged {
  number: number;
  name: string;
  guid: string;
  /** What follows the # in a link to it. */
  anchor: string;
  material: string;
  /** The first is its own. */
  storeys: Storey[];
  /** 0 is the worst wall. */
  rank: number;
  cause: string;
  thickness: number | null;
  /** The status of its other verdicts, by aspect. */
  aspects: Record<string, string>;
  calculated: boolean;
  assumptions: number[];
  position: Position | null;
  /** Empty if the model is one file. */
  file: string;
  shape: number;
  detail: number;
}

export interface Position {
  id: string;
  /** The id without what it shares with all others of its storey. */
  short: string;
  title: string;
  walls: Wall[];
  governing: Wall;
  specification: string;
  notes: string[];
  project: string;
}

export interface Pier extends Judged {
  label: string; start: number; end: number; foot: number; top: number; g: number; q: number;
}

export interface Run extends Line {
  wall: Wall;
  storey: Storey;
  thickness: number;
  length: number;
  /** The elevation, as (along, Z). */
  outline: Point[][];
  piers: Pier[];
}

/** A plane part of a slab's underside: a point on it with its Z, and its slopes. */
export interface Face { rings: Point[][]; point: Point; slope: Point }

export interface Slab {
  assumed: boolean;
  guids: string[]; name: string; kind: string; g: number; q: number; thickness: number;
  faces: Face[];
  rings: Point[][];
  areas: { guid: string; area: number; rings: Point[][] }[];
}

export interface Step { symbol: string; formula: string; numbers: string; result: string; clause: string; unconfirmed: boolean }
export interface Check extends Rated {
  title: string; combination: string; pier: string; demand: string; capacity: string;
  passed: boolean; governs: boolean; steps: Step[];
}
export interface Value { label: string; text: string; source: string }
export interface Limit { title: string; value: string; relation: string; limit: string; holds: boolean; clause: string }
export interface Table { title: string; headings: string[]; numeric: boolean[]; rows: string[][] }
/** The first of `labels` that has room is shown. `weight` makes it thicker or thinner. */
export interface Mark extends Line { kind: string; labels: string[]; tone: string; weight?: number }
export interface Sketch { title: string; storey: Storey | null; marks: Mark[] }

export interface Verdict extends Judged {
  /** Walls that share a calculation share this number. */
  key: number;
  title: string; message: string; standard: string; cause: string;
  inputs: Value[]; values: Value[]; limits: Limit[]; checks: Check[]; steps: Step[];
  tables: Table[]; sketches: Sketch[];
  notes: string[]; unconfirmed: string[]; assumptions: number[];
  statements: [text: string, project: string][];
}

export interface Reactions { tributary: number[]; plate: number[] }

export interface Detail {
  verdict: number;
  /** By aspect. */
  verdicts: Record<string, number>;
  /** G and Q at the top, and at the foot. */
  loads: number[];
  /** Length, clear height, g_k and q_k. */
  figures: (number | null)[];
  /** For each run: what its slabs bring, in kN/m over equal steps. */
  reactions: (Reactions | null)[];
  origins: { guid: string; name: string; kind: string; g: number; q: number }[];
  remedies: { text: string; project: string; ratio: number | null; percent: string }[];
}

export interface Building { name: string; verdicts: number[] }

export interface FoundationLoad extends Line {
  id: string; kind: string; name: string; wall: Wall | null; storey: Storey | null; level: number;
  /** 0 for a point load. */
  length: number;
  /** In all, in kN. */
  g: number; q: number;
  /** In kN/m. */
  peak: number[];
}

/** What one printing has shown so far, so that nothing is printed twice. It is null on screen. */
export interface Printed { verdicts: Map<number, Wall>; rules: Map<string, number> }
