/** exp(−τB)r from a few Lanczos steps. It damps what lies far from the wanted end, and needs only products. */
import { ULP } from "../core/precision.js";
import { addMultiple, copyOf, dot, norm2, rescale, type Vector, zeroVector } from "../core/vector.js";
import { qrEigenpairs } from "../tridiagonal/implicit-qr.js";
import type { Operator } from "./operator.js";

const STEPS = 5;

/** τ times the width of the spectrum that the steps see. A polynomial of their degree follows a steeper decay badly. */
const DECAY = 5;

const real = (re: number): { re: number; im: number } => ({ re, im: 0 });

export function exponentialOf(operator: Operator, residual: Vector): Vector {
  const [diagonal, beside]: number[][] = [[], []];
  const basis: Vector[] = [];
  let [next, length] = [copyOf(residual), norm2(residual)];
  do {
    if (basis.length > 0) beside.push(length);
    const current = next;
    rescale(current, 1 / length);
    next = copyOf(operator.apply(current));
    if (basis.length > 0) addMultiple(next, real(-length), basis[basis.length - 1]);
    const alpha = dot(current, next).re;
    addMultiple(next, real(-alpha), current);
    diagonal.push(alpha);
    basis.push(current);
    length = norm2(next);
  } while (basis.length < STEPS && length > 64 * ULP * operator.norm);

  const m = basis.length;
  const { values, vectors } = qrEigenpairs({
    diagonal: Float64Array.from(diagonal),
    offDiagonal: Float64Array.from(beside),
  });
  const tau = DECAY / (values[m - 1] - values[0] || 1);
  const weights = values.map((value, k) => Math.exp(-tau * (value - values[0])) * vectors.re[k * m]);
  const result = zeroVector(operator.order, operator.complex);
  for (const [i, vector] of basis.entries()) {
    addMultiple(result, real(weights.reduce((sum, weight, k) => sum + weight * vectors.re[i + k * m], 0)), vector);
  }
  return result;
}
