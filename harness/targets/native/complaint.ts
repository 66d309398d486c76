/** What XERBLA was told, where a library keeps its own and that ends the process. */
import { stoppedBy } from "../../../reports/record/results.js";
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

/** A LAPACK in C passes XERBLA no length, so whatever number is in its place may cut the name short. */
export const isAbout = ({ routine }: Complaint, name: string): boolean => routine !== "" && name.startsWith(routine);

/**
 * To print a line and stop is a proper way to refuse. Returns the INFO that the line stands for. An illegal argument has
 * to be refused by the routine itself, and not by one that it calls.
 */
export function refusalIn(failure: Failure, problem: FortranProblem): Reply | undefined {
  const complaint = stoppedBy(failure);
  const isOwn = complaint?.routine === routineName(problem.routine, problem.precision);
  return complaint && (problem.isNonfinite || (problem.illegal && isOwn))
    ? { answer: { info: -complaint.position, seconds: 0 } }
    : undefined;
}
