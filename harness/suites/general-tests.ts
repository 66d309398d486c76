/** Tests that fit any routine that returns eigenvalues or eigenvectors. */
import { type Matrix, mapParts } from "../../src/core/matrix.js";
import type { IndexRange } from "../../src/core/range.js";
import { given, type Problem, type Solution } from "../catalogue/problem.js";
import { ROUTINES } from "../catalogue/routines.js";
import { realIfPossible } from "../checks/algebra.js";
import { type Eigenpairs, orthogonality, pairResidual, residual, type Subject } from "../checks/decomposition.js";
import { disorder, identity } from "../checks/eigenvalues.js";
import { finiteness, outsideSupports } from "../checks/outputs.js";
import type { Spectrum } from "../checks/sturm.js";
import type { Scene, Test } from "./step.js";

export const subjectOf = (problem: Problem): Subject => problem.matrix ?? given(problem, "tridiagonal");

/** BᴴZ. The suites' bases are permutations. */
function withoutBasis(z: Matrix, { rows: n, re }: Matrix): Matrix {
  const rowOf = Array.from({ length: n }, (_, j) => re.indexOf(1, j * n) - j * n);
  return mapParts(z, (part) => {
    const result = new Float64Array(part.length);
    for (let top = 0; top < part.length; top += n) for (let i = 0; i < n; i++) result[top + i] = part[top + rowOf[i]];
    return result;
  });
}

const unmixed = new WeakMap<Solution, Eigenpairs>();

/** The eigenpairs of the problem's own matrix: with the values that it was given, if any, and without its basis. */
export function pairsOf(solution: Solution, problem: Problem): Eigenpairs {
  const known = unmixed.get(solution);
  if (known) return known;
  const returned = realIfPossible(given(solution, "vectors"));
  const vectors = problem.basis ? withoutBasis(returned, problem.basis) : returned;
  const pairs = { values: solution.values ?? given(problem, "values"), vectors };
  unmixed.set(solution, pairs);
  return pairs;
}

/** LAPACK's two tests of a whole decomposition. */
export const WHOLE_TESTS: readonly Test[] = [
  {
    title: "residual",
    check: "residual",
    ratio: (solution, { precision }, problem) => residual(subjectOf(problem), pairsOf(solution, problem), precision),
  },
  {
    title: "orthogonality",
    check: "orthogonality",
    ratio: (solution, { precision }, problem) => orthogonality(pairsOf(solution, problem).vectors, precision),
  },
];

const FINITE: Test = {
  title: "finite output",
  check: "finite",
  ratio: ({ values, vectors }) =>
    finiteness([...(values ? [{ re: values, im: null }] : []), ...(vectors ? [vectors] : [])]),
};

const ORDERED: Test = {
  title: "order of the eigenvalues",
  check: "order",
  ratio(solution, { precision }, { routine, byBlock }) {
    const values = given(solution, "values");
    if (!byBlock) return disorder(ROUTINES[routine].descending ? values.toReversed() : values, precision);
    const { ends, ofValue } = given(solution, "blocks");
    return ends.reduce(
      (worst, _, block) =>
        Math.max(
          worst,
          disorder(
            values.filter((_, k) => ofValue[k] === block),
            precision,
          ),
        ),
      0,
    );
  },
};

const EACH_PAIR: Test = {
  title: "residual of each pair",
  check: "pair-residual",
  ratio: (solution, { precision }, problem) => pairResidual(subjectOf(problem), pairsOf(solution, problem), precision),
};

export const OF_VALUES: readonly Test[] = [FINITE, ORDERED];
export const OF_VECTORS: readonly Test[] = [FINITE, EACH_PAIR];
export const OF_PAIRS: readonly Test[] = [FINITE, ORDERED, EACH_PAIR];

export const SUPPORT: Test = {
  title: "ISUPPZ covers the nonzero entries",
  check: "support",
  ratio: (solution, { precision }) =>
    outsideSupports(given(solution, "vectors"), given(solution, "supports"), precision),
};

type Placed = readonly [Spectrum, IndexRange];

/** `locate` gives the judge's spectrum and the positions in it that the range holds. */
export function identityTest(of: string, locate: (scene: Scene) => Placed | Promise<Placed>): Test {
  return {
    title: `the right eigenvalues for ${of}`,
    check: "identity",
    async ratio(solution, scene) {
      const [spectrum, { start, end }] = await locate(scene);
      return identity(given(solution, "values"), spectrum.exact.slice(start, end), spectrum, scene.precision);
    },
  };
}
