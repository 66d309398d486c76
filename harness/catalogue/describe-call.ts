import { leastWorkspace } from "./least-workspace.js";
import type { Problem } from "./problem.js";
import { argumentNames } from "./routines.js";

/** The choices in a call that its case id does not show, in LAPACK's terms. Undefined if there are none. */
export function describeCall(problem: Problem): string | undefined {
  const { routine, precision, range, bandwidth, padded, defaultTolerance } = problem;
  if (problem.search) {
    return Object.entries(problem.search)
      .map(([name, value]) => `${name} ${value}`)
      .join(", ");
  }
  const has = (pattern: RegExp): boolean => argumentNames(routine, precision).some((name) => pattern.test(name));
  const parts = [
    range?.kind === "index" && `IL=${range.start + 1}, IU=${range.end}`,
    range?.kind === "value" && `VL=${range.lower}, VU=${range.upper}`,
    bandwidth !== undefined && `KD=${bandwidth}`,
    has(/^ABSTOL$/) && (defaultTolerance ? "ABSTOL=0" : "ABSTOL=2·tiny"),
    has(/^LD/) && padded && "padded leading dimensions",
    leastWorkspace(problem) && "the least workspace",
  ];
  return parts.filter(Boolean).join(", ") || undefined;
}
