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

export const OVERRAN_HEAP = "wrote past the end of a block from malloc";

/** What a memory checker can object to, beside an access between the arguments. */
export const USED_UNSET_VALUE = "used a value that was never set";
export const MISUSED_MEMORY = "misused memory";

/** The checker whose words the text holds. */
export const checkerIn = (text: string = ""): string | undefined => /\b(valgrind|AddressSanitizer): /.exec(text)?.[1];

/** What a call can do beside answering, by the check that stands for it. */
const SIDE_EFFECTS = {
  "stray-write": /^(?:wrote (?:past|before|into) the .* (?:of|from)|changed its input) \w+$/,
  "stray-read": /^read (?:past|before) the \w+ of \w+$/,
  "memory-checker": new RegExp(`^(?:${USED_UNSET_VALUE}|${MISUSED_MEMORY})$`),
  "floating-point-mode": /^(?:left [\w -]+ on|turned [\w -]+ on when it was loaded)$/,
};

/** A call that answers and has a side effect has a `failure`, and such a check ahead of those on its answer. */
export const isSideEffect = (check: string): boolean => Object.hasOwn(SIDE_EFFECTS, check);

export const checkOfSideEffect = (cause: string): string =>
  Object.entries(SIDE_EFFECTS).find(([, pattern]) => pattern.test(cause))?.[0] ?? "";

type Judged = Pick<CaseEntry, "results" | "failure">;

export const isAnswered = ({ failure, results }: Judged): boolean => !failure || isSideEffect(results[0].check);

/** Why the result has no ratio. Undefined if it has one. */
export function errorOf({ entry, result }: { readonly entry: Judged; readonly result: Result }): Failure | undefined {
  return isAnswered(entry) && !isSideEffect(result.check) ? undefined : entry.failure;
}

type Cause = Pick<Failure, "cause" | "detail">;

/** If the call gave no answer for another reason, its side effect stands in the detail. */
export function sideEffectOf({ cause, detail = "" }: Cause): string | undefined {
  return [cause, detail.split("it also ")[1] ?? ""].find(checkOfSideEffect);
}

/** Where the call wrote although it must not. */
export function strayWriteOf(failure: Cause): string | undefined {
  const effect = sideEffectOf(failure);
  return effect && checkOfSideEffect(effect) === "stray-write" ? effect : undefined;
}

/** The first release took a stray write for no answer, and so made none of the case's checks. */
export function hidChecks(entry: Judged): boolean {
  return entry.failure !== undefined && !isAnswered(entry) && checkOfSideEffect(entry.failure.cause) === "stray-write";
}

/** What XERBLA printed before it stopped the program, as the reference's does. */
export function stoppedBy({ cause, detail = "" }: Cause): { routine: string; position: number } | undefined {
  const [, name, position] = /On entry to (\w+),? +parameter number +(\d+)/i.exec(detail) ?? [];
  return name && cause.startsWith("ended") ? { routine: name.toLowerCase(), position: Number(position) } : undefined;
}
