/** What a user can say about how to read a matrix file. Apart from the readers, so that the command line loads none. */
import type { Triangle } from "../../src/core/matrix.js";

export const FORMATS = [
  "mtx",
  "hbo",
  "tridiagonal",
  "coo",
  "ccs",
  "npy",
  "table",
  "secular",
  "literal",
  "octave",
  "mat",
  "npz",
  "xlsx",
] as const;
export type Format = (typeof FORMATS)[number];

export interface Reading {
  /** Found from the content, if absent. */
  readonly format?: Format;
  /** Take this half and ignore the other. */
  readonly triangle?: Triangle;
  /** A table's decimal mark. Found from the content, if absent. */
  readonly decimal?: "point" | "comma";
}

export interface ReadOptions extends Reading {
  /** The matrix is wanted dense, so the limit on dense orders holds for every format. */
  readonly dense?: boolean;
}
