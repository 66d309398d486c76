/** Tells the format of a file from its content. */

import { type Cursor, fieldsOf } from "./cursor.js";
import { typeLineAt } from "./harwell-boeing.js";
import { isLiteral } from "./literal/literal.js";
import { BANNER } from "./matrix-market.js";
import { hasPointers } from "./na18/coo-and-ccs.js";
import { isOctave } from "./octave.js";
import type { Format } from "./reading.js";
import { isSecular } from "./secular.js";

export type TextFormat = Exclude<Format, "npy" | "npz" | "mat" | "xlsx">;

/** What a file is, with the remedy, by the bytes at an offset. */
const OTHER_KINDS: readonly (readonly [offset: number, mark: string, what: string])[] = [
  [257, "ustar\0", "a tar archive. Unpack it first"],
  [257, "ustar  \0", "a tar archive. Unpack it first"],
  [4, "1AY&SY", "packed by bzip2. Unpack it, or use gzip"],
  [0, "\xfd7zXZ", "packed by xz. Unpack it, or use gzip"],
  [0, "\x28\xb5\x2f\xfd", "packed by zstd. Unpack it, or use gzip"],
  [0, "MATLAB 5.0", "a MATLAB file that is damaged or cut short"],
  [0, "MATLAB 7.3 MAT", "a MATLAB file of version 7.3. Save it with -v7"],
  [0, "Octave-1-", "in Octave's binary format. Save it with -text or -v7"],
  [0, "\x89HDF", "an HDF5 file. Save the matrix as .npy"],
  [0, "\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook. Save it as .xlsx without a password, or as CSV"],
];

/** Why the file is not text in one of our formats, if its first bytes show that. */
export function foreignKind(head: Buffer): string | undefined {
  const known = OTHER_KINDS.find(([at, mark]) => head.toString("latin1", at, at + mark.length) === mark);
  if (known) return `it is ${known[2]}`;
  return head.includes("\0\0\0") ? "it is neither .npy, .npz, .mat nor .xlsx, nor text in UTF-8 or UTF-16" : undefined;
}

/** An entry of a sparse matrix, as MATLAB, Octave and SciPy print it. */
const PRINTED_ENTRY = /^\(\d+, ?\d+\)\s+(?:->\s+)?\(?-?\d[^\s,]*(?: [+-] +\S+i)?$/;

const BANNER_WITHIN = 10;

/** The format that the first lines suggest. */
export function likeliestFormat(cursor: Cursor): TextFormat {
  if (cursor.peek(BANNER_WITHIN, true).some(({ text }) => BANNER.test(text))) return "mtx";
  if (typeLineAt(cursor) >= 0) return "hbo";
  if (isOctave(cursor)) return "octave";
  const [entry, another] = cursor.peek(BANNER_WITHIN).filter(({ text }) => PRINTED_ENTRY.test(text));
  if (another)
    cursor.fail(
      "a sparse matrix, as a prompt lists it, may leave out entries and its order. Print it in full form, or save it",
      entry.number,
    );
  if (isLiteral(cursor)) return "literal";
  if (isSecular(cursor)) return "secular";
  const [first, second] = cursor.peek(2).map(fieldsOf);
  if (!second || first.length > 2 || !first.every((field) => /^\d+$/.test(field))) return "table";
  const [order, entries] = first.map(Number);
  if (!/^\d+$/.test(second[0])) return "table";
  if (first.length === 1) return second.length === 3 || (order === 1 && second.length === 2) ? "tridiagonal" : "table";
  if (second[0] === "1" && hasPointers(cursor, order) && !(entries === order && second.length === order)) return "ccs";
  return second.length === 3 ? "coo" : "table";
}
