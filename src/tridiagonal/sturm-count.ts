/** The number of negative pivots of T − xI is the number of eigenvalues below x. */
import { TINY } from "../core/precision.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { type Counter, LANES } from "./brackets.js";

/** Entries are below 4 after scaling, so dividing a square by a pivot of this size cannot overflow. */
export const SMALLEST_PIVOT = 8 * TINY;

/** A pivot that is zero, or nearly, counts as negative, which makes an eigenvalue at x count. */
const usable = (pivot: number): number => (Math.abs(pivot) < SMALLEST_PIVOT ? -SMALLEST_PIVOT : pivot);

/** For a normalized matrix. */
export function sturmCounter({ diagonal, offDiagonal }: Tridiagonal): Counter {
  const squares = diagonal.map((_, i) => (i > 0 ? offDiagonal[i - 1] * offDiagonal[i - 1] : 0));
  return (shifts, length, counts) => {
    for (let k = 0; k < length; k += LANES) countFour(diagonal, squares, shifts, counts, k);
  };
}

function countFour(d: Float64Array, squares: Float64Array, shifts: Float64Array, counts: Int32Array, k: number): void {
  const x0 = shifts[k];
  const x1 = shifts[k + 1];
  const x2 = shifts[k + 2];
  const x3 = shifts[k + 3];
  let p0 = 1;
  let p1 = 1;
  let p2 = 1;
  let p3 = 1;
  let n0 = 0;
  let n1 = 0;
  let n2 = 0;
  let n3 = 0;
  for (let i = 0; i < d.length; i++) {
    p0 = usable(d[i] - x0 - squares[i] / p0);
    p1 = usable(d[i] - x1 - squares[i] / p1);
    p2 = usable(d[i] - x2 - squares[i] / p2);
    p3 = usable(d[i] - x3 - squares[i] / p3);
    n0 += +(p0 < 0);
    n1 += +(p1 < 0);
    n2 += +(p2 < 0);
    n3 += +(p3 < 0);
  }
  counts[k] = n0;
  counts[k + 1] = n1;
  counts[k + 2] = n2;
  counts[k + 3] = n3;
}
