/** The residual and orthogonality of a few eigenpairs of a sparse matrix, of entries of any size. */
import type { Matrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import { unitScale } from "../../src/core/scalar.js";
import { type SparseMatrix, scaledSparse, sparseNorm, sparseProduct } from "../../src/core/sparse.js";
import { addMultiple, largestPart, maxAbs, norm2, segment, type Vector, zeroVector } from "../../src/core/vector.js";
import { norm1, overlapError } from "./algebra.js";
import type { Eigenpairs } from "./decomposition.js";
import { ratio } from "./ratio.js";

export const columnsOf = (z: Matrix): Vector[] =>
  Array.from({ length: z.columns }, (_, j) => segment(z, j * z.rows, (j + 1) * z.rows));

/** sign·A, times the power of two that brings it near size 1. */
export function unitSized(matrix: SparseMatrix, sign: number = 1): { a: SparseMatrix; scale: number } {
  const scale = sign * unitScale(largestPart(matrix));
  return { a: scaledSparse(matrix, scale), scale };
}

/** ‖A‖, or 1 for the zero matrix. */
export const sizeOf = (a: SparseMatrix): number => sparseNorm(a) || 1;

/** maxⱼ ‖Azⱼ − λⱼzⱼ‖₂ / ‖A‖ */
export function worstResidual(matrix: SparseMatrix, { values, vectors }: Eigenpairs): number {
  const { a, scale } = unitSized(matrix);
  const image = zeroVector(a.order, vectors.im !== null);
  const lengths = Float64Array.from(columnsOf(vectors), (z, j) => {
    sparseProduct(a, z, image);
    addMultiple(image, { re: -values[j] * scale, im: 0 }, z);
    return norm2(image);
  });
  return maxAbs(lengths) / sizeOf(a);
}

/** ‖I − ZᴴZ‖ / (n ulp): are a few long vectors orthonormal? */
export function columnOrthogonality(z: Matrix, precision: Precision): number {
  return ratio(norm1(overlapError(z)), z.rows * precision.ulp, precision);
}
