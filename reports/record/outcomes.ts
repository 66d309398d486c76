import type { Result } from "./schema.js";

/** From best to worst. */
export const OUTCOMES = ["pass", "marginal", "gross", "error", "timeout", "crash"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export function isFailure({ outcome, advisory }: Result): boolean {
  return outcome !== "pass" && !advisory;
}

/** Negative if `a` is the worse, for sorting the worst first. */
export function worseFirst(a: Result, b: Result): number {
  return (
    OUTCOMES.indexOf(b.outcome) - OUTCOMES.indexOf(a.outcome) || b.ratio - a.ratio || Number(!a.nan) - Number(!b.nan)
  );
}
