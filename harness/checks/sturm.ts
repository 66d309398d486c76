/**
 * The judge's own eigenvalues of a tridiagonal matrix, by Sylvester's law of inertia: S − xI has as many negative
 * pivots as S has eigenvalues below x. The count is backward stable, so they are right to about one binary64 ulp of ‖S‖.
 *
 * This shares no code with the built-in bisection. All n brackets are halved together, a row of S at a time, which
 * also keeps the divisions independent of each other and so several times as fast.
 */
import { tridiagonalForm } from "../../matrices/tridiagonal-form.js";
import { PRECISIONS, ULP } from "../../src/core/precision.js";
import { normalized, type Tridiagonal, tridiagonalNorm } from "../../src/core/tridiagonal.js";
import { maxAbs } from "../../src/core/vector.js";
import { cells, reserve, withScratch } from "../../src/kernels/arena.js";
import { kernels } from "../../src/kernels/backend.js";
import type { Subject } from "./decomposition.js";
import type { Extent } from "./eigenvalues.js";
import { remembered } from "./remembered.js";

/** Stands in for a zero pivot. Its inverse times any square is finite, and it is far below any error that counts. */
const NEARLY_ZERO = 1e-150;

/** Halves the brackets at `open` once, and returns those that are still wide. */
function halve(
  { diagonal, offDiagonal }: Tridiagonal,
  lower: Float64Array,
  upper: Float64Array,
  open: number[],
  norm: number,
): number[] {
  return withScratch(() => {
    const length = open.length + (open.length % 2);
    const [shifts, pivots, counts] = [reserve(length), reserve(length), reserve(length)];
    const data = cells();
    for (let at = 0; at < length; at++) {
      const k = open[Math.min(at, open.length - 1)];
      data[shifts + at] = (lower[k] + upper[k]) / 2;
      data[pivots + at] = 1;
    }
    for (let i = 0; i < diagonal.length; i++) {
      const square = i > 0 ? offDiagonal[i - 1] * offDiagonal[i - 1] : 0;
      kernels.advancePivots(diagonal[i], square, NEARLY_ZERO, length, 8 * shifts, 8 * pivots, 8 * counts);
    }
    return open.filter((k, at) => {
      (data[counts + at] > k ? upper : lower)[k] = data[shifts + at];
      const width = upper[k] - lower[k];
      return width > ULP * upper[k] && width > -ULP * lower[k] && width > ULP * ULP * norm;
    });
  });
}

/** All eigenvalues, ascending. Those down to ulp·‖S‖ get every digit that S determines. */
export function sturmEigenvalues(tridiagonal: Tridiagonal): Float64Array {
  const s = normalized(tridiagonal);
  const norm = tridiagonalNorm(s);
  if (!Number.isFinite(norm)) return s.diagonal.fill(Number.NaN);
  const [lower, upper] = [s.diagonal.slice().fill(-2 * norm), s.diagonal.slice().fill(2 * norm)];
  for (let open = [...lower.keys()]; open.length > 0; ) open = halve(s, lower, upper, open, norm);
  return upper.map((value) => value / s.scale);
}

export interface Spectrum extends Extent {
  readonly exact: Float64Array;
}

export const spectrumOf = remembered((subject: Subject): Spectrum => {
  const exact = sturmEigenvalues("diagonal" in subject ? subject : tridiagonalForm(subject, PRECISIONS.d));
  return { exact, order: exact.length, radius: maxAbs(exact) };
});
