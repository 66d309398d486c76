import { fullStorage } from "../core/hermitian.js";
import { zeros } from "../core/matrix.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { adjoint, multiply } from "../kernels/multiply.js";
import { DEFAULT_BLOCK_SIZE } from "../reduce/reduction.js";
import { formUnitary, tridiagonalize } from "../reduce/stored-reflectors.js";
import { qrEigenpairs } from "./implicit-qr.js";
import { shiftedProduct } from "./real-vectors.js";

/**
 * Overwrites orthonormal vectors with the best eigenvectors in their span, in ascending order. Their eigenvalues are near
 * `center`, which is taken off first so that what is left is small, and its rounding errors smaller still.
 */
export function rayleighRitz(t: Tridiagonal, center: number, vectors: readonly Float64Array[]): void {
  const n = t.diagonal.length;
  const [z, image] = [zeros(n, vectors.length, false), zeros(n, vectors.length, false)];
  for (const [j, vector] of vectors.entries()) {
    z.re.set(vector, j * n);
    shiftedProduct(t, center, vector, image.re.subarray(j * n, (j + 1) * n));
  }
  const { tridiagonal, stored, tau } = tridiagonalize(
    fullStorage(multiply(adjoint(z), image), "lower"),
    DEFAULT_BLOCK_SIZE,
  );
  const mixing = qrEigenpairs(tridiagonal, formUnitary(fullStorage(stored, "lower"), tau, DEFAULT_BLOCK_SIZE)).vectors;
  const { re } = multiply(z, mixing);
  for (const [j, vector] of vectors.entries()) vector.set(re.subarray(j * n, (j + 1) * n));
}
