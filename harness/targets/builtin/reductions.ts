/** The built-in reductions, with their input and output in LAPACK's layouts. */
import { bandStorage, fullStorage, type Hermitian, packedStorage } from "../../../src/core/hermitian.js";
import { type Matrix, reversed, type Triangle } from "../../../src/core/matrix.js";
import { pack, packBand } from "../../../src/core/packed.js";
import { reduceWithQ } from "../../../src/drivers/hermitian.js";
import { DEFAULT_BLOCK_SIZE, type Reducer } from "../../../src/reduce/reduction.js";
import { formUnitary, tridiagonalize } from "../../../src/reduce/stored-reflectors.js";
import { type Answer, given, type Problem } from "../../catalogue/problem.js";
import { ROUTINES } from "../../catalogue/routines.js";

/** One triangle of `a`, in the storage that the problem's routine takes. */
export function stored(
  problem: Problem,
  a: Matrix = given(problem, "matrix"),
  triangle: Triangle = given(problem, "triangle"),
): Hermitian {
  const { storage } = ROUTINES[problem.routine];
  if (storage === "packed") return packedStorage(pack(a, triangle), a.rows, triangle);
  if (storage !== "band") return fullStorage(a, triangle);
  const bandwidth = given(problem, "bandwidth");
  return bandStorage(packBand(a, bandwidth, triangle), a.rows, bandwidth, triangle);
}

/** LAPACK reduces an upper triangle from its last column: the lower triangle's way, with every index reversed. */
function orientation({ triangle }: Problem): { matrix(a: Matrix): Matrix; list(x: Float64Array): Float64Array } {
  return triangle === "upper"
    ? { matrix: reversed, list: (x) => x.toReversed() }
    : { matrix: (a) => a, list: (x) => x };
}

export function reduceToReflectors(problem: Problem): Answer {
  const { matrix, list } = orientation(problem);
  const result = tridiagonalize(
    stored(problem, matrix(given(problem, "matrix")), "lower"),
    problem.blockSize ?? DEFAULT_BLOCK_SIZE,
  );
  const { tridiagonal, tau } = result;
  return {
    tridiagonal: { diagonal: list(tridiagonal.diagonal), offDiagonal: list(tridiagonal.offDiagonal) },
    reflectors: { matrix: matrix(result.stored), tau: { re: list(tau.re), im: tau.im && list(tau.im) } },
  };
}

export function unitaryFromReflectors(problem: Problem): Answer {
  const { matrix, list } = orientation(problem);
  const { matrix: reflectors, tau } = given(problem, "reflectors");
  const taus = { re: list(tau.re), im: tau.im && list(tau.im) };
  return {
    unitary: matrix(
      formUnitary(stored(problem, matrix(reflectors), "lower"), taus, problem.blockSize ?? DEFAULT_BLOCK_SIZE),
    ),
  };
}

export function reducingBy(reduce: Reducer): (problem: Problem) => Answer {
  return (problem) =>
    reduceWithQ(stored(problem), {
      reduce,
      blockSize: problem.blockSize ?? DEFAULT_BLOCK_SIZE,
      vectors: problem.vectors === true,
    });
}
