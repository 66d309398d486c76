/** The steps behind `eigencheck solve`: one routine on the user's matrix as it stands. */
import { entry, type Matrix } from "../../src/core/matrix.js";
import type { Tridiagonal } from "../../src/core/tridiagonal.js";
import { maxAbs } from "../../src/core/vector.js";
import { given } from "../catalogue/problem.js";
import { FAMILIES, type Family, ROUTINES } from "../catalogue/routines.js";
import { orthogonality, residual } from "../checks/decomposition.js";
import { sturmDistance } from "../checks/eigenvalues.js";
import { sturmEigenvalues } from "../checks/sturm.js";
import { NotRunnable, type Step, type Test } from "./step.js";

function asTridiagonal(a: Matrix): Tridiagonal {
  const n = a.rows;
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n; i++) {
      const { re, im } = entry(a, i, j);
      if (im === 0 && (re === 0 || i === j + 1)) continue;
      const fault = im === 0 ? "not zero" : "not real";
      throw new NotRunnable(`it takes a real tridiagonal matrix, and entry (${i + 1},${j + 1}) is ${fault}`);
    }
  }
  return {
    diagonal: Float64Array.from({ length: n }, (_, i) => entry(a, i, i).re),
    offDiagonal: Float64Array.from({ length: Math.max(n - 1, 0) }, (_, i) => entry(a, i + 1, i).re),
  };
}

const PAIR_TESTS: readonly Test[] = [
  {
    title: "residual",
    check: "residual",
    ratio: (solution, scene) =>
      residual(
        scene.matrix(),
        { values: given(solution, "values"), vectors: given(solution, "vectors") },
        scene.precision,
      ),
  },
  {
    title: "orthogonality",
    check: "orthogonality",
    ratio: (solution, { precision }) => orthogonality(given(solution, "vectors"), precision),
  },
];

const VALUE_TEST: Test = {
  title: "eigenvalues against Sturm counts",
  check: "sturm-distance",
  ratio(solution, { precision }, problem) {
    const exact = sturmEigenvalues(given(problem, "tridiagonal"));
    return sturmDistance(given(solution, "values"), exact, { order: problem.order, radius: maxAbs(exact) }, precision);
  },
};

function solveStep(routine: Family): Step {
  const { storage, returns } = ROUTINES[routine];
  const vectors = returns.includes("vectors");
  return {
    routine,
    variant: "solve",
    pose: (scene) =>
      storage === "tridiagonal"
        ? { tridiagonal: asTridiagonal(scene.matrix()), vectors }
        : { matrix: scene.matrix(), triangle: "lower", vectors },
    tests: vectors ? PAIR_TESTS : [VALUE_TEST],
  };
}

export const SOLVE_STEPS: readonly Step[] = FAMILIES.filter((family) =>
  ROUTINES[family].returns.includes("values"),
).map(solveStep);
