/**
 * The judge's own eigenvalues of a tridiagonal matrix, by Sylvester's law of inertia: S − xI has as many negative
 * pivots as S has eigenvalues below x. The count is backward stable, so they are right to about one binary64 ulp of ‖S‖.
 *
 * This shares no code with the built-in bisection. All n brackets are halved together, a row of S at a time, which
 * also keeps the divisions independent of each other and so several times as fast.
 */
import { ULP } from "../../src/core/precision.js";
import { normalized, type Tridiagonal, tridiagonalNorm } from "../../src/core/tridiagonal.js";
import { maxAbs } from "../../src/core/vector.js";
import type { Extent } from "./eigenvalues.js";

/** Stands in for a zero pivot. Its inverse times any square is finite, and it is far below any error that counts. */
const NEARLY_ZERO = 1e-150;

/** For each shift, the number of eigenvalues up to it. */
function countsUpTo({ diagonal, offDiagonal }: Tridiagonal, shifts: Float64Array): Int32Array {
  const counts = new Int32Array(shifts.length);
  const pivots = new Float64Array(shifts.length).fill(1);
  for (let i = 0; i < diagonal.length; i++) {
    const d = diagonal[i];
    const square = i > 0 ? offDiagonal[i - 1] * offDiagonal[i - 1] : 0;
    for (let k = 0; k < shifts.length; k++) {
      const pivot = d - shifts[k] - square / pivots[k];
      pivots[k] = Math.abs(pivot) < NEARLY_ZERO ? -NEARLY_ZERO : pivot;
      // A branch here would be mispredicted half the time.
      counts[k] += +(pivot < NEARLY_ZERO);
    }
  }
  return counts;
}

/** All eigenvalues, ascending. Those down to ulp·‖S‖ get every digit that S determines. */
export function sturmEigenvalues(tridiagonal: Tridiagonal): Float64Array {
  const s = normalized(tridiagonal);
  const norm = tridiagonalNorm(s);
  if (!Number.isFinite(norm)) return s.diagonal.fill(Number.NaN);
  const lower = s.diagonal.map(() => -2 * norm);
  const upper = s.diagonal.map(() => 2 * norm);
  const isWide = (k: number): boolean => upper[k] - lower[k] > ULP * Math.max(-lower[k], upper[k], ULP * norm);
  for (let open = [...lower.keys()].filter(isWide); open.length > 0; open = open.filter(isWide)) {
    const middles = Float64Array.from(open, (k) => (lower[k] + upper[k]) / 2);
    const counts = countsUpTo(s, middles);
    for (const [at, k] of open.entries()) (counts[at] > k ? upper : lower)[k] = middles[at];
  }
  return upper.map((value) => value / s.scale);
}

export interface Spectrum extends Extent {
  readonly exact: Float64Array;
}

export function spectrumOfForm(form: Tridiagonal): Spectrum {
  const exact = sturmEigenvalues(form);
  return { exact, order: exact.length, radius: maxAbs(exact) };
}
