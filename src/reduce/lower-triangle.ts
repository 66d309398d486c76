/** The lower triangle of a Hermitian matrix in full or packed storage. Either way a column is contiguous. */
import type { Matrix } from "../core/matrix.js";
import { segment, type Vector } from "../core/vector.js";

export interface LowerTriangle extends Vector {
  readonly order: number;
  /** Entry (i, j), for i ≥ j, is at `columnOffset(j) + i`. */
  columnOffset(j: number): number;
}

export function fullLower({ rows: order, re, im }: Matrix): LowerTriangle {
  return { order, re, im, columnOffset: (j) => j * order };
}

export function packedLower({ re, im }: Vector, order: number): LowerTriangle {
  return { order, re, im, columnOffset: (j) => j * order - (j * (j + 1)) / 2 };
}

/** Column j from row `first` down, sharing storage with `a`. */
export function columnFrom(a: LowerTriangle, j: number, first: number): Vector {
  return segment(a, a.columnOffset(j) + first, a.columnOffset(j) + a.order);
}
