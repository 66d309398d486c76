/** summary.json: the verdict in a form for scripts. */
import type { Tally } from "./tally/tally.js";

export function renderSummary(tally: Tally): string {
  const { total, skipped, advisory, complete } = tally;
  const routines = tally.routines.sorted().map(({ target, routine, score: { checks, failed, worst } }) => ({
    target,
    routine,
    checks,
    failed,
    worstRatio: worst?.result.ratio ?? 0,
  }));
  const summary = { format: 1, checks: total.checks, failed: total.failed, skipped, advisory, complete, routines };
  return `${JSON.stringify(summary, null, 2)}\n`;
}
