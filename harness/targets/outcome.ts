/** A target's answer or its fault as plain data, for a target that runs in another process or a page. */
import { messageOf } from "../../src/core/errors.js";
import { Crashed, NotConverged, NotRunnable, RoutineFault } from "../catalogue/fault.js";
import type { Problem, Solution } from "../catalogue/problem.js";
import type { Target } from "./target.js";

export type Outcome =
  | { readonly solution: Solution }
  | { readonly fault: "skip" | "error" | "crash" | "unconverged"; readonly cause: string; readonly detail?: string };

export async function outcomeOf(target: Pick<Target, "solve">, problem: Problem): Promise<Outcome> {
  try {
    return { solution: await target.solve(problem) };
  } catch (error) {
    const fault =
      error instanceof NotRunnable
        ? "skip"
        : error instanceof Crashed
          ? "crash"
          : error instanceof NotConverged
            ? "unconverged"
            : "error";
    return { fault, cause: messageOf(error), detail: error instanceof RoutineFault ? error.detail : undefined };
  }
}

export function solutionIn(outcome: Outcome): Solution {
  if ("solution" in outcome) return outcome.solution;
  const { fault, cause, detail } = outcome;
  if (fault === "skip") throw new NotRunnable(cause);
  throw fault === "unconverged"
    ? new NotConverged(detail)
    : new (fault === "crash" ? Crashed : RoutineFault)(cause, detail);
}
