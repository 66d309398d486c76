/**
 * The lowest eigenpair of Lanczos's tridiagonal matrix T, in O(k) work. Bisection finds the largest σ for which
 * T − σI = LDLᵀ is positive definite, and inverse iteration with those factors finds the vector.
 */
import { ULP } from "../../core/precision.js";

/** σ is within rounding of the eigenvalue, so each gains as many digits as the gap has above rounding. */
const INVERSE_ITERATIONS = 3;

/** Overwrites `pivots` with D, and tells whether all are positive. */
function factor(diagonal: readonly number[], beside: readonly number[], shift: number, pivots: Float64Array): boolean {
  for (let i = 0; i < pivots.length; i++) {
    pivots[i] = diagonal[i] - shift - (i > 0 ? (beside[i - 1] * beside[i - 1]) / pivots[i - 1] : 0);
    if (!(pivots[i] > 0)) return false;
  }
  return true;
}

/** The entries beside the diagonal are positive, so the vector's signs alternate. Its first entry is positive. */
export function lowestRitzPair(
  diagonal: readonly number[],
  beside: readonly number[],
): { value: number; vector: Float64Array } {
  const k = diagonal.length;
  const [pivots, y] = [new Float64Array(k), new Float64Array(k)];
  if (k === 1) return { value: diagonal[0], vector: y.fill(1) };
  let high = Math.min(...diagonal);
  let low = high - 3 * Math.max(...beside) - ULP * Math.max(Math.abs(high), 1);
  while (high - low > ULP * Math.max(-low, high, 0.25)) {
    const middle = (low + high) / 2;
    if (factor(diagonal, beside, middle, pivots)) low = middle;
    else high = middle;
  }
  factor(diagonal, beside, low, pivots);
  for (let i = 0; i < k; i++) y[i] = i % 2 === 0 ? 1 : -1;
  for (let pass = 0; pass < INVERSE_ITERATIONS; pass++) {
    for (let i = 1; i < k; i++) y[i] -= (beside[i - 1] / pivots[i - 1]) * y[i - 1];
    let square = 0;
    for (let i = k - 1; i >= 0; i--) {
      y[i] = (y[i] - (i + 1 < k ? beside[i] * y[i + 1] : 0)) / pivots[i];
      square += y[i] * y[i];
    }
    for (let i = 0; i < k; i++) y[i] /= Math.sqrt(square);
  }
  return { value: high, vector: y };
}
