import { type Matrix, scaledMatrix } from "../src/core/matrix.js";
import { PRECISIONS, type Precision } from "../src/core/precision.js";
import { unitScale } from "../src/core/scalar.js";
import type { Tridiagonal } from "../src/core/tridiagonal.js";
import { largestPart, norm2, segment } from "../src/core/vector.js";
import { reflectorAlong, reflectTrailingBlock } from "./reflect.js";

/**
 * A tridiagonal matrix with the spectrum of the Hermitian `matrix`, as input for tridiagonal routines. A real matrix
 * that is already tridiagonal comes back unchanged.
 */
export function tridiagonalForm(matrix: Matrix, { round }: Precision): Tridiagonal {
  const n = matrix.rows;
  const scale = unitScale(largestPart(matrix));
  const a = scaledMatrix(matrix, scale);
  const diagonal = new Float64Array(n);
  const offDiagonal = new Float64Array(Math.max(n - 1, 0));
  for (let j = 0; j < n; j++) {
    diagonal[j] = round(a.re[j + j * n] / scale);
    if (j === n - 1) break;
    const below = segment(a, j + 1 + j * n, (j + 1) * n);
    // A diagonal unitary similarity gives an off-diagonal entry any phase, so only its size matters.
    offDiagonal[j] = round(((below.re[0] < 0 ? -1 : 1) * norm2(below)) / scale);
    if (largestPart(segment(below, 1)) === 0) continue;
    const direction = scaledMatrix({ rows: n - j - 1, columns: 1, ...below }, unitScale(largestPart(below)));
    reflectTrailingBlock(a, reflectorAlong(direction, PRECISIONS.d.round), PRECISIONS.d.round);
  }
  return { diagonal, offDiagonal };
}
