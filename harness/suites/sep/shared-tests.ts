/** The kinds of test that several tridiagonal solvers take. */
import { identity, selectColumns } from "../../../src/core/matrix.js";
import { type Source, typeOf } from "../../cases/source.js";
import { given, type Problem } from "../../catalogue/problem.js";
import { orthogonality, residual } from "../../checks/decomposition.js";
import { agreement, relativeError, sturmDistance } from "../../checks/eigenvalues.js";
import { pairsOf } from "../general-tests.js";
import { BY_STURM_COUNTS, type Question, type Scene, type Step, type Test } from "../step.js";
import { formOf, spectrumOf } from "./form.js";

export const isGraded = (source: Source): boolean => typeOf(source) === 21;

/** Poses S with these options. */
export function onForm(options: Question = {}): (scene: Scene) => Promise<Question> {
  return async (scene) => ({ tridiagonal: await formOf(scene), ...options });
}

/**
 * Poses S with COMPZ = V. LAPACK passes the identity as the basis, which a routine could ignore unnoticed. A cyclic
 * permutation is as exact, so it leaves the ratios the same.
 */
export async function onFormWithBasis(scene: Scene): Promise<Question> {
  const { order } = scene.source;
  const next = Array.from({ length: order }, (_, j) => (j + 1) % order);
  return {
    tridiagonal: await formOf(scene),
    vectors: true,
    basis: selectColumns(identity(order, scene.precision.complex), next),
  };
}

/** Residual and orthogonality, numbered from `number`. */
export function pairTests(number: number, qualifier: string = ""): Test[] {
  return [
    {
      number,
      title: `residual${qualifier}`,
      check: "residual",
      ratio(solution, { precision }, problem) {
        return residual(given(problem, "tridiagonal"), pairsOf(solution, problem), precision);
      },
    },
    {
      number: number + 1,
      title: `orthogonality${qualifier}`,
      check: "orthogonality",
      ratio: (solution, { precision }, problem) => orthogonality(pairsOf(solution, problem).vectors, precision),
    },
  ];
}

/** The eigenvalues that the target found in `other`, or the judge's if there are none to trust. */
export async function valuesFrom(scene: Scene, relation: "twin" | "peer", other: Step): Promise<Float64Array> {
  return (await scene[relation](other, BY_STURM_COUNTS))?.values ?? (await spectrumOf(scene)).exact;
}

export function agreementTest(number: number, title: string, relation: "twin" | "peer", other: Step): Test {
  return {
    number,
    title,
    check: "agreement",
    ratio: async (solution, scene) =>
      agreement(given(solution, "values"), await valuesFrom(scene, relation, other), scene.precision),
  };
}

/** The part of the ascending list `values` that the problem asks for. */
export function wanted(values: Float64Array, { range }: Problem): Float64Array {
  return range?.kind === "index" ? values.subarray(range.start, range.end) : values;
}

export function sturmTest(number: number | undefined, title: string): Test {
  return {
    number,
    title,
    check: "sturm-distance",
    vouches: true,
    async ratio(solution, scene, problem) {
      const spectrum = await spectrumOf(scene);
      return sturmDistance(given(solution, "values"), wanted(spectrum.exact, problem), spectrum, scene.precision);
    },
  };
}

/** On type 21, against `accurate`, which returns its eigenvalues in descending order. */
export function relativeTest(number: number, title: string, accurate: Step): Test {
  return {
    number,
    title,
    check: "relative-error",
    only: isGraded,
    async ratio(solution, scene, problem) {
      const descending = (await scene.peer(accurate, BY_STURM_COUNTS))?.values;
      const reference = descending?.toReversed() ?? (await spectrumOf(scene)).exact;
      return relativeError(given(solution, "values"), wanted(reference, problem), problem.order, scene.precision);
    },
  };
}
