import type { TargetIdentity } from "../../reports/record/schema.js";
import type { Problem, Solution } from "../catalogue/problem.js";

/** An implementation under test. It lives in a worker process. */
export interface Target {
  readonly identity: TargetIdentity;
  /** Whether it heeds a problem's `blockSize`. */
  readonly takesBlockSize?: boolean;
  /** Why the routine (such as `dstemr`) is not on offer, or null if it is. */
  lacks(routine: string): string | null;
  /** Throws when the routine reports failure. */
  solve(problem: Problem): Solution | Promise<Solution>;
}
