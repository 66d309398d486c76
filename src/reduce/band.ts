/** A band matrix in the kernels' memory. */
import { forEachLower, type Hermitian } from "../core/hermitian.js";
import { newPanel, type Panel, write } from "../kernels/panel.js";

/**
 * An n×n panel of zeros in which only the diagonals from `above` the main one to `below` it exist. Its stride is one less
 * than their number, so any block within them is an ordinary panel.
 */
export function newBand(order: number, below: number, above: number, complex: boolean): Panel {
  const { re, im } = newPanel(below + above + 1, order, complex);
  return { rows: order, columns: order, stride: below + above, re: re + above, im: im === null ? null : im + above };
}

export function fillBand(band: Panel, a: Hermitian, scale: number): Panel {
  forEachLower(a, (i, j, re, im) => write(band, i, j, re * scale, im * scale));
  return band;
}
