/** What every reader checks of a matrix: its size before any allocation, and its symmetry afterwards. */
import { type Asymmetry, asymmetryOf, isRoundingIn, type Place } from "../../src/core/asymmetry.js";
import { InputError } from "../../src/core/errors.js";
import { MAX_ORDER, type Matrix, mirror, mirrorLower } from "../../src/core/matrix.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { type AnyMatrix, MAX_SPARSE_ENTRIES, MAX_SPARSE_ORDER } from "../../src/core/sparse.js";
import { partsOf, type Vector } from "../../src/core/vector.js";
import { counted, type Origin } from "./origin.js";
import type { ReadOptions } from "./reading.js";

/** A matrix from a file, with what the user should know about how it was taken. */
export interface LoadedMatrix {
  readonly matrix: AnyMatrix;
  readonly notes: readonly string[];
}

export interface Size {
  readonly rows: number;
  readonly columns: number;
  /** Absent for a dense format. */
  readonly entries?: number;
}

/** `where` is the file, with the line if there is one. */
export function requireSize(where: string, { rows, columns, entries }: Size, { dense }: ReadOptions): void {
  const fail = (cause: string): never => {
    throw new InputError(`${where}: ${cause}`);
  };
  if (rows !== columns) fail(`not square: ${counted(rows, "row")} and ${counted(columns, "column")}`);
  const isDense = dense || entries === undefined;
  if (rows > (isDense ? MAX_ORDER : MAX_SPARSE_ORDER)) {
    fail(`the order is ${rows} and the largest is ${isDense ? `${MAX_ORDER} for a dense matrix` : MAX_SPARSE_ORDER}`);
  }
  if (entries === undefined) return;
  if (entries > rows * rows) fail(`${entries} entries do not fit in a matrix of order ${rows}`);
  if (entries > MAX_SPARSE_ENTRIES) fail(`there are ${entries} entries and the most is ${MAX_SPARSE_ENTRIES}`);
}

export const FROM_ONE: Place = (i, j) => `(${i + 1},${j + 1})`;

export function requireFinite(origin: Origin, i: number, j: number, re: number, im: number): void {
  if (Number.isFinite(re) && Number.isFinite(im)) return;
  origin.fail(`entry ${FROM_ONE(i, j)} is ${Number.isFinite(re) ? im : re}: every entry must be finite`);
}

/** The data was binary32: every number is one, and some need more digits than a person would type. */
function isSinglePrecision(entries: Vector): boolean {
  const parts = partsOf(entries);
  const isLong = (x: number): boolean => Number(x.toPrecision(9)) !== x;
  return parts.every((part) => part.every((x) => Math.fround(x) === x)) && parts.some((part) => part.some(isLong));
}

/** The note for an asymmetry that rounding explains. Any other is an error. */
export function excuse(asymmetry: Asymmetry, entries: Vector, where: string): string {
  const { isRounding, relative, complaint, i, j } = asymmetry;
  if (isRounding || (isRoundingIn(relative, PRECISIONS.s.ulp) && isSinglePrecision(entries))) {
    return `${where}: ${entries.im ? "Hermitian" : "symmetric"} only up to rounding; its lower triangle is used`;
  }
  const half = asymmetry.below.re === 0 && asymmetry.below.im === 0 ? "upper" : "lower";
  throw new InputError(`${where}: ${complaint}${i === j ? "" : `. Pass --triangle ${half} to use one half`}`);
}

/** Makes a dense matrix exactly Hermitian, if it is so up to rounding. `locate` names the place of an entry in the file. */
export function requireHermitian(
  matrix: Matrix,
  { triangle }: ReadOptions,
  locate: (i: number, j: number) => string,
): LoadedMatrix {
  // The diagonal belongs to both halves, and must still be real.
  if (triangle) mirror(matrix, triangle);
  const asymmetry = asymmetryOf(matrix, FROM_ONE);
  if (!asymmetry) return { matrix, notes: [] };
  const note = excuse(asymmetry, matrix, locate(asymmetry.i, asymmetry.j));
  mirrorLower(matrix);
  return { matrix, notes: [note] };
}
