import type { Matrix } from "../core/matrix.js";

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** One column for each value, if they were asked for. */
  readonly vectors?: Matrix;
}

/** The positions of `values` from the smallest to the largest. Equal values keep their order. */
export function ascendingOrder(values: ArrayLike<number>): number[] {
  return Array.from({ length: values.length }, (_, i) => i).sort((i, j) => values[i] - values[j]);
}

export function inOrder(values: ArrayLike<number>, order: readonly number[]): Float64Array {
  return Float64Array.from(order, (i) => values[i]);
}
