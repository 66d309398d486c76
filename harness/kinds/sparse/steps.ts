/** A few pairs at one end of the spectrum, with each corrector. */
import { thinned } from "../../../reports/record/curves.js";
import type { Curve } from "../../../reports/record/schema.js";
import { CORRECTOR_NAMES, type CorrectorName } from "../../../src/core/correctors.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { isSparse, type SparseMatrix, toDense, toSparse } from "../../../src/core/sparse.js";
import { maxAbs } from "../../../src/core/vector.js";
import { columnOrthogonality, sizeOf } from "../../checks/few-pairs.js";
import { spectrumOf } from "../../checks/sturm.js";
import { isModel, knownSpectrumOf, matrixLabel, type Source, streamOf } from "../source.js";
import type { Context, ExactStep, Question, Step, Test } from "../step.js";
import { ASCENDING, FINITE } from "../tests.js";
import { extremeness, reachBeyond, type SPARSE_CHECKS, sparseResidual, toleranceExcess } from "./checks.js";
import type { SparseAnswer, SparseProblem } from "./problem.js";

type End = "left" | "right";

/** Of ‖A‖. It is clear of rounding, and tight enough to tell close eigenvalues apart. */
const TOLERANCE = 1e-11;
const MOST_PAIRS = 4;
/** Small, so that restarts are tested at the default sizes. */
const BASIS = 20;
const RESTARTS = 1000;
/** Up to this order the judge finds the whole spectrum of a file, and the basis may be the whole space. */
const SMALL_ORDER = 300;

function sparseOf(context: Context): SparseMatrix {
  const { source } = context;
  return context.once("sparse", () =>
    "file" in source && isSparse(source.matrix) ? source.matrix : toSparse(context.matrix()),
  );
}

function eigenvaluesOf(context: Context): Float64Array | undefined {
  const { source } = context;
  if (isModel(source)) return context.once("known", () => knownSpectrumOf(source));
  if (!("file" in source)) return spectrumOf(context.matrix()).exact;
  if (source.order > SMALL_ORDER) return undefined;
  return context.once("own spectrum", () => spectrumOf(toDense(sparseOf(context))).exact);
}

/**
 * Whether a restarted method can be expected to converge. It cannot if a wanted eigenvalue has a neighbour that is close
 * beside the width of the spectrum, yet too far for the tolerance to let the two pass as one.
 */
function isSeparated(exact: Float64Array, start: number, end: number): boolean {
  const radius = maxAbs(exact);
  const isAwkward = (gap: number): boolean => gap > (TOLERANCE / 100) * radius && gap < 2e-4 * radius;
  return exact.subarray(start, end).every((value) => !exact.some((other) => isAwkward(Math.abs(other - value))));
}

function pose(context: Context, end: End, corrector: CorrectorName): Question<SparseAnswer, SparseProblem> {
  const { source, precision } = context;
  const { order } = source;
  // A matrix that is plotted has the same problem for every corrector.
  const random = streamOf(source, isPlotted(source) ? "davidson" : `davidson/${corrector}`);
  const count = "file" in source ? Math.min(MOST_PAIRS, order) : 1 + Math.floor(random() * Math.min(MOST_PAIRS, order));
  const start = end === "left" ? 0 : order - count;
  const [sparse, exact] = [sparseOf(context), eigenvaluesOf(context)];
  const isEasy = isModel(source) || (exact !== undefined && isSeparated(exact, start, start + count));
  const isWhole = !isEasy && order <= SMALL_ORDER;
  const search = {
    eigenpairs: end === "left" ? -count : count,
    basis: isWhole ? Math.max(order, BASIS) : BASIS,
    block: isWhole ? Math.max(order >> 3, 1) : 1 + Math.floor(random() * 2),
    maxRestarts: RESTARTS,
    tolerance: TOLERANCE,
    anorm: sizeOf(sparse),
    corrector,
  };
  const matrix = precision.complex && !sparse.im ? { ...sparse, im: new Float64Array(sparse.re.length) } : sparse;
  return {
    problem: { kind: "sparse", routine: "davidson", precision: precision.letter, order, matrix, search },
    mayGiveUp: !isEasy && !isWhole,
    accept: (answer) => answer,
  };
}

function shortfall(answer: SparseAnswer, context: Context, { matrix, search: { eigenpairs } }: SparseProblem): number {
  const exact = eigenvaluesOf(context);
  if (!exact) return reachBeyond(matrix, answer, eigenpairs < 0 ? -1 : 1);
  const start = eigenpairs < 0 ? 0 : exact.length - eigenpairs;
  return maxAbs(answer.values.toSorted().map((value, k) => value - exact[start + k]));
}

const TESTS: readonly Test<SparseAnswer, SparseProblem, keyof typeof SPARSE_CHECKS>[] = [
  {
    title: "residual of each pair",
    check: "sparse-residual",
    ratio: (answer, { precision }, { matrix }) => sparseResidual(matrix, answer, TOLERANCE, precision),
  },
  {
    title: "the tolerance is met",
    check: "tolerance",
    ratio: (answer, { precision }, { matrix }) => toleranceExcess(matrix, answer, TOLERANCE, precision),
  },
  {
    title: "orthogonality",
    check: "sparse-orthogonality",
    ratio: ({ vectors }, { precision }) => columnOrthogonality(vectors, precision),
  },
  {
    title: "the extreme eigenvalues, with none skipped",
    check: "extreme",
    ratio: (answer, context, problem) =>
      extremeness(shortfall(answer, context, problem), problem.matrix, TOLERANCE, context.precision),
  },
  FINITE,
  ASCENDING,
];

const isPlotted = (source: Source): boolean => "file" in source || isModel(source);

function curvesOf({ history }: SparseAnswer, { search }: SparseProblem, source: Source): Curve[] {
  if (!history || !isPlotted(source)) return [];
  const { eigenpairs, corrector, anorm } = search;
  const pairs = `${Math.abs(eigenpairs)} ${eigenpairs < 0 ? "leftmost" : "rightmost"}`;
  const points = thinned(history.map(([products, residual]) => [products, residual / anorm]));
  const chart = `davidson: ${pairs} of ${matrixLabel(source)}${source.precision === "z" ? ", complex" : ""}`;
  return [{ chart, series: corrector, x: "products", y: "residual / ‖A‖", log: true, points }];
}

/** A file is tried at both ends. Any other matrix tosses a coin, for each corrector unless it is plotted. */
function appliesTo(source: Source, end: End, corrector: CorrectorName): boolean {
  if (source.order === 0 || PRECISIONS[source.precision].bytes < 8) return false;
  if ("file" in source) return true;
  return streamOf(source, isModel(source) ? "end" : `end/${corrector}`)() < 0.5 === (end === "left");
}

export const DAVIDSON_STEPS: readonly Step[] = (["left", "right"] as const).flatMap((end) =>
  CORRECTOR_NAMES.map(
    (corrector): ExactStep<SparseAnswer, SparseProblem> => ({
      routine: "davidson",
      variant: `${end}-${corrector}`,
      only: (source) => appliesTo(source, end, corrector),
      pose: (context) => pose(context, end, corrector),
      tests: TESTS,
      curves: curvesOf,
    }),
  ),
);
