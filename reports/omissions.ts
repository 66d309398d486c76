import { Groups } from "./tally/groups.js";
import type { Tally } from "./tally/tally.js";
import { counted, listed } from "./wording.js";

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
