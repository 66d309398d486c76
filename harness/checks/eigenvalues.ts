/** Checks that compare two lists of eigenvalues. */
import type { Precision } from "../../src/core/precision.js";
import { maxAbs } from "../../src/core/vector.js";
import { allowance, ratio } from "./ratio.js";

/** What a difference of eigenvalues is measured against: the order and the largest |λ| of the whole matrix. */
export interface Extent {
  readonly order: number;
  readonly radius: number;
}

function overUlp(error: number, { order, radius }: Extent, precision: Precision): number {
  return ratio(error, Math.max(radius * precision.ulp, precision.tiny) * allowance(order), precision);
}

/** max|aᵢ − bᵢ|; infinite if the lists differ in length. */
export function largestDifference(a: Float64Array, b: Float64Array): number {
  if (a.length !== b.length) return Number.POSITIVE_INFINITY;
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** max|aᵢ − bᵢ| / (max|λ| ulp): did two computations find the same spectrum? */
export function agreement(a: Float64Array, b: Float64Array, precision: Precision): number {
  return overUlp(largestDifference(a, b), { order: a.length, radius: Math.max(maxAbs(a), maxAbs(b)) }, precision);
}

/** The same over 100, for a method that LAPACK does not hold to more. */
export function looseAgreement(a: Float64Array, b: Float64Array, precision: Precision): number {
  const radius = 100 * Math.max(maxAbs(a), maxAbs(b));
  return overUlp(largestDifference(a, b), { order: a.length, radius }, precision);
}

/** max|λᵢ − λ̂ᵢ| / (max|λ̂| ulp): is each eigenvalue where Sturm counts place it? */
export function sturmDistance(values: Float64Array, exact: Float64Array, extent: Extent, precision: Precision): number {
  return overUlp(largestDifference(values, exact), extent, precision);
}

/** max|λᵢ − σᵢ| / (max|σ| n ulp): are these the eigenvalues that were asked for, as nearly as any stable method promises? */
export function identity(
  values: Float64Array,
  exact: Float64Array,
  { order, radius }: Extent,
  precision: Precision,
): number {
  return ratio(largestDifference(values, exact), Math.max(radius * precision.ulp, precision.tiny) * order, precision);
}

/** max(λᵢ − λᵢ₊₁, 0) / (max|λ| ulp): do they ascend? */
export function disorder(values: Float64Array, precision: Precision): number {
  let drop = 0;
  for (let i = 1; i < values.length; i++) drop = Math.max(drop, values[i - 1] - values[i]);
  return ratio(drop, Math.max(maxAbs(values) * precision.ulp, precision.tiny), precision);
}

/** maxᵢ minⱼ |aᵢ − bⱼ| */
function farthestFrom(a: Float64Array, b: Float64Array): number {
  if (Number.isNaN(maxAbs(a) + maxAbs(b))) return Number.NaN;
  let farthest = 0;
  for (let i = 0; i < a.length; i++) {
    let nearest = Number.POSITIVE_INFINITY;
    for (let j = 0; j < b.length; j++) if (Math.abs(a[i] - b[j]) < nearest) nearest = Math.abs(a[i] - b[j]);
    farthest = Math.max(farthest, nearest);
  }
  return farthest;
}

/** (h(a, b) + h(b, a)) / (max|λ| ulp), with h the one-sided Hausdorff distance: is each list near the other? */
export function setDistance(a: Float64Array, b: Float64Array, extent: Extent, precision: Precision): number {
  return overUlp(farthestFrom(a, b) + farthestFrom(b, a), extent, precision);
}

/** How diagonally dominant type 21 is: |eᵢ| ≤ γ√|dᵢdᵢ₊₁|. */
const GAMMA = 0.5;

/** max(|aᵢ − bᵢ|/|bᵢ|) / ω with ω = 2(2n − 1) ulp (1 + 8γ²)/(1 − γ)⁴: are even the smallest eigenvalues right? */
export function relativeError(a: Float64Array, b: Float64Array, order: number, precision: Precision): number {
  const { ulp, tiny } = precision;
  const omega = (2 * (2 * order - 1) * ulp * (1 + 8 * GAMMA * GAMMA)) / (1 - GAMMA) ** 4;
  const errors = a.map((value, i) => (value - b[i]) / (Math.abs(b[i]) + 2 * tiny));
  return ratio(a.length === b.length ? maxAbs(errors) : Number.POSITIVE_INFINITY, omega, precision);
}
