/** The judge's own Lanczos iteration, from a fixed random start. */
import seedrandom from "seedrandom";
import { type SparseMatrix, sparseNorm, sparseProduct } from "../../src/core/sparse.js";
import type { Tridiagonal } from "../../src/core/tridiagonal.js";
import { addMultiple, dot, norm2, partsOf, rescale, type Vector, zeroVector } from "../../src/core/vector.js";

interface Options {
  readonly steps: number;
  /** Orthonormal vectors to stay orthogonal to. */
  readonly avoiding?: readonly Vector[];
  /** Keeps every vector, and the basis orthogonal. Otherwise only the extreme eigenvalues of the result are of use. */
  readonly keepsBasis?: boolean;
}

export function lanczos(
  a: SparseMatrix,
  { steps, avoiding = [], keepsBasis }: Options,
): { form: Tridiagonal; basis: Vector[] } {
  const [complex, random, norm] = [Boolean(a.im || avoiding[0]?.im), seedrandom("lanczos"), sparseNorm(a)];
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
