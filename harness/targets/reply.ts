/** A target's answer or its fault as plain data, for a target that runs in another process or a page. */
import { Crashed, type Fault, faultOf, NotConverged, NotRunnable, RoutineFault } from "../catalogue/fault.js";
import type { Problem, Solution } from "../catalogue/problem.js";
import type { Target } from "./target.js";

export type Reply = { readonly solution: Solution } | Fault;

export async function replyOf(target: Pick<Target, "solve">, problem: Problem): Promise<Reply> {
  try {
    return { solution: await target.solve(problem) };
  } catch (error) {
    return faultOf(error);
  }
}

export function solutionIn(reply: Reply): Solution {
  if ("solution" in reply) return reply.solution;
  const { fault, cause, detail } = reply;
  if (fault === "skip") throw new NotRunnable(cause);
  throw fault === "unconverged"
    ? new NotConverged(detail)
    : new (fault === "crash" ? Crashed : RoutineFault)(cause, detail);
}
