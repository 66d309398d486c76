import type { Matrix } from "../core/matrix.js";

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** One column for each value, if they were asked for. */
  readonly vectors?: Matrix;
}

/** The positions of `values` from the smallest to the largest. Equal values keep their order. */
export function ascendingOrder(values: ArrayLike<number>): number[] {
  const order: number[] = [];
  let ascends = true;
  for (let i = 0; i < values.length; i++) {
    order.push(i);
    if (values[i] < values[i > 0 ? i - 1 : 0]) ascends = false;
  }
  return ascends ? order : order.sort((i, j) => values[i] - values[j]);
}

export function inOrder(values: ArrayLike<number>, order: readonly number[]): Float64Array {
  const result = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) result[k] = values[order[k]];
  return result;
}
