/** Which built-in algorithm stands behind each routine of the catalogue. */
import { selectColumns } from "../../../src/core/matrix.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { ALL } from "../../../src/core/range.js";
import type { Tridiagonal } from "../../../src/core/tridiagonal.js";
import { solveHermitian } from "../../../src/drivers/hermitian.js";
import { type Method, solveTridiagonal } from "../../../src/drivers/tridiagonal.js";
import { reduceBandByRotations } from "../../../src/reduce/band-rotations.js";
import { reduceBandByChasing } from "../../../src/reduce/bulge-chasing.js";
import { reduceOneStage } from "../../../src/reduce/one-stage.js";
import { DEFAULT_BLOCK_SIZE, type Reducer } from "../../../src/reduce/reduction.js";
import { reduceTwoStage } from "../../../src/reduce/two-stage.js";
import { bisect } from "../../../src/tridiagonal/bisection.js";
import { definiteEigenpairs, definiteEigenvalues } from "../../../src/tridiagonal/cholesky-qr.js";
import {
  dividedEigenpairs,
  dividedEigenvalues,
} from "../../../src/tridiagonal/divide-and-conquer/divide-and-conquer.js";
import { ascendingOrder, inOrder } from "../../../src/tridiagonal/eigenpairs.js";
import { allValues } from "../../../src/tridiagonal/gather.js";
import { qrEigenpairs, qrEigenvalues } from "../../../src/tridiagonal/implicit-qr.js";
import { inverseIteration } from "../../../src/tridiagonal/inverse-iteration.js";
import { rootFreeEigenvalues } from "../../../src/tridiagonal/root-free-qr.js";
import { type Answer, given, type Problem } from "../../catalogue/problem.js";
import type { Family } from "../../catalogue/routines.js";
import { chainState, extremePairs, particleState } from "./iterative.js";
import { reduceToReflectors, reducingBy, stored, unitaryFromReflectors } from "./reductions.js";

type Solver = (problem: Problem) => Answer;

/** A solver with LAPACK's COMPZ option. */
function withBasis(values: (t: Tridiagonal) => Float64Array, pairs: typeof qrEigenpairs): Solver {
  return (problem) => {
    const t = given(problem, "tridiagonal");
    return problem.vectors ? pairs(t, problem.basis) : { values: values(t) };
  };
}

function descending({ values, vectors }: Answer): Answer {
  const order = [...(values?.keys() ?? [])].reverse();
  return { values: values?.toReversed(), vectors: vectors && selectColumns(vectors, order) };
}

function bisection(problem: Problem): Answer {
  const blocks = bisect(given(problem, "tridiagonal"), problem.range ?? ALL);
  const values = allValues(blocks);
  const owners = blocks.flatMap((block, b) => Array.from(block.values, () => b));
  const order = problem.byBlock ? [...values.keys()] : ascendingOrder(values);
  return {
    values: inOrder(values, order),
    blocks: { ends: blocks.map(({ end }) => end), ofValue: order.map((k) => owners[k]) },
  };
}

function vectorsOfValues(problem: Problem): Answer {
  const [values, { ends, ofValue }] = [given(problem, "values"), given(problem, "blocks")];
  const blocks = ends.map((end, b) => ({
    start: ends[b - 1] ?? 0,
    end,
    values: values.filter((_, k) => ofValue[k] === b),
  }));
  return {
    vectors: inverseIteration(given(problem, "tridiagonal"), blocks, [...values.keys()], PRECISIONS[problem.precision]),
  };
}

function driver(method: Method, reduce?: Reducer): Solver {
  return (problem) => {
    const { range = ALL, vectors = false, blockSize = DEFAULT_BLOCK_SIZE } = problem;
    if (!reduce) return solveTridiagonal(given(problem, "tridiagonal"), { method, range, vectors });
    return solveHermitian(stored(problem), { method, range, vectors, reduce, blockSize });
  };
}

export const SOLVERS: Readonly<Record<Family, Solver>> = {
  sytrd: reduceToReflectors,
  sptrd: reduceToReflectors,
  orgtr: unitaryFromReflectors,
  opgtr: unitaryFromReflectors,
  sbtrd: reducingBy(reduceBandByRotations),
  sytrd_sb2st: reducingBy(reduceBandByChasing),
  sytrd_2stage: reducingBy(reduceTwoStage),
  steqr: withBasis(qrEigenvalues, qrEigenpairs),
  sterf: (problem) => ({ values: rootFreeEigenvalues(given(problem, "tridiagonal")) }),
  pteqr: (problem) => descending(withBasis(definiteEigenvalues, definiteEigenpairs)(problem)),
  stebz: bisection,
  stein: vectorsOfValues,
  stedc: withBasis(dividedEigenvalues, dividedEigenpairs),
  stemr: driver("mrrr"),
  stev: driver("qr"),
  stevx: driver("bisection"),
  stevd: driver("divide-and-conquer"),
  stevr: driver("mrrr"),
  syev: driver("qr", reduceOneStage),
  syevx: driver("bisection", reduceOneStage),
  syevd: driver("divide-and-conquer", reduceOneStage),
  syevr: driver("mrrr", reduceOneStage),
  spev: driver("qr", reduceOneStage),
  spevx: driver("bisection", reduceOneStage),
  spevd: driver("divide-and-conquer", reduceOneStage),
  sbev: driver("qr", reduceBandByRotations),
  sbevx: driver("bisection", reduceBandByRotations),
  sbevd: driver("divide-and-conquer", reduceBandByRotations),
  syev_2stage: driver("qr", reduceTwoStage),
  syevx_2stage: driver("bisection", reduceTwoStage),
  syevd_2stage: driver("divide-and-conquer", reduceTwoStage),
  syevr_2stage: driver("mrrr", reduceTwoStage),
  sbev_2stage: driver("qr", reduceBandByChasing),
  sbevx_2stage: driver("bisection", reduceBandByChasing),
  sbevd_2stage: driver("divide-and-conquer", reduceBandByChasing),
  eigh: (problem) => SOLVERS.syevd(Object.assign({}, problem, { routine: "syevd", triangle: "lower" } as const)),
  davidson: extremePairs,
  "dmrg-particle": particleState,
  "dmrg-chain": chainState,
};
