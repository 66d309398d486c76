/** The solvers in `src/` as a target. They compute in binary64, and their answers are rounded to the precision here. */
import { inPrecision, toBinary32 } from "../../../src/core/matrix.js";
import { PRECISIONS, type Precision } from "../../../src/core/precision.js";
import { NotRunnable } from "../../catalogue/fault.js";
import type { Answer } from "../../catalogue/problem.js";
import type { Target } from "../target.js";
import { SOLVERS } from "./solvers.js";

function rounded(answer: Answer, precision: Precision): Answer {
  const { values, vectors, tridiagonal, reflectors, unitary } = answer;
  const list = (x: Float64Array): Float64Array => (precision.bytes === 4 ? toBinary32(x) : x);
  return Object.assign({}, answer, {
    values: values && list(values),
    vectors: vectors && inPrecision(vectors, precision),
    tridiagonal: tridiagonal && { diagonal: list(tridiagonal.diagonal), offDiagonal: list(tridiagonal.offDiagonal) },
    reflectors: reflectors && {
      matrix: inPrecision(reflectors.matrix, precision),
      tau: { re: list(reflectors.tau.re), im: reflectors.tau.im && list(reflectors.tau.im) },
    },
    unitary: unitary && inPrecision(unitary, precision),
  });
}

/** It needs nothing of Node, so it runs in a browser too. */
export const builtinSolvers = (version: string): Target => ({
  identity: {
    description: "eigencheck's own solvers (s and c compute in binary64 and round to binary32)",
    version,
    files: [],
    details: {},
  },
  takesBlockSize: true,
  lacks: () => null,
  solve(problem) {
    if (problem.illegal) throw new NotRunnable("the built-in solvers have no Fortran arguments");
    const started = performance.now();
    const answer = SOLVERS[problem.routine](problem);
    const seconds = (performance.now() - started) / 1000;
    return Object.assign(rounded(answer, PRECISIONS[problem.precision]), { seconds });
  },
});
