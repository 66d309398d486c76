/**
 * A shifted matrix held as its factors, T − σI = LDLᵀ. The factors can fix its small eigenvalues to full relative accuracy
 * where the entries of T − σI would not. The differential qd transforms keep that: each is exact for factors changed by a
 * few ulp.
 */
import type { Tridiagonal } from "../../core/tridiagonal.js";
import { type Counter, LANES } from "../brackets.js";

export interface Representation {
  readonly d: Float64Array;
  /** lᵢdᵢ, the off-diagonal, which no shift changes. */
  readonly ld: Float64Array;
  /** lᵢ²dᵢ, with a zero at the end. */
  readonly lld: Float64Array;
}

/** Far below any eigenvalue of a representation, and far enough above underflow that no quotient by it overflows. */
export const SMALLEST_PIVOT = 1e-250;

export const usable = (pivot: number): number => (Math.abs(pivot) < SMALLEST_PIVOT ? -SMALLEST_PIVOT : pivot);

export function withPivots(d: Float64Array, ld: Float64Array): Representation {
  const lld = new Float64Array(d.length);
  for (let i = 0; i < ld.length; i++) lld[i] = (ld[i] / d[i]) * ld[i];
  return { d, ld, lld };
}

/** The pivots of T − σI, or null if it is not positive definite. */
export function definitePivots({ diagonal, offDiagonal: e }: Tridiagonal, shift: number): Float64Array | null {
  const d = new Float64Array(diagonal.length);
  for (let i = 0; i < d.length; i++) {
    d[i] = diagonal[i] - shift - (i > 0 ? (e[i - 1] / d[i - 1]) * e[i - 1] : 0);
    if (!(d[i] > SMALLEST_PIVOT)) return null;
  }
  return d;
}

/** The pivots of LDLᵀ − τI, by the stationary transform. */
export function shiftedPivots({ d, lld }: Representation, shift: number): Float64Array {
  const pivots = new Float64Array(d.length);
  for (let i = 0, s = -shift; i < d.length; i++) {
    pivots[i] = usable(d[i] + s);
    s = (s / pivots[i]) * lld[i] - shift;
  }
  return pivots;
}

/** Counts the negative pivots of the same transform. */
export function counterOf(representation: Representation): Counter {
  return (shifts, length, counts) => {
    for (let k = 0; k < length; k += LANES) countFour(representation, shifts, counts, k);
  };
}

function countFour({ d, lld }: Representation, shifts: Float64Array, counts: Int32Array, k: number): void {
  const x0 = shifts[k];
  const x1 = shifts[k + 1];
  const x2 = shifts[k + 2];
  const x3 = shifts[k + 3];
  let s0 = -x0;
  let s1 = -x1;
  let s2 = -x2;
  let s3 = -x3;
  let n0 = 0;
  let n1 = 0;
  let n2 = 0;
  let n3 = 0;
  for (let i = 0; i < d.length; i++) {
    const p0 = usable(d[i] + s0);
    const p1 = usable(d[i] + s1);
    const p2 = usable(d[i] + s2);
    const p3 = usable(d[i] + s3);
    s0 = (s0 / p0) * lld[i] - x0;
    s1 = (s1 / p1) * lld[i] - x1;
    s2 = (s2 / p2) * lld[i] - x2;
    s3 = (s3 / p3) * lld[i] - x3;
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
