/**
 * Checks on decompositions. Each first scales the matrix, exactly, by a power of two that brings its largest entry near
 * 1, so nothing overflows or underflows on the large and small types. Norms are 1-norms.
 */
import { identity, type Matrix, scaledMatrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import { unitScale } from "../../src/core/scalar.js";
import { normalized, type Tridiagonal, toFull, tridiagonalNorm } from "../../src/core/tridiagonal.js";
import { largestPart, scaled } from "../../src/core/vector.js";
import { adjoint, multiply } from "../../src/kernels/multiply.js";
import {
  diagonalOf,
  longestColumn,
  norm1,
  realIfPossible,
  subtract,
  timesTridiagonal,
  tridiagonalTimes,
} from "./algebra.js";
import { allowedPairs, ratio } from "./ratio.js";

export interface Eigenpairs {
  readonly values: Float64Array;
  readonly vectors: Matrix;
}

/** ‖A − VSVᴴ‖ / (‖A‖ n ulp): is A similar to the tridiagonal S through V? */
export function reductionResidual(matrix: Matrix, v: Matrix, s: Tridiagonal, precision: Precision): number {
  const scale = unitScale(largestPart(matrix));
  const a = scaledMatrix(matrix, scale);
  const factor = realIfPossible(v);
  const middle = { diagonal: scaled(s.diagonal, scale), offDiagonal: scaled(s.offDiagonal, scale) };
  const error = norm1(subtract(a, multiply(timesTridiagonal(factor, middle), adjoint(factor))));
  return ratio(error / Math.max(norm1(a), precision.tiny * scale), a.rows * precision.ulp, precision);
}

/** ‖I − UVᴴ‖ / (n ulp): are U and V the same unitary matrix? */
export function unitaryAgreement(u: Matrix, v: Matrix, precision: Precision): number {
  const error = subtract(identity(u.rows, false), multiply(realIfPossible(u), adjoint(realIfPossible(v))));
  return ratio(norm1(error), u.rows * precision.ulp, precision);
}

/** ‖A − ZΛZᴴ‖ / (‖A‖ n ulp): do the eigenpairs give the matrix back? */
export function residual(a: Matrix, { values, vectors }: Eigenpairs, precision: Precision): number {
  return reductionResidual(a, vectors, diagonalOf(values), precision);
}

/** ‖I − ZZᴴ‖ / (n ulp): are the eigenvectors orthonormal? */
export function orthogonality(z: Matrix, precision: Precision): number {
  return unitaryAgreement(z, z, precision);
}

/** LAPACK's subset forms take ε = ulp/2 for a tridiagonal matrix and ε = ulp for a dense one. */
export type Subject = Matrix | Tridiagonal;

export function subsetScale(subject: Subject, { rows, columns }: Matrix, { ulp }: Precision): number {
  return allowedPairs(columns, rows) * ("diagonal" in subject ? ulp / 2 : ulp);
}

/** AZ and ‖A‖, both times `scale`. */
function imageUnder(subject: Subject, z: Matrix): { image: Matrix; norm: number; scale: number } {
  if ("diagonal" in subject) {
    const s = normalized(subject);
    return { image: tridiagonalTimes(s, z), norm: tridiagonalNorm(s), scale: s.scale };
  }
  const scale = unitScale(largestPart(subject));
  const a = scaledMatrix(subject, scale);
  return { image: multiply(a, z), norm: norm1(a), scale };
}

/** ‖ZᴴAZ − Λ‖ / (‖A‖ m ε): do the m eigenvectors turn A into their eigenvalues? */
export function subsetResidual(subject: Subject, { values, vectors }: Eigenpairs, precision: Precision): number {
  const z = realIfPossible(vectors);
  const { image, norm, scale } = imageUnder(subject, z);
  const error = norm1(subtract(multiply(adjoint(z), image), toFull(diagonalOf(scaled(values, scale)))));
  return ratio(error / Math.max(norm, precision.tiny * scale), subsetScale(subject, z, precision), precision);
}

/**
 * maxⱼ ‖Azⱼ − λⱼzⱼ‖₂ / (‖A‖ n ulp): does each pair satisfy its equation? The subset residual cannot tell, being of
 * second order in an error that points out of the subset.
 */
export function pairResidual(subject: Subject, { values, vectors }: Eigenpairs, precision: Precision): number {
  const z = realIfPossible(vectors);
  const { image, norm, scale } = imageUnder(subject, z);
  const error = longestColumn(subtract(image, timesTridiagonal(z, diagonalOf(scaled(values, scale)))));
  return ratio(error / Math.max(norm, precision.tiny * scale), z.rows * precision.ulp, precision);
}

/** ‖I − ZᴴZ‖ / (m ε): are the m eigenvectors orthonormal? */
export function subsetOrthogonality(subject: Subject, vectors: Matrix, precision: Precision): number {
  const z = realIfPossible(vectors);
  const error = subtract(identity(z.columns, false), multiply(adjoint(z), z));
  return ratio(norm1(error), subsetScale(subject, z, precision), precision);
}
