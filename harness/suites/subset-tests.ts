/** LAPACK's residual and orthogonality of m eigenpairs. */
import { given, type Problem, type Solution } from "../catalogue/problem.js";
import { subsetOrthogonality, subsetResidual } from "../checks/decomposition.js";
import { allowedPairs } from "../checks/ratio.js";
import { subjectOf } from "./general-tests.js";
import type { Test } from "./step.js";

/**
 * The subset forms divide by m, but a pair's error bound is O(n ε) however few pairs are asked for. Without this
 * leeway, a vector that passes among all n would fail on its own.
 */
const leeway = (solution: Solution, { order }: Problem): number =>
  order / allowedPairs(given(solution, "values").length, order);

/** `of` ends the titles. The tests are numbered from `number`, if LAPACK numbers them. */
export function subsetTests(of: string, number?: number): Test[] {
  return [
    {
      number,
      title: `residual of ${of}`,
      check: "subset-residual",
      leeway,
      ratio(solution, { precision }, problem) {
        const pairs = { values: given(solution, "values"), vectors: given(solution, "vectors") };
        return subsetResidual(subjectOf(problem), pairs, precision);
      },
    },
    {
      number: number && number + 1,
      title: `orthogonality of ${of}`,
      check: "subset-orthogonality",
      leeway,
      ratio: (solution, { precision }, problem) =>
        subsetOrthogonality(subjectOf(problem), given(solution, "vectors"), precision),
    },
  ];
}
