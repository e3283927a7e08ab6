// What the server sends: forms.py, session.py and checker.py.

export type Scalar = string | number | boolean;
export type Value = Scalar | Scalar[];
export type KeyPath = (string | number)[];

export interface Field {
  key: string; label: string; help: string; group: string;
  kind: "table" | "map" | "entries" | "quantity" | "choice" | "offer" | "number" | "text" | "list" | "file";
  fields?: Field[];
  unit?: string;
  /** Value and text. */
  choices?: [Scalar, string][];
  of?: "number" | "text";
}

export interface Setup {
  lang: string; words: Record<string, string>; downloads: Record<string, string>; form: Field[];
  mostBytes: number; tooLarge: string;
}

/** The project file. `offers` has the catalogue's names by key, in titled groups. */
export interface Contents { revision: string; text: string; data: any; offers: Record<string, [string, [string, string][]][]> }

export interface ProjectState {
  number: number; models: string[]; folder: string; file: string; copied: boolean;
  revision: string | null;
  /** Counts the results. 0 before the first. */
  serial: number;
  /** The results are those of the files as they are now. */
  current: boolean;
  progress: [string, number, number] | null;
  undo: string | null; redo: string | null;
}
export interface State { lang: string; error: string | null; project: ProjectState | null }

/** `places` has, for each assumption, the names that lead to its key. */
export interface Checked {
  blocks: string[]; places: { path: string[]; guid: string | null }[];
  /** What a table by name can be about, by its key. */
  names: Record<string, string[]>;
  warnings: string[]; scope: string; seconds: number;
}

/** Null removes a key. */
export type Changes = Record<string, Value | null>;
export interface Edit {
  kind: "values" | "selection" | "entry" | "remove" | "lines" | "undo" | "redo";
  label?: string; path?: KeyPath; values?: Changes; guids?: string[]; lines?: string;
}
