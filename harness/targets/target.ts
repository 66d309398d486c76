import type { TargetIdentity } from "../../reports/record/schema.js";
import type { PrecisionLetter } from "../../src/core/precision.js";
import type { Problem, TimedAnswer } from "../kinds/problem.js";

/** An implementation under test. It lives in a worker process. */
export interface Target {
  readonly identity: TargetIdentity;
  /** Whether it heeds a problem's `blockSize`. */
  readonly takesBlockSize?: boolean;
  /** Why the routine is not on offer for a matrix of this precision, or null if it is. */
  lacks(routine: string, precision: PrecisionLetter): string | null;
  /** Throws when the routine reports failure. */
  solve(problem: Problem): TimedAnswer | Promise<TimedAnswer>;
}
