/** summary.json: the verdict in a form for scripts. */
import type { Comparison } from "./comparison/comparison.js";
import { faultFigures, platformFigures } from "./comparison/describe-comparison.js";
import { faultSummary } from "./faults/describe-fault.js";
import type { Review } from "./policy/policy.js";
import type { Tally } from "./tally/tally.js";

export const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

export function comparisonSummary(comparison: Comparison): object {
  const { shared, disagreeing, mismatches } = comparison;
  return {
    shared,
    disagreeing,
    mismatched: mismatches.cases,
    platforms: platformFigures(comparison),
    faults: faultFigures(comparison),
  };
}

function baselineSummary({ baseline, changes }: Review): object | undefined {
  if (!baseline) return undefined;
  const { gaps, mismatches } = baseline;
  const noLongerRun = gaps.reduce((sum, { checks }) => sum + checks, 0);
  const vanished = gaps.reduce((sum, { checks, isLoss }) => sum + (isLoss ? checks : 0), 0);
  const { "newly-tested": newlyTested, ...others } = changes;
  return { ...others, newlyTested, noLongerRun, vanished, mismatched: mismatches.cases };
}

export function renderSummary(tally: Tally): string {
  const { total, skipped, advisory, progress, review, verdict, comparison } = tally;
  return asJson({
    format: 1,
    verdict,
    checks: total.checks,
    failed: total.failed,
    skipped,
    advisory,
    complete: progress.complete,
    givenUp: progress.end?.givenUp,
    damaged: progress.damagedLines > 0 ? { lines: progress.damagedLines, first: progress.damage } : undefined,
    blocking: review.blocking,
    faults: tally.faults.map(faultSummary),
    advisories: [...tally.diagnoses.values()].flatMap(({ advisories }) => advisories.map(faultSummary)),
    baseline: baselineSummary(review),
    known: review.known && { accepted: review.failures.known, stale: review.known.stale.length },
    comparison: comparison && comparisonSummary(comparison),
    routines: tally.routines.sorted().map(({ target, routine, score: { checks, failed, worst } }) => ({
      target,
      routine,
      checks,
      failed,
      worstRatio: worst?.result.ratio ?? 0,
    })),
  });
}
