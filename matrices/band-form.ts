import { inPrecision, type Matrix, mirrorLower, scaledMatrix, setEntry, zeros } from "../src/core/matrix.js";
import { PRECISIONS, type Precision } from "../src/core/precision.js";
import { unitScale } from "../src/core/scalar.js";
import { largestPart, partsOf, segment } from "../src/core/vector.js";
import { reflectorAlong, reflectTrailingBlock } from "./reflect.js";

/**
 * A band matrix with the spectrum of the Hermitian `matrix`, as input for band routines. No finite process makes a matrix
 * diagonal, so with a bandwidth of 0 it is the diagonal of `matrix`.
 */
export function bandForm(matrix: Matrix, bandwidth: number, precision: Precision): Matrix {
  const n = matrix.rows;
  const scale = unitScale(largestPart(matrix));
  const a = scaledMatrix(matrix, scale);
  for (let j = 0; j < n; j++) {
    const edge = segment(a, Math.min(j + bandwidth, n) + j * n, (j + 1) * n);
    if (bandwidth > 0 && largestPart(segment(edge, 1)) > 0) {
      const along = scaledMatrix({ rows: edge.re.length, columns: 1, ...edge }, unitScale(largestPart(edge)));
      const { v, tau } = reflectorAlong(along, PRECISIONS.d.round);
      // Leading zeros make the reflection reach back to column j.
      const padded = zeros(n - j, 1, a.im !== null);
      for (const [k, part] of partsOf(v).entries()) partsOf(padded)[k].set(part, bandwidth);
      reflectTrailingBlock(a, { v: padded, tau }, PRECISIONS.d.round);
    }
    for (let i = j + bandwidth + 1; i < n; i++) setEntry(a, i, j, { re: 0, im: 0 });
  }
  mirrorLower(a);
  return inPrecision(scaledMatrix(a, 1 / scale), precision);
}
