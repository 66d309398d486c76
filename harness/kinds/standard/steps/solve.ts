/** The steps behind `eigencheck solve`: one routine on the user's matrix as it stands, by its lower triangle and then its upper. */

import { bandwidthOf, entry, type Matrix, type Triangle } from "../../../../src/core/matrix.js";
import type { Tridiagonal } from "../../../../src/core/tridiagonal.js";
import { NotRunnable } from "../../errors.js";
import type { Context, Step } from "../../step.js";
import type { MatrixInput } from "../problem.js";
import { isSolver, isStoredAs, STANDARD_KEYS, STANDARD_ROUTINES } from "../routines/index.js";
import { standardStep } from "./define.js";
import { type MatrixKey, trianglesOf } from "./inputs.js";
import { sturmTest, wholeTests } from "./tests.js";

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

function inputOf({ matrix: made }: Context, routine: MatrixKey, triangle: Triangle): MatrixInput {
  const [matrix, vectors] = [made(), STANDARD_ROUTINES[routine].returns.includes("vectors")];
  if (isStoredAs(routine, "tridiagonal")) return { routine, vectors, tridiagonal: asTridiagonal(matrix) };
  if (isStoredAs(routine, "band")) return { routine, vectors, matrix, triangle, bandwidth: bandwidthOf(matrix) };
  return routine === "eigh" ? { routine, vectors, matrix } : { routine, vectors, matrix, triangle };
}

const VALUE_TEST = sturmTest(undefined, "eigenvalues against Sturm counts");

export const STEPS_OF_SOLVE: readonly Step[] = STANDARD_KEYS.filter(isSolver).flatMap((routine) =>
  trianglesOf(routine)
    .toReversed()
    .map(({ suffix, triangle = "lower" }) => {
      const pose = (context: Context): MatrixInput => inputOf(context, routine, triangle);
      return STANDARD_ROUTINES[routine].returns.includes("vectors")
        ? standardStep(routine, `solve${suffix}`, { returns: ["values", "vectors"], pose, tests: wholeTests() })
        : standardStep(routine, `solve${suffix}`, { returns: ["values"], pose, tests: [VALUE_TEST] });
    }),
);
