/** A band matrix in the kernels' memory. */

import { copyLower, type Hermitian } from "../core/hermitian.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { cells } from "../kernels/arena.js";
import { newPanel, type Panel } from "../kernels/panel.js";

/**
 * An n×n panel of zeros in which only the diagonals from `above` the main one to `below` it exist. Its stride is one less
 * than their number, so any block within them is an ordinary panel.
 */
export function newBand(order: number, below: number, above: number, complex: boolean): Panel {
  const { re, im } = newPanel(below + above + 1, order, complex);
  return { rows: order, columns: order, stride: below + above, re: re + above, im: im === null ? null : im + above };
}

export function fillBand(band: Panel, a: Hermitian, scale: number): Panel {
  const { re, im, stride } = band;
  copyLower(a, "re", scale, cells(), (j) => re + j * stride);
  if (im !== null) copyLower(a, "im", scale, cells(), (j) => im + j * stride);
  return band;
}

/** The real parts of the diagonal and of the one below it. */
export function tridiagonalOf({ rows: n, re, stride }: Panel): Tridiagonal {
  const [diagonal, offDiagonal, data] = [new Float64Array(n), new Float64Array(Math.max(n - 1, 0)), cells()];
  for (let j = 0; j < n; j++) diagonal[j] = data[re + j * (stride + 1)];
  for (let j = 0; j < n - 1; j++) offDiagonal[j] = data[re + j * (stride + 1) + 1];
  return { diagonal, offDiagonal };
}
