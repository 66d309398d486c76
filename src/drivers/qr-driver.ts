/** All eigenvalues of a dense Hermitian matrix: reduce it to tridiagonal form, then iterate. */
import { type Matrix, scaledMatrix } from "../core/matrix.js";
import { pack } from "../core/packed.js";
import { unitScale } from "../core/scalar.js";
import { largestPart } from "../core/vector.js";
import { fullLower } from "../reduce/lower-triangle.js";
import { formUnitary, tridiagonalize } from "../reduce/tridiagonalize.js";
import { qrEigenpairs } from "../tridiagonal/implicit-qr.js";
import { rootFreeEigenvalues } from "../tridiagonal/root-free-qr.js";

/** Reads the lower triangle of `matrix` and leaves it alone. */
export function solveByQr(matrix: Matrix, options: { vectors: boolean }): { values: Float64Array; vectors?: Matrix } {
  const scale = unitScale(largestPart(pack(matrix, "lower")));
  const reflectors = fullLower(scaledMatrix(matrix, scale));
  const { tridiagonal, tau } = tridiagonalize(reflectors);
  const solution = options.vectors
    ? qrEigenpairs(tridiagonal, formUnitary(reflectors, tau))
    : { values: rootFreeEigenvalues(tridiagonal) };
  return { ...solution, values: solution.values.map((value) => value / scale) };
}
