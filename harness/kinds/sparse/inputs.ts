/** A case's matrix as a sparse one, what the judge knows of its spectrum, and the question that is put to the solver. */
import { isSparse, type SparseMatrix, toDense, toSparse } from "../../../src/core/sparse.js";
import { maxAbs } from "../../../src/core/vector.js";
import { sizeOf } from "../../checks/few-pairs.js";
import { spectrumOf } from "../../checks/sturm.js";
import { isModel, knownSpectrumOf } from "../source.js";
import type { Context, Question } from "../step.js";
import type { SparseAnswer, SparseProblem } from "./problem.js";

/** Of ‖A‖. It is clear of rounding, and tight enough to tell close eigenvalues apart. */
export const TOLERANCE = 1e-11;
export const RESTARTS = 1000;
/** Up to this order the judge finds the whole spectrum of a file, and the basis may be the whole space. */
export const SMALL_ORDER = 300;
/** A basis with so many vectors beside the wanted ones is not a small one. */
export const ROOMY = 16;

export function sparseOf(context: Context): SparseMatrix {
  const { source } = context;
  return context.once("sparse", () =>
    "file" in source && isSparse(source.matrix) ? source.matrix : toSparse(context.matrix()),
  );
}

export function eigenvaluesOf(context: Context): Float64Array | undefined {
  const { source } = context;
  if (isModel(source)) return context.once("known", () => knownSpectrumOf(source));
  if (!("file" in source)) return spectrumOf(context.matrix()).exact;
  if (source.order > SMALL_ORDER) return undefined;
  return context.once("own spectrum", () => spectrumOf(toDense(sparseOf(context))).exact);
}

/** The values from the wanted end inwards, negated if that is the right one, so that they ascend. */
export const fromEnd = (values: Float64Array, eigenpairs: number): Float64Array =>
  values.map((value) => -Math.sign(eigenpairs) * value).sort();

/**
 * Whether a restarted method can be expected to converge. It cannot if a wanted eigenvalue has a neighbour that is close
 * beside the width of the spectrum, yet too far for the tolerance to let the two pass as one. A restart with p spare
 * vectors gains about p² times the gap, so below `ROOMY` of them a wider gap is asked for, with a margin.
 */
export function isSeparated(exact: Float64Array, eigenpairs: number, basis: number): boolean {
  const [radius, count, inwards] = [maxAbs(exact), Math.abs(eigenpairs), fromEnd(exact, eigenpairs)];
  const wide = 2e-4 * Math.max(ROOMY / (basis - count), 1) ** 3;
  const isAwkward = (gap: number): boolean => gap > (TOLERANCE / 100) * radius && gap < wide * radius;
  return inwards.subarray(0, count).every((value) => !inwards.some((other) => isAwkward(Math.abs(other - value))));
}

/** Whether one of the wanted eigenvalues has a copy, which a basis grown from one vector has no direction for. */
export function wantsMultiple(exact: Float64Array, eigenpairs: number): boolean {
  const [radius, inwards] = [maxAbs(exact), fromEnd(exact, eigenpairs)];
  return inwards.subarray(1, Math.abs(eigenpairs) + 1).some((value, k) => value - inwards[k] <= TOLERANCE * radius);
}

export function questionOf(
  context: Context,
  { corrector, ...sizes }: Omit<SparseProblem["search"], "tolerance" | "anorm">,
  { mayGiveUp, mayStop, start }: Pick<Question, "mayGiveUp" | "mayStop"> & Pick<SparseProblem, "start">,
): Question<SparseAnswer, SparseProblem> {
  const [{ precision }, sparse] = [context, sparseOf(context)];
  const search = Object.assign(sizes, { tolerance: TOLERANCE, anorm: sizeOf(sparse), corrector });
  const matrix = precision.complex && !sparse.im ? { ...sparse, im: new Float64Array(sparse.re.length) } : sparse;
  return {
    problem: {
      kind: "sparse",
      routine: "davidson",
      precision: precision.letter,
      order: sparse.order,
      matrix,
      search,
      start,
    },
    mayGiveUp,
    mayStop,
    accept: (answer) => answer,
  };
}
