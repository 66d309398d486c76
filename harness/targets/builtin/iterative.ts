/** The built-in routines outside LAPACK. */
import { solveSparse } from "../../../src/api/davidson.js";
import { fromColumns } from "../../../src/core/matrix.js";
import { NotConverged } from "../../catalogue/fault.js";
import { type Answer, given, type Problem } from "../../catalogue/problem.js";

export function extremePairs(problem: Problem): Answer {
  const history: [number, number][] = [];
  const { converged, reason, values, vectors } = solveSparse(given(problem, "sparse"), {
    ...given(problem, "search"),
    onStep: ({ matvecs, residual }) => history.push([matvecs, residual]),
  });
  if (!converged) throw new NotConverged(reason);
  return { values, vectors: fromColumns(problem.order, vectors), history };
}
