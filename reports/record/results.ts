import { formatRatio } from "../text/numbers.js";
import { OUTCOMES } from "./layout.js";
import type { Result } from "./schema.js";

export function isFailure({ outcome, advisory }: Result): boolean {
  return outcome !== "pass" && !advisory;
}

/** Negative if `a` is the worse, for sorting the worst first. */
export function worseFirst(a: Result, b: Result): number {
  return (
    OUTCOMES.indexOf(b.outcome) - OUTCOMES.indexOf(a.outcome) || b.ratio - a.ratio || Number(!a.nan) - Number(!b.nan)
  );
}

/** What a result came to: its ratio, or that there is none. */
export function formatResult({ outcome, ratio, nan }: Result): string {
  if (nan) return "NaN";
  return outcome === "pass" || outcome === "marginal" || outcome === "gross" ? formatRatio(ratio) : outcome;
}

export function hasFailed(line: { readonly kind: string; readonly results?: readonly Result[] }): boolean {
  return line.results?.some(isFailure) ?? false;
}
