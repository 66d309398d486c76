/** Operations on ordinary matrices, of entries of any size. Each lets NaN through. */
import { identity, type Matrix, zeros } from "../../src/core/matrix.js";
import { hypot } from "../../src/core/scalar.js";
import type { Tridiagonal } from "../../src/core/tridiagonal.js";
import { norm2, partsOf, segment, type Vector } from "../../src/core/vector.js";
import { adjoint, multiply } from "../../src/kernels/multiply.js";

/** The largest column sum. */
export function norm1({ rows, columns, re, im }: Matrix): number {
  let norm = 0;
  for (let j = 0; j < columns; j++) {
    let sum = 0;
    for (let at = j * rows; at < (j + 1) * rows; at++) sum += im ? hypot(re[at], im[at]) : Math.abs(re[at]);
    norm = Math.max(norm, sum);
  }
  return norm;
}

/** The largest 2-norm of a column. */
export function longestColumn(a: Matrix): number {
  let longest = 0;
  for (let j = 0; j < a.columns; j++) longest = Math.max(longest, norm2(segment(a, j * a.rows, (j + 1) * a.rows)));
  return longest;
}

export function subtract(a: Matrix, b: Matrix): Matrix {
  const result = zeros(a.rows, a.columns, Boolean(a.im || b.im));
  const [left, right] = [partsOf(a), partsOf(b)];
  for (const [k, part] of partsOf(result).entries()) {
    if (k < left.length) part.set(left[k]);
    if (k < right.length) for (let i = 0, y = right[k]; i < part.length; i++) part[i] -= y[i];
  }
  return result;
}

export function diagonalOf(values: Float64Array): Tridiagonal {
  return { diagonal: values, offDiagonal: new Float64Array(Math.max(values.length - 1, 0)) };
}

/** Drops an imaginary part that is all zero, which makes a product with the matrix a quarter of the work. */
export function realIfPossible<Entries extends Vector>(a: Entries): Entries {
  if (!a.im) return a;
  for (let i = 0; i < a.im.length; i++) if (a.im[i] !== 0) return a;
  return Object.assign({}, a, { im: null });
}

/** I − ZᴴZ */
export const overlapError = (z: Matrix): Matrix => subtract(identity(z.columns, false), multiply(adjoint(z), z));
