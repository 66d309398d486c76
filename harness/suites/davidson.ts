/** A few pairs at one end of the spectrum, with each corrector. */
import { tridiagonalForm } from "../../matrices/tridiagonal-form.js";
import { thinned } from "../../reports/record/curves.js";
import type { Curve } from "../../reports/record/schema.js";
import { CORRECTOR_NAMES, type CorrectorName } from "../../src/core/correctors.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { isSparse, type SparseMatrix, toDense, toSparse } from "../../src/core/sparse.js";
import { maxAbs } from "../../src/core/vector.js";
import { isModel, knownSpectrumOf, matrixLabel, type Source } from "../cases/source.js";
import { given, type Problem, type Solution } from "../catalogue/problem.js";
import type { Eigenpairs } from "../checks/decomposition.js";
import {
  extremeness,
  reachBeyond,
  sizeOf,
  sparseOrthogonality,
  sparseResidual,
  toleranceExcess,
} from "../checks/extreme-pairs.js";
import { spectrumOfForm } from "../checks/sturm.js";
import { OF_VALUES } from "./general-tests.js";
import { spectrumFor } from "./inputs.js";
import { streamOf } from "./ranges.js";
import type { Question, Scene, Step, Test } from "./step.js";

type End = "left" | "right";

/** Of ‖A‖. It is clear of rounding, and tight enough to tell close eigenvalues apart. */
const TOLERANCE = 1e-11;
const MOST_PAIRS = 4;
/** Small, so that restarts are tested at the default sizes. */
const BASIS = 20;
const RESTARTS = 1000;
/** Up to this order the judge finds the whole spectrum of a file, and the basis may be the whole space. */
const SMALL_ORDER = 300;

function sparseOf(scene: Scene): SparseMatrix {
  const { source } = scene;
  return scene.shared("sparse", () =>
    "file" in source && isSparse(source.matrix) ? source.matrix : toSparse(scene.matrix()),
  );
}

function spectrumOf(scene: Scene): Float64Array | undefined {
  const { source } = scene;
  if (isModel(source)) return scene.shared("known", () => knownSpectrumOf(source));
  if (!("file" in source)) return spectrumFor(scene, "full").exact;
  if (source.order > SMALL_ORDER) return undefined;
  return scene.shared(
    "own spectrum",
    () => spectrumOfForm(tridiagonalForm(toDense(sparseOf(scene)), PRECISIONS.d)).exact,
  );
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

function pose(scene: Scene, end: End, corrector: CorrectorName): Question {
  const { source, precision } = scene;
  const { order } = source;
  // A matrix that is plotted has the same problem for every corrector.
  const random = streamOf(source, isPlotted(source) ? "davidson" : `davidson/${corrector}`);
  const count = "file" in source ? Math.min(MOST_PAIRS, order) : 1 + Math.floor(random() * Math.min(MOST_PAIRS, order));
  const start = end === "left" ? 0 : order - count;
  const [sparse, exact] = [sparseOf(scene), spectrumOf(scene)];
  const isEasy = isModel(source) || (exact !== undefined && isSeparated(exact, start, start + count));
  const isWhole = !isEasy && order <= SMALL_ORDER;
  return {
    sparse: precision.complex && !sparse.im ? { ...sparse, im: new Float64Array(sparse.re.length) } : sparse,
    range: { kind: "index", start, end: start + count },
    vectors: true,
    search: {
      eigenpairs: end === "left" ? -count : count,
      basis: isWhole ? Math.max(order, BASIS) : BASIS,
      block: isWhole ? Math.max(order >> 3, 1) : 1 + Math.floor(random() * 2),
      maxRestarts: RESTARTS,
      tolerance: TOLERANCE,
      anorm: sizeOf(sparse),
      corrector,
    },
    mayGiveUp: !isEasy && !isWhole,
  };
}

const pairsIn = (solution: Solution): Eigenpairs => ({
  values: given(solution, "values"),
  vectors: given(solution, "vectors"),
});

function shortfall(solution: Solution, scene: Scene, problem: Problem): number {
  const [exact, values, { eigenpairs }] = [spectrumOf(scene), given(solution, "values"), given(problem, "search")];
  if (!exact) return reachBeyond(given(problem, "sparse"), pairsIn(solution), eigenpairs < 0 ? -1 : 1);
  const start = eigenpairs < 0 ? 0 : exact.length - eigenpairs;
  return maxAbs(values.toSorted().map((value, k) => value - exact[start + k]));
}

const TESTS: readonly Test[] = [
  {
    title: "residual of each pair",
    check: "sparse-residual",
    ratio: (solution, { precision }, problem) =>
      sparseResidual(given(problem, "sparse"), pairsIn(solution), TOLERANCE, precision),
  },
  {
    title: "the tolerance is met",
    check: "tolerance",
    ratio: (solution, { precision }, problem) =>
      toleranceExcess(given(problem, "sparse"), pairsIn(solution), TOLERANCE, precision),
  },
  {
    title: "orthogonality",
    check: "sparse-orthogonality",
    ratio: (solution, { precision }) => sparseOrthogonality(given(solution, "vectors"), precision),
  },
  {
    title: "the extreme eigenvalues, with none skipped",
    check: "extreme",
    ratio: (solution, scene, problem) =>
      extremeness(shortfall(solution, scene, problem), given(problem, "sparse"), TOLERANCE, scene.precision),
  },
  ...OF_VALUES,
];

const isPlotted = (source: Source): boolean => "file" in source || isModel(source);

function curvesOf({ history }: Solution, problem: Problem, source: Source): Curve[] {
  if (!history || !isPlotted(source)) return [];
  const { eigenpairs, corrector, anorm } = given(problem, "search");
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
    (corrector): Step => ({
      routine: "davidson",
      variant: `${end}-${corrector}`,
      only: (source) => appliesTo(source, end, corrector),
      pose: (scene) => pose(scene, end, corrector),
      tests: TESTS,
      curves: curvesOf,
    }),
  ),
);
