/**
 * Checks on decompositions. Each first scales the matrix, exactly, by a power of two that brings its largest entry near
 * 1, so nothing overflows or underflows on the large and small types. Norms are 1-norms.
 */
import { identity, type Matrix, scaledMatrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import { unitScale } from "../../src/core/scalar.js";
import { normalized, type Tridiagonal, tridiagonalNorm } from "../../src/core/tridiagonal.js";
import { largestPart, scaled } from "../../src/core/vector.js";
import { adjoint, multiply } from "../../src/kernels/multiply.js";
import { dense, diagonalOf, norm1, realIfPossible, subtract, timesTridiagonal, tridiagonalTimes } from "./algebra.js";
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

/** m ε with ε = ulp/2, which is what LAPACK takes for m eigenpairs of a tridiagonal matrix. */
function subsetScale({ rows, columns }: Matrix, { ulp }: Precision): number {
  return allowedPairs(columns, rows) * (ulp / 2);
}

/** ‖ZᴴSZ − Λ‖ / (‖S‖ m ε): do the m eigenvectors turn S into their eigenvalues? */
export function subsetResidual(
  tridiagonal: Tridiagonal,
  { values, vectors }: Eigenpairs,
  precision: Precision,
): number {
  const s = normalized(tridiagonal);
  const z = realIfPossible(vectors);
  const projected = multiply(adjoint(z), tridiagonalTimes(s, z));
  const error = norm1(subtract(projected, dense(diagonalOf(scaled(values, s.scale)))));
  return ratio(error / Math.max(tridiagonalNorm(s), precision.tiny * s.scale), subsetScale(z, precision), precision);
}

/** ‖I − ZᴴZ‖ / (m ε): are the m eigenvectors orthonormal? */
export function subsetOrthogonality(vectors: Matrix, precision: Precision): number {
  const z = realIfPossible(vectors);
  const error = subtract(identity(z.columns, false), multiply(adjoint(z), z));
  return ratio(norm1(error), subsetScale(z, precision), precision);
}
