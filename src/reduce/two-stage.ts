/**
 * Dense to band form, then to tridiagonal (Bischof, Lang and Sun). Stopping at a band lets a whole panel be factored
 * without looking at the trailing matrix, so the first stage is all gemm, and the second costs only O(n²b).
 */
import type { Hermitian } from "../core/hermitian.js";
import type { Complex } from "../core/scalar.js";
import { withScratch } from "../kernels/arena.js";
import { addProduct } from "../kernels/operations.js";
import { block, clear, columnOf, copy, newPanel, type Panel, write } from "../kernels/panel.js";
import { subtractRank2k, toBlockColumns } from "./block-columns.js";
import { applyInOrder, type BlockReflector, weighted } from "./block-reflector.js";
import { chaseBulges, newChasingBand } from "./bulge-chasing.js";
import { makeReflector, reflectRows } from "./householder.js";
import type { Reduction, ReductionOptions } from "./reduction.js";

/** The QR factorization of `panel`. Writes the triangle R into `r`, and leaves V in the panel's first columns. */
function factorPanel(panel: Panel, r: Panel): Complex[] {
  const taus: Complex[] = [];
  for (let c = 0; c < panel.columns; c++) {
    const above = block(panel, 0, c, Math.min(c, panel.rows), 1);
    copy(columnOf(r, c), above);
    clear(above);
    if (c >= panel.rows) continue;
    const v = columnOf(panel, c, c);
    const { tau, beta } = makeReflector(v);
    write(r, c, c, beta);
    reflectRows(block(panel, c, c + 1), v, tau);
    taus.push(tau);
  }
  return taus;
}

/** B ← QᴴBQ = B − VWᴴ − WVᴴ for Q = I − UVᴴ, with X = BU and W = X − ½V(UᴴX). */
function updateTrailing(panels: readonly Panel[], reflector: BlockReflector): void {
  const { v } = reflector;
  const u = weighted(reflector);
  const x = newPanel(v.rows, v.columns, v.im !== null);
  for (const panel of panels) {
    const [top, width] = [v.rows - panel.rows, panel.columns];
    addProduct(block(x, top, 0), 1, "AB", panel, block(u, top, 0, width));
    addProduct(block(x, top, 0, width), 1, "AᴴB", block(panel, width, 0), block(u, top + width, 0));
  }
  const middle = newPanel(v.columns, v.columns, v.im !== null);
  addProduct(middle, 1, "AᴴB", u, x);
  addProduct(x, -0.5, "AB", v, middle);
  subtractRank2k(panels, v, x);
}

export function reduceTwoStage(a: Hermitian, options: ReductionOptions): Reduction {
  const n = a.order;
  const b = Math.max(Math.min(options.blockSize, n - 1), 1);
  const band = newChasingBand(n, b, a.im !== null);
  const panels = toBlockColumns(a, b, options.scale);
  const reflectors: BlockReflector[] = [];
  for (const [k, panel] of panels.entries()) {
    const first = k * b;
    copy(block(band, first, first), block(panel, 0, 0, panel.columns));
    if (panel.rows <= b) break;
    const taus = factorPanel(block(panel, b, 0), block(band, first + b, first));
    const reflector = { row: first + b, v: block(panel, b, 0, panel.rows - b, taus.length), taus };
    withScratch(() => updateTrailing(panels.slice(k + 1), reflector));
    reflectors.push(reflector);
  }
  const second = chaseBulges(band, b, options);
  return {
    tridiagonal: second.tridiagonal,
    backTransform(z) {
      second.backTransform(z);
      applyInOrder(reflectors, z);
    },
  };
}
