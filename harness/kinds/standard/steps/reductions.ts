/** The band and two-stage reductions, which return Q itself or nothing. */
import { orthogonality, reductionResidual } from "../../../checks/decomposition.js";
import { sturmDistance } from "../../../checks/eigenvalues.js";
import { spectrumOf, sturmEigenvalues } from "../../../checks/sturm.js";
import type { Step } from "../../step.js";
import { subjectOf } from "../problem.js";
import { type StandardTest, standardStep } from "./define.js";
import { inputFor, type MatrixKey, trianglesOf } from "./inputs.js";

const WITH_Q: readonly StandardTest<"tridiagonal" | "unitary">[] = [
  {
    title: "residual of the reduction",
    check: "reduction-residual",
    ratio: ({ tridiagonal, unitary }, { precision }, problem) =>
      reductionResidual(subjectOf(problem), unitary, tridiagonal, precision),
  },
  {
    title: "orthogonality of Q",
    check: "orthogonality",
    ratio: ({ unitary }, { precision }) => orthogonality(unitary, precision),
  },
];

const WITHOUT_Q: StandardTest<"tridiagonal"> = {
  title: "eigenvalues of the tridiagonal form against Sturm counts",
  check: "sturm-distance",
  ratio({ tridiagonal }, { precision }, problem) {
    const spectrum = spectrumOf(subjectOf(problem));
    return sturmDistance(sturmEigenvalues(tridiagonal), spectrum.exact, spectrum, precision);
  },
};

export function reductionSteps(routine: MatrixKey): Step[] {
  return trianglesOf(routine).flatMap(({ suffix, triangle }) => [
    standardStep(routine, `V${suffix}`, {
      returns: ["tridiagonal", "unitary"],
      pose: (context) => ({ vectors: true, ...inputFor(context, routine, triangle) }),
      tests: WITH_Q,
    }),
    standardStep(routine, `N${suffix}`, {
      returns: ["tridiagonal"],
      pose: (context) => ({ vectors: false, ...inputFor(context, routine, triangle) }),
      tests: [WITHOUT_Q],
    }),
  ]);
}
