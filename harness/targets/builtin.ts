/** The solvers in `src/` behind the catalogue's routines. They compute in binary64; answers are rounded here. */
import { identity, inPrecision, type Matrix, mapParts, reversed } from "../../src/core/matrix.js";
import { pack, unpack } from "../../src/core/packed.js";
import { PRECISIONS, type Precision } from "../../src/core/precision.js";
import { ALL } from "../../src/core/range.js";
import type { Vector } from "../../src/core/vector.js";
import { solveByQr } from "../../src/drivers/qr-driver.js";
import { fullLower, type LowerTriangle, packedLower } from "../../src/reduce/lower-triangle.js";
import { formUnitary, tridiagonalize } from "../../src/reduce/tridiagonalize.js";
import { bisect } from "../../src/tridiagonal/bisection.js";
import { qrEigenpairs, qrEigenvalues } from "../../src/tridiagonal/implicit-qr.js";
import { rootFreeEigenvalues } from "../../src/tridiagonal/root-free-qr.js";
import { given, type Problem, type Solution } from "../catalogue/problem.js";
import { type Family, findRoutine, ROUTINES } from "../catalogue/routines.js";
import { VERSION } from "../version.js";
import type { Target } from "./target.js";

type Answer = Omit<Solution, "seconds">;

const copy = (a: Matrix): Matrix => mapParts(a, (part) => part.slice());
const mapVector = ({ re, im }: Vector, map: (part: Float64Array) => Float64Array): Vector => ({
  re: map(re),
  im: im && map(im),
});

/** The solvers read lower triangles. For an upper one, everything is reversed on the way in and on the way out. */
function orientation({ triangle }: Problem): { matrix(a: Matrix): Matrix; list(x: Float64Array): Float64Array } {
  return triangle === "upper" ? { matrix: reversed, list: (x) => x.toReversed() } : { matrix: copy, list: (x) => x };
}

function stored(problem: Problem, a: Matrix): LowerTriangle {
  const lower = orientation(problem).matrix(a);
  return ROUTINES[problem.routine].storage === "packed" ? packedLower(pack(lower, "lower"), a.rows) : fullLower(lower);
}

function reduce(problem: Problem): Answer {
  const { order: n } = problem;
  const { matrix, list } = orientation(problem);
  const a = stored(problem, given(problem, "matrix"));
  const { tridiagonal, tau } = tridiagonalize(a);
  const packed = ROUTINES[problem.routine].storage === "packed";
  return {
    tridiagonal: { diagonal: list(tridiagonal.diagonal), offDiagonal: list(tridiagonal.offDiagonal) },
    reflectors: {
      matrix: matrix(packed ? unpack(a, n, "lower") : { rows: n, columns: n, re: a.re, im: a.im }),
      tau: mapVector(tau, list),
    },
  };
}

function unitary(problem: Problem): Answer {
  const { matrix, list } = orientation(problem);
  const reflectors = given(problem, "reflectors");
  return { unitary: matrix(formUnitary(stored(problem, reflectors.matrix), mapVector(reflectors.tau, list))) };
}

function implicitQr(problem: Problem): Answer {
  const { vectors, basis, order } = problem;
  const t = given(problem, "tridiagonal");
  return vectors ? qrEigenpairs(t, basis ? copy(basis) : identity(order, false)) : { values: qrEigenvalues(t) };
}

function bisection(problem: Problem): Answer {
  const { eigenvalues, blocks } = bisect(given(problem, "tridiagonal"), problem.range ?? ALL);
  if (problem.byBlock) eigenvalues.sort((a, b) => a.block - b.block);
  return {
    values: Float64Array.from(eigenvalues, ({ value }) => value),
    blocks: { ends: blocks.map(({ end }) => end), ofValue: eigenvalues.map(({ block }) => block) },
  };
}

function qrDriver(problem: Problem): Answer {
  const a = given(problem, "matrix");
  const options = { vectors: problem.vectors === true };
  if (problem.triangle !== "upper") return solveByQr(a, options);
  const { values, vectors } = solveByQr(reversed(a), options);
  // Reversing the matrix reversed each eigenvector.
  for (const part of vectors ? [vectors.re, vectors.im] : []) {
    for (let j = 0; j < a.rows; j++) part?.subarray(j * a.rows, (j + 1) * a.rows).reverse();
  }
  return { values, vectors };
}

const SOLVERS: Partial<Record<Family, (problem: Problem) => Answer>> = {
  sytrd: reduce,
  sptrd: reduce,
  orgtr: unitary,
  opgtr: unitary,
  steqr: implicitQr,
  sterf: (problem) => ({ values: rootFreeEigenvalues(given(problem, "tridiagonal")) }),
  stebz: bisection,
  syev: qrDriver,
};

function rounded({ values, vectors, tridiagonal, reflectors, unitary, blocks }: Answer, precision: Precision): Answer {
  const list = (x: Float64Array): Float64Array => x.map(precision.round);
  return {
    values: values && list(values),
    vectors: vectors && inPrecision(vectors, precision),
    tridiagonal: tridiagonal && { diagonal: list(tridiagonal.diagonal), offDiagonal: list(tridiagonal.offDiagonal) },
    reflectors: reflectors && {
      matrix: inPrecision(reflectors.matrix, precision),
      tau: mapVector(reflectors.tau, list),
    },
    unitary: unitary && inPrecision(unitary, precision),
    blocks,
  };
}

export const builtinTarget: Target = {
  identity: {
    description: "eigencheck's own solvers (s and c compute in binary64 and round to binary32)",
    version: VERSION,
    files: [],
    details: {},
  },
  lacks(routine) {
    const family = findRoutine(routine)?.family;
    return family && SOLVERS[family] ? null : "not among the built-in solvers";
  },
  solve(problem) {
    const solver = given(SOLVERS, problem.routine);
    const started = performance.now();
    const answer = solver(problem);
    const seconds = (performance.now() - started) / 1000;
    return { ...rounded(answer, PRECISIONS[problem.precision]), seconds };
  },
};
