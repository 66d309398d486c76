import type { Failure } from "../../../reports/record/schema.js";
import { routineName } from "../../kinds/index.js";
import type { Problem } from "../../kinds/problem.js";
import type { Reply } from "../reply.js";

/**
 * The reference XERBLA prints a line and ends the process, which is a proper way to refuse an illegal argument. Returns
 * the INFO that the line stands for, if the routine itself complained and not one that it called.
 */
export function refusalIn({ cause, detail = "" }: Failure, problem: Problem): Reply | undefined {
  if (!("illegal" in problem && problem.illegal && cause.startsWith("ended"))) return undefined;
  const [, name, position] = /On entry to (\w+),? +parameter number +(\d+)/i.exec(detail) ?? [];
  const isOwn = name?.toLowerCase() === routineName(problem.routine, problem.precision);
  return isOwn ? { answer: { info: -Number(position), seconds: 0 } } : undefined;
}
