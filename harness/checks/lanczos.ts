/** The judge's own Lanczos iteration, from a fixed random start. */
import seedrandom from "seedrandom";
import { ULP } from "../../src/core/precision.js";
import { type SparseMatrix, sparseNorm, sparseProduct } from "../../src/core/sparse.js";
import type { Tridiagonal } from "../../src/core/tridiagonal.js";
import { addMultiple, dot, norm2, partsOf, rescale, type Vector, zeroVector } from "../../src/core/vector.js";
import { sturmEigenvalues } from "./sturm.js";

interface Options {
  readonly steps: number;
  /** Orthonormal vectors to stay orthogonal to. */
  readonly avoiding?: readonly Vector[];
  /** Keeps every vector, and the basis orthogonal. Otherwise only the extreme eigenvalues of the result are of use. */
  readonly keepsBasis?: boolean;
  /** Of the start. One start sees only one direction of an eigenspace. */
  readonly seed?: string;
}

export function lanczos(
  a: SparseMatrix,
  { steps, avoiding = [], keepsBasis, seed = "lanczos" }: Options,
): { form: Tridiagonal; basis: Vector[] } {
  const [complex, random, norm] = [Boolean(a.im || avoiding[0]?.im), seedrandom(seed), sparseNorm(a)];
  const [diagonal, beside]: number[][] = [[], []];
  const basis: Vector[] = [];
  const remove = (from: Vector, along: Vector): number => {
    const { re, im } = dot(along, from);
    addMultiple(from, { re: -re, im: -im }, along);
    return re;
  };
  let next = zeroVector(a.order, complex);
  for (const part of partsOf(next)) for (let i = 0; i < part.length; i++) part[i] = random() - 0.5;
  while (diagonal.length < Math.min(steps, a.order - avoiding.length)) {
    for (const vector of [...basis, ...avoiding]) remove(next, vector);
    const length = norm2(next);
    if (diagonal.length > 0 && length <= 1e-10 * norm) break;
    if (diagonal.length > 0) beside.push(length);
    const current = next;
    rescale(current, 1 / length);
    next = zeroVector(a.order, complex);
    sparseProduct(a, current, next);
    if (basis.length > 0) remove(next, basis[basis.length - 1]);
    diagonal.push(remove(next, current));
    basis.splice(0, keepsBasis ? 0 : basis.length);
    basis.push(current);
  }
  return { form: { diagonal: Float64Array.from(diagonal), offDiagonal: Float64Array.from(beside) }, basis };
}

/** Of a real matrix, as nearly as so many steps find it. The vector has length 1. */
export function lowestPair(a: SparseMatrix, steps: number): { value: number; vector: Float64Array } {
  const { form, basis } = lanczos(a, { steps, keepsBasis: true });
  const [value] = sturmEigenvalues(form);
  // Inverse iteration from just below the spectrum, where elimination needs no pivoting.
  const { diagonal, offDiagonal } = form;
  const pivots = diagonal.map((entry) => entry - value + 64 * ULP * (sparseNorm(a) || 1));
  for (let i = 1; i < pivots.length; i++) pivots[i] -= (offDiagonal[i - 1] * offDiagonal[i - 1]) / pivots[i - 1];
  const y = diagonal.map((_, i) => Number(i === 0));
  for (let round = 0; round < 3; round++) {
    for (let i = 1; i < y.length; i++) y[i] -= (offDiagonal[i - 1] * y[i - 1]) / pivots[i - 1];
    for (let i = y.length - 1; i >= 0; i--) y[i] = (y[i] - (offDiagonal[i] ?? 0) * (y[i + 1] ?? 0)) / pivots[i];
  }
  const vector = zeroVector(a.order, false);
  for (const [k, column] of basis.entries()) addMultiple(vector, { re: y[k], im: 0 }, column);
  rescale(vector, 1 / norm2(vector));
  return { value, vector: vector.re };
}
