/** What XERBLA was told, where a library keeps its own and that ends the process. */
import type { Failure } from "../../../reports/record/schema.js";
import type { FortranProblem } from "../../kinds/fortran/options.js";
import { routineName } from "../../kinds/index.js";
import type { Reply } from "../reply.js";

export interface Complaint {
  readonly routine: string;
  readonly position: number;
}

export const XERBLA_SYMBOLS = ["", "scipy_"]
  .flatMap((prefix) => ["", "_", "_64", "_64_"].map((suffix) => `${prefix}xerbla${suffix}`))
  .concat("XERBLA");

/** Other bytes may follow the name. */
export const complaintOf = (name: string, position: number): Complaint => ({
  routine: name.split(/\W/)[0].toLowerCase(),
  position,
});

/**
 * To print a line and stop is a proper way to refuse. Returns the INFO that the line stands for. An illegal argument has
 * to be refused by the routine itself, and not by one that it calls.
 */
export function refusalIn({ cause, detail = "" }: Failure, problem: FortranProblem): Reply | undefined {
  const [, name, position] = /On entry to (\w+),? +parameter number +(\d+)/i.exec(detail) ?? [];
  if (!name || !cause.startsWith("ended")) return undefined;
  const isOwn = name.toLowerCase() === routineName(problem.routine, problem.precision);
  return problem.isNonfinite || (problem.illegal && isOwn)
    ? { answer: { info: -Number(position), seconds: 0 } }
    : undefined;
}
