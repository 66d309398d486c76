/** From an error to a ratio, and from a ratio to an outcome. */
import type { Precision } from "../../src/core/precision.js";

/** error/scale, capped at 1/ulp as in LAPACK. No error is 0 on any scale, and NaN stays NaN. */
export function ratio(error: number, scale: number, { ulp }: Precision): number {
  return error === 0 && !Number.isNaN(scale) ? 0 : Math.min(error / scale, 1 / ulp);
}

/** The largest order in LAPACK's own tests. */
const LAPACK_ORDER = 132;

/**
 * What a ratio with no n in its denominator is further divided by. Its error bound is proportional to n, which
 * LAPACK can ignore only because it stops at 132. docs/checks.md has the calibration.
 */
export function allowance(order: number): number {
  return Math.max(1, order / LAPACK_ORDER);
}

/** m with the allowance, but at most n: a subset never gets more room than the whole. */
export function allowedPairs(pairs: number, order: number): number {
  return Math.min(pairs * allowance(order), order);
}

/** A capped ratio means that no digit is right, so it is gross whatever THRESH is. */
export function outcomeOf(value: number, thresh: number, { ulp }: Precision): "pass" | "marginal" | "gross" {
  if (!(value < 100 * thresh && value < 1 / ulp)) return "gross";
  return value < thresh ? "pass" : "marginal";
}
