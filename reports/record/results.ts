import { formatRatio } from "../text/numbers.js";
import { OUTCOMES } from "./layout.js";
import type { CaseEntry, Failure, Result } from "./schema.js";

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

/** A call that answers and also writes where it must not has a `failure`, and this check ahead of those on its answer. */
export const STRAY_WRITE = "stray-write";

type Judged = Pick<CaseEntry, "results" | "failure">;

export const isAnswered = ({ failure, results }: Judged): boolean => !failure || results[0].check === STRAY_WRITE;

/** Why the result has no ratio. Undefined if it has one. */
export function errorOf({ entry, result }: { readonly entry: Judged; readonly result: Result }): Failure | undefined {
  return isAnswered(entry) && result.check !== STRAY_WRITE ? undefined : entry.failure;
}

const STRAY = /^(?:wrote (?:past|before|into) the .* of|changed its input) \w+$/;

/** Where the call wrote although it must not. If it gave no answer for another reason, that stands in the detail. */
export function strayWriteOf({ cause, detail = "" }: Failure): string | undefined {
  return [cause, detail.split("it also ")[1] ?? ""].find((text) => STRAY.test(text));
}

/** The first release took a stray write for no answer, and so made none of the case's checks. */
export function hidChecks(entry: Judged): boolean {
  return entry.failure !== undefined && !isAnswered(entry) && STRAY.test(entry.failure.cause);
}
