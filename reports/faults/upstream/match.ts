/**
 * Which of a target's failures are upstream LAPACK's. A failure wrongly put down to upstream hides a user's bug, so every
 * doubt counts against the match.
 */
import { strayWriteOf } from "../../record/results.js";
import type { CaseEntry, Failure, TargetIdentity } from "../../record/schema.js";
import { type CallOptions, optionsOfCase } from "../call-options.js";
import type { CasesRun } from "../cases-run.js";
import { type Finding, findingsIn } from "../findings.js";
import { UPSTREAM_FAULTS } from "./catalogue.js";
import { hasSignature, type Signature, type UpstreamFault } from "./signature.js";

export const isBuiltIn = ({ description }: TargetIdentity): boolean =>
  description.startsWith("eigencheck's own solvers");

export const isNative = ({ description, details }: TargetIdentity): boolean =>
  description === "LAPACK" || "symbols" in details;

/** A library that answers ILAVER. */
export const isLapack = (target: TargetIdentity): boolean => isNative(target) && target.version !== "unknown";

function hasFix(target: TargetIdentity, { fixedIn }: UpstreamFault): boolean {
  return (
    fixedIn !== undefined && isLapack(target) && target.version.localeCompare(fixedIn, "en", { numeric: true }) >= 0
  );
}

/** A count of failing matrices is too high when a share would give it with less chance than this. */
const RARELY = 0.02;
/** This bounds the memory. Upstream fails on fewer in a run of 100 million checks. */
const MATRICES_KEPT = 10_000;

/** The chance that `count` or more of `tries` matrices fail, if each does with the chance `share`. */
function chanceOfAtLeast(count: number, tries: number, share: number): number {
  let [logarithm, fewer] = [tries * Math.log1p(-share), 0];
  for (let k = 0; k < count && k <= tries; k++) {
    fewer += Math.exp(logarithm);
    logarithm += Math.log(((tries - k) / (k + 1)) * (share / (1 - share)));
  }
  return 1 - fewer;
}

export const SIGNATURES = UPSTREAM_FAULTS.flatMap(({ signatures }) => signatures);

/** The name of the fault whose signatures all that is wrong with a case has, whatever the target. */
export function resemblanceOf(entry: Omit<CaseEntry, "target">): string | undefined {
  const [options, findings] = [optionsOfCase(entry), findingsIn(entry, () => true)];
  const names = findings.map(
    (finding) =>
      UPSTREAM_FAULTS.find(({ signatures }) =>
        signatures.some((each) => !each.through && hasSignature(entry, options, finding, each)),
      )?.name,
  );
  return names.includes(undefined) ? undefined : names.at(-1);
}

export class UpstreamMatches {
  private readonly candidates: readonly Signature[];
  private readonly matrices = new Map<Signature, Set<string>>();

  /** `ruledOut` are the signatures that an earlier pass over the same record doubted. */
  constructor(
    private readonly target: TargetIdentity,
    private readonly ruledOut: readonly Signature[],
  ) {
    const faults = isBuiltIn(target) ? [] : UPSTREAM_FAULTS.filter((fault) => !hasFix(target, fault));
    // Of two faults that fit, the milder is the narrower.
    const { layout } = target.details;
    this.candidates = faults
      .toReversed()
      .flatMap(({ signatures }) => signatures)
      .filter(({ through }) => !through || (through === "LAPACKE" ? layout : through === layout));
  }

  find(entry: Omit<CaseEntry, "target">, options: CallOptions, finding: Finding): Signature | undefined {
    const fitting = (error?: Failure): Signature | undefined =>
      this.candidates.find((each) => hasSignature(entry, options, { ...finding, error }, each));
    const { error } = finding;
    const [whole, stray] = [fitting(error), error && strayWriteOf(error)];
    if (whole || !error || !stray) return whole;
    // LAPACKE adds its own stray write to whatever the routine beneath it does.
    return fitting({ ...error, cause: stray })?.through && fitting({ ...error, detail: undefined });
  }

  /** Finds and counts. To be called once for each finding. */
  match(entry: Omit<CaseEntry, "target">, options: CallOptions, finding: Finding): Signature | undefined {
    const signature = this.find(entry, options, finding);
    if (!signature || this.ruledOut.includes(signature)) return undefined;
    const matrices = this.matrices.get(signature) ?? new Set();
    if (matrices.size < (signature.share ? MATRICES_KEPT : 1)) matrices.add(entry.id.split(":").slice(2).join());
    this.matrices.set(signature, matrices);
    return signature;
  }

  /** The signatures that failures had one by one, and that the run as a whole does not bear out. */
  doubted(run: CasesRun): Signature[] {
    const isTooCommon = (signature: Signature): boolean => {
      const [{ share, routines, precisions }, failed = 0] = [signature, this.matrices.get(signature)?.size];
      if (!share) return false;
      return chanceOfAtLeast(failed, run.countMatrices(run.namesOf(routines, precisions), signature), share) < RARELY;
    };
    const isKin =
      isLapack(this.target) ||
      UPSTREAM_FAULTS.some(
        ({ isTelltale, signatures }) => isTelltale && signatures.some((each) => this.matrices.has(each)),
      );
    return [...this.matrices.keys()].filter((signature) => !isKin || isTooCommon(signature));
  }
}
