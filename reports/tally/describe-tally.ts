import { Groups } from "../counting/groups.js";
import { OUTCOMES } from "../record/layout.js";
import type { RunHeader } from "../record/schema.js";
import { counted, grouped, listed } from "../text/numbers.js";
import type { Cause } from "./cause.js";
import type { Tally } from "./tally.js";

/** Sentences on what was skipped on a target and why, and on what was judged in another way than usual. */
export function describeOmissions({ skips, notes, header }: Tally, label: string): string[] {
  const reasons = new Groups<{ reason: string; routines: string[]; checks: number }>();
  for (const { target, routine, reason, checks } of skips.sorted()) {
    if (target !== label) continue;
    const group = reasons.at([reason], () => ({ reason, routines: [], checks: 0 }));
    group.routines.push(routine);
    group.checks += checks;
  }
  return [
    ...(header.targets.find((target) => target.label === label)?.notes ?? []),
    ...reasons
      .sorted()
      .map(({ reason, routines, checks }) => `Skipped ${counted(checks, "check")} of ${listed(routines)}: ${reason}.`),
    ...notes
      .sorted()
      .filter(({ target }) => target === label)
      .map(({ note, cases }) => `In ${counted(cases, "case")}, ${note}.`),
  ];
}

/** As in "dstemr: INFO=22", after the target's label if there are several. */
export function nameOfCause({ title, worst: { entry } }: Cause, { targets }: RunHeader): string {
  return `${targets.length > 1 ? `${entry.target}: ` : ""}${entry.routine}: ${title}`;
}

export const VERDICT_WORDS = {
  passed: "PASSED",
  failed: "FAILED",
  incomplete: "INCOMPLETE",
  empty: "NO CHECK RAN",
  unmatched: "NOT MATCHED",
} as const;

function describeBlocking(blocking: number): string {
  return blocking > 1 ? `${grouped(blocking)} of them fail the run` : `${blocking || "none"} of them fails the run`;
}

/** The figures behind the verdict, as one sentence. */
export function describeVerdict(tally: Tally): string {
  const { total, failures, header } = tally;
  const kinds = OUTCOMES.filter((outcome) => failures[outcome] > 0).map(
    (outcome) => `${grouped(failures[outcome])} ${outcome}`,
  );
  const parts = [
    total.failed > 0
      ? `${grouped(total.failed)} of ${counted(total.checks, "check")} failed (${kinds.join(", ")})`
      : `${counted(total.checks, "check")}, none failed`,
  ];
  if (!tally.progress.complete)
    parts.unshift(
      `the run is incomplete, with ${grouped(tally.progress.cases)} of ${counted(header.cases, "case")} done`,
    );
  if (header.shard) parts.unshift(`shard ${header.shard.index}/${header.shard.count}`);
  if (!tally.review.isPlain && total.failed > 0) parts.push(describeBlocking(tally.review.blocking));
  if (tally.advisory > 0) parts.push(`${grouped(tally.advisory)} advisory above THRESH`);
  if (tally.skipped > 0) parts.push(`${grouped(tally.skipped)} skipped`);
  return `${parts.join("; ")}. THRESH is ${header.options.thresh}.`;
}
