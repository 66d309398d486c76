/** The steps behind `eigencheck solve`: one routine on the user's matrix as it stands. */
import { entry, type Matrix } from "../../src/core/matrix.js";
import type { Tridiagonal } from "../../src/core/tridiagonal.js";
import { NotRunnable } from "../catalogue/fault.js";
import { given } from "../catalogue/problem.js";
import { FAMILIES, type Family, ROUTINES } from "../catalogue/routines.js";
import { sturmDistance } from "../checks/eigenvalues.js";
import { spectrumOfForm } from "../checks/sturm.js";
import { isSolver } from "./call-step.js";
import { WHOLE_TESTS } from "./general-tests.js";
import { bandwidthOf } from "./inputs.js";
import type { Step, Test } from "./step.js";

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

const VALUE_TEST: Test = {
  title: "eigenvalues against Sturm counts",
  check: "sturm-distance",
  ratio(solution, { precision }, problem) {
    const spectrum = spectrumOfForm(given(problem, "tridiagonal"));
    return sturmDistance(given(solution, "values"), spectrum.exact, spectrum, precision);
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
        : {
            matrix: scene.matrix(),
            triangle: routine === "eigh" ? undefined : "lower",
            vectors,
            bandwidth: storage === "band" ? bandwidthOf(scene.matrix()) : undefined,
          },
    tests: vectors ? WHOLE_TESTS : [VALUE_TEST],
  };
}

export const SOLVE_STEPS: readonly Step[] = FAMILIES.filter(isSolver).map(solveStep);
