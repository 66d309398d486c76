/** The band and two-stage reductions, which return Q itself or nothing. */
import { given } from "../catalogue/problem.js";
import { type Family, ROUTINES } from "../catalogue/routines.js";
import { orthogonality, reductionResidual } from "../checks/decomposition.js";
import { sturmDistance } from "../checks/eigenvalues.js";
import { sturmEigenvalues } from "../checks/sturm.js";
import { inputFor, spectrumFor, trianglesOf } from "./inputs.js";
import type { Step, Test } from "./step.js";

const WITH_Q: readonly Test[] = [
  {
    title: "residual of the reduction",
    check: "reduction-residual",
    ratio: (solution, { precision }, problem) =>
      reductionResidual(
        given(problem, "matrix"),
        given(solution, "unitary"),
        given(solution, "tridiagonal"),
        precision,
      ),
  },
  {
    title: "orthogonality of Q",
    check: "orthogonality",
    ratio: (solution, { precision }) => orthogonality(given(solution, "unitary"), precision),
  },
];

const WITHOUT_Q: readonly Test[] = [
  {
    title: "eigenvalues of the tridiagonal form against Sturm counts",
    check: "sturm-distance",
    ratio(solution, scene, { routine }) {
      const spectrum = spectrumFor(scene, ROUTINES[routine].storage);
      return sturmDistance(sturmEigenvalues(given(solution, "tridiagonal")), spectrum.exact, spectrum, scene.precision);
    },
  },
];

export function reductionSteps(routine: Family): Step[] {
  const { storage } = ROUTINES[routine];
  return trianglesOf(storage).flatMap(({ suffix, triangle }) =>
    [true, false].map(
      (vectors): Step => ({
        routine,
        variant: `${vectors ? "V" : "N"}${suffix}`,
        pose: (scene) => ({ triangle, vectors, ...inputFor(scene, storage) }),
        tests: vectors ? WITH_Q : WITHOUT_Q,
      }),
    ),
  );
}
