/**
 * Householder's reduction of a Hermitian matrix to a real tridiagonal one, T = QᴴAQ with Q = H₀H₁⋯Hₙ₋₂. Hⱼ clears
 * column j below the subdiagonal, and applying it on both sides is one rank-two update of the trailing block.
 */
import { identity, type Matrix } from "../core/matrix.js";
import { type Complex, conjugate, times } from "../core/scalar.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { segment, type Vector, zeroVector } from "../core/vector.js";
import { addMultiple, dot, makeReflector } from "./householder.js";
import { columnFrom, type LowerTriangle } from "./lower-triangle.js";

const at = (x: Vector, i: number): Complex => ({ re: x.re[i], im: x.im ? x.im[i] : 0 });
const negated = ({ re, im }: Complex): Complex => ({ re: -re, im: -im });

/** Bv, where B is the trailing block of `a` with the order of v. */
function trailingProduct(a: LowerTriangle, v: Vector): Vector {
  const first = a.order - v.re.length;
  const product = zeroVector(v.re.length, a.im !== null);
  for (let k = 0; k < v.re.length; k++) {
    const below = columnFrom(a, first + k, first + k + 1);
    const diagonal = a.re[a.columnOffset(first + k) + first + k];
    const fromRow = dot(below, segment(v, k + 1));
    product.re[k] += diagonal * v.re[k] + fromRow.re;
    if (product.im && v.im) product.im[k] += diagonal * v.im[k] + fromRow.im;
    addMultiple(segment(product, k + 1), at(v, k), below);
  }
  return product;
}

/** B ← HᴴBH = B − vwᴴ − wvᴴ, with w = τBv − ½|τ|²(vᴴBv)v. */
function reflectBothSides(a: LowerTriangle, v: Vector, tau: Complex): void {
  const first = a.order - v.re.length;
  const w = zeroVector(v.re.length, a.im !== null);
  addMultiple(w, tau, trailingProduct(a, v));
  addMultiple(w, { re: -0.5 * times(tau, dot(w, v)).re, im: 0 }, v);
  for (let k = 0; k < v.re.length; k++) {
    const column = columnFrom(a, first + k, first + k);
    addMultiple(column, negated(conjugate(at(w, k))), segment(v, k));
    addMultiple(column, negated(conjugate(at(v, k))), segment(w, k));
    if (column.im) column.im[0] = 0;
  }
}

/** Overwrites `a` with T on its diagonal and subdiagonal, and below them each reflector without its leading 1. */
export function tridiagonalize(a: LowerTriangle): { tridiagonal: Tridiagonal; tau: Vector } {
  const offDiagonal = new Float64Array(Math.max(a.order - 1, 0));
  const taus = zeroVector(offDiagonal.length, a.im !== null);
  for (let j = 0; j < offDiagonal.length; j++) {
    const v = columnFrom(a, j, j + 1);
    const { tau, beta } = makeReflector(v);
    if (tau.re !== 0) reflectBothSides(a, v, tau);
    v.re[0] = offDiagonal[j] = beta;
    taus.re[j] = tau.re;
    if (taus.im) taus.im[j] = tau.im;
  }
  const diagonal = Float64Array.from({ length: a.order }, (_, j) => a.re[a.columnOffset(j) + j]);
  return { tridiagonal: { diagonal, offDiagonal }, tau: taus };
}

/** Q, from what `tridiagonalize` left. Taking the reflectors last to first, each touches a trailing block only. */
export function formUnitary(reflectors: LowerTriangle, tau: Vector): Matrix {
  const n = reflectors.order;
  const q = identity(n, reflectors.im !== null);
  for (let j = n - 2; j >= 0; j--) {
    const stored = columnFrom(reflectors, j, j + 1);
    const v = { re: stored.re.with(0, 1), im: stored.im?.with(0, 0) ?? null };
    for (let k = j + 1; k < n; k++) {
      const column = segment(q, k * n + j + 1, (k + 1) * n);
      addMultiple(column, negated(times(at(tau, j), dot(v, column))), v);
    }
  }
  return q;
}
