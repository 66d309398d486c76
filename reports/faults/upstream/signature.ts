/** What an entry of the catalogue of upstream faults holds, and whether a finding has one of its signatures. */
import { stoppedBy, strayWriteOf } from "../../record/results.js";
import type { CaseEntry, Failure } from "../../record/schema.js";
import { lossIn } from "../bins.js";
import type { CallOptions } from "../call-options.js";
import { hasOptions, hasOrder, type Region, sortOfMatrix } from "../cases-run.js";
import type { Harm } from "../errors.js";
import type { Finding } from "../findings.js";
import { ulpOf } from "../promises.js";

type Case = Omit<CaseEntry, "target">;

/** What a signature can ask of a case beyond its options. */
const FACTS = {
  /** The smaller eigenvalue is the larger in size, and the error is the distance between the two. */
  "the other of two"({ evidence, precision }: Case, { results }: Finding): boolean {
    const [low, high] = evidence?.spectrum.map(([, value]) => value) ?? [];
    const ulp = ulpOf(precision);
    // The record has four digits of them.
    const isNear = (ratio: number): boolean => Math.abs(2 * ratio * ulp - (high - low) / -low) < 0.002;
    const own = results.filter(({ check }) => check === "identity");
    return low + high <= -0.001 * low && own.length > 0 && own.every(({ ratio }) => isNear(ratio));
  },
  /** An old record does not say, but it is so on LAPACK's diagonal types. */
  "a vector of one entry": ({ matrix }: Case, { results }: Finding): boolean =>
    results.every(({ due }) => (due ? /^(\d+) to \1$/.test(due) : typeof matrix === "number" && matrix <= 7)),
  /** Residuals may fail with it, but not without. */
  "vectors lean together": ({ evidence }: Case, { results }: Finding): boolean =>
    lossIn(evidence?.overlaps) !== "length" && results.some(({ check }) => check.endsWith("orthogonality")),
  "a stray write comes with an error": (_: Case, { error }: Finding): boolean =>
    error !== undefined && ![undefined, error.cause].includes(strayWriteOf(error)),
  "the size is the least, rounded": (_: Case, { results }: Finding): boolean =>
    results.every(
      ({ got = "", due = "" }) => Math.fround(Number(due.split(" ").at(-1))) === Number(got.split(" ").at(-1)),
    ),
  "the leading dimension of an output is refused": (_: Case, { error }: Finding): boolean =>
    /^argument \d+ is LD[QXZ]\b/.test(error?.detail ?? ""),
  "Z is refused for its short rows": ({ call }: Case, { error }: Finding): boolean =>
    /^argument \d+ is LDZ\b/.test(error?.detail ?? "") && !call?.includes("padded"),
  "valgrind points at xSTEMR": (_: Case, { error }: Finding): boolean =>
    /uninitialised value[^,]*, at [sdcz]stemr_/.test(error?.detail ?? ""),
  "KD < 2": ({ call }: Case): boolean => /\bKD=[01]\b/.test(call ?? ""),
};

/** The region holds the options, orders and matrices with which the fault shows. */
export interface Signature extends Region {
  /** By their real names, without a precision. */
  readonly routines: readonly string[];
  /** It shows only in calls through LAPACKE, or only in those by rows. */
  readonly through?: "LAPACKE" | "row-major";
  /** All four if absent. */
  readonly precisions?: string;
  /** The causes of an error, and of a stray write that comes with it. "INFO>0" and "INFO<0" are any such INFO. */
  readonly errors?: readonly string[];
  /** Or the checks that may fail, each with its highest ratio. No other may. */
  readonly ceilings?: Readonly<Record<string, number>>;
  readonly fact?: keyof typeof FACTS;
  /** For a fault that hangs on the last bits of the matrix: the most of the region's matrices that show it upstream. */
  readonly share?: number;
}

export interface UpstreamFault {
  /** It stands in users' summaries, so it never changes. */
  readonly name: string;
  readonly title: string;
  readonly harm: Harm;
  /** Its number in the tracker of Reference-LAPACK, if a report was found. */
  readonly issue?: number;
  readonly fixedIn?: string;
  /** No solver has it by chance, so one that does is a translation of LAPACK or calls it. */
  readonly isTelltale?: true;
  /** Cases that fail on Debian's reference LAPACK 3.11.0: `replay` runs one, and `shrink` makes a C program of it. */
  readonly reproducers: readonly string[];
  /** The first routine of the first is the one at fault. */
  readonly signatures: readonly Signature[];
}

/** A refusal is the same fault whether XERBLA returns or stops the program. */
function causeOf({ routine }: Case, error: Failure): string {
  const refusal = stoppedBy(error);
  return refusal?.routine === routine ? `INFO=-${refusal.position}` : error.cause;
}

const signOf = (cause: string): string =>
  cause.replace(/^INFO=\d+$/, "INFO>0").replace(/^INFO=-\d+( from the workspace query)?$/, "INFO<0");

export function hasSignature(entry: Case, options: CallOptions, finding: Finding, signature: Signature): boolean {
  const { routines, precisions = "sdcz", matrices, errors = [], ceilings = {}, fact } = signature;
  if (!routines.includes(entry.family) || !precisions.includes(entry.precision)) return false;
  if (!hasOptions(signature, options) || !hasOrder(signature, entry.order)) return false;
  if (matrices && !matrices.includes(sortOfMatrix(entry))) return false;
  const { error, results } = finding;
  const isWithin = error
    ? [causeOf(entry, error), strayWriteOf(error) ?? []]
        .flat()
        .every((cause) => errors.includes(cause) || errors.includes(signOf(cause)))
    : results.every(({ check, ratio, nan }) => ratio <= (ceilings[check] ?? -1) && (!nan || "finite" in ceilings));
  return isWithin && (!fact || FACTS[fact](entry, finding));
}
