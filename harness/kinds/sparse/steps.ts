/** A few pairs at one end of the spectrum, with each corrector. */
import { thinned } from "../../../reports/record/curves.js";
import type { Curve } from "../../../reports/record/schema.js";
import { CORRECTOR_NAMES, type CorrectorName } from "../../../src/core/correctors.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import { isModel, matrixLabel, type Source, streamOf } from "../source.js";
import type { Context, ExactStep, Question, Step } from "../step.js";
import { eigenvaluesOf, isSeparated, questionOf, RESTARTS, SMALL_ORDER } from "./inputs.js";
import type { SparseAnswer, SparseProblem } from "./problem.js";
import { TESTS } from "./tests.js";

type End = "left" | "right";

const MOST_PAIRS = 4;
/** Small, so that restarts are tested at the default sizes. */
const BASIS = 20;

function pose(context: Context, end: End, corrector: CorrectorName): Question<SparseAnswer, SparseProblem> {
  const { source } = context;
  const { order } = source;
  // A matrix that is plotted has the same problem for every corrector.
  const random = streamOf(source, isPlotted(source) ? "davidson" : `davidson/${corrector}`);
  const count = "file" in source ? Math.min(MOST_PAIRS, order) : 1 + Math.floor(random() * Math.min(MOST_PAIRS, order));
  const [eigenpairs, exact] = [end === "left" ? -count : count, eigenvaluesOf(context)];
  const isEasy = isModel(source) || (exact !== undefined && isSeparated(exact, eigenpairs, BASIS));
  const isWhole = !isEasy && order <= SMALL_ORDER;
  const search = {
    eigenpairs,
    basis: isWhole ? Math.max(order, BASIS) : BASIS,
    block: isWhole ? Math.max(order >> 3, 1) : 1 + Math.floor(random() * 2),
    maxRestarts: RESTARTS,
    corrector,
  };
  return questionOf(context, search, { mayGiveUp: !isEasy && !isWhole });
}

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
