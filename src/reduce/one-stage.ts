/**
 * Householder's reduction to tridiagonal form, blocked as by Dongarra, Sorensen and Hammarling. Q = H₀H₁⋯Hₙ₋₂, and Hⱼ
 * clears column j below the subdiagonal. Within a panel the trailing matrix is left as it is and stands for
 * A − VWᴴ − WVᴴ; the update is then made once, by gemm.
 */
import type { Hermitian } from "../core/hermitian.js";
import type { Complex } from "../core/scalar.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { withScratch } from "../kernels/arena.js";
import { addHermitianProduct, addProduct } from "../kernels/operations.js";
import { block, clear, columnOf, newPanel, type Panel, read } from "../kernels/panel.js";
import { subtractRank2k, toBlockColumns } from "./block-columns.js";
import { applyInOrder, type BlockReflector } from "./block-reflector.js";
import { completeUpdate, makeReflector } from "./householder.js";
import type { Reduction, ReductionOptions } from "./reduction.js";

/** Reduces the columns of `panel`, overwrites them with V, and updates the `later` panels. Returns each τ. */
function reducePanel(panel: Panel, later: readonly Panel[], { diagonal, offDiagonal }: Tridiagonal): Complex[] {
  const complex = panel.im !== null;
  const first = diagonal.length - panel.rows;
  const w = newPanel(panel.rows, panel.columns, complex);
  const overlaps = newPanel(panel.columns, 1, complex);
  const sides = [
    [panel, w],
    [w, panel],
  ];
  const taus: Complex[] = [];
  for (let c = 0; c < panel.columns; c++) {
    const column = columnOf(panel, c, c);
    for (const [left, right] of sides)
      addProduct(column, -1, "ABᴴ", block(left, c, 0, column.rows, c), block(right, c, 0, 1, c));
    diagonal[first + c] = read(column, 0, 0).re;
    clear(block(panel, 0, c, c + 1, 1));
    if (column.rows === 1) break;

    const [v, y] = [columnOf(panel, c, c + 1), columnOf(w, c, c + 1)];
    const { tau, beta } = makeReflector(v);
    offDiagonal[first + c] = beta;
    taus.push(tau);
    if (tau.re === 0) continue;
    for (const part of [block(panel, c + 1, c + 1), ...later]) {
      addHermitianProduct(columnOf(y, 0, v.rows - part.rows), part, columnOf(v, 0, v.rows - part.rows));
    }
    const overlap = block(overlaps, 0, 0, c);
    for (const [left, right] of sides) {
      clear(overlap);
      addProduct(overlap, 1, "AᴴB", block(right, c + 1, 0, v.rows, c), v);
      addProduct(y, -1, "AB", block(left, c + 1, 0, v.rows, c), overlap);
    }
    completeUpdate(y, v, tau);
  }
  subtractRank2k(later, panel, w);
  return taus;
}

export function reduceOneStage(
  a: Hermitian,
  { blockSize, scale }: ReductionOptions,
): Reduction & { reflectors: BlockReflector[] } {
  const n = a.order;
  const tridiagonal = { diagonal: new Float64Array(n), offDiagonal: new Float64Array(Math.max(n - 1, 0)) };
  const panels = toBlockColumns(a, blockSize, scale);
  const reflectors = panels.map((panel, k) => {
    const taus = withScratch(() => reducePanel(panel, panels.slice(k + 1), tridiagonal));
    return { row: n - panel.rows + 1, v: block(panel, 1, 0, panel.rows - 1, taus.length), taus };
  });
  return { tridiagonal, reflectors, backTransform: (z) => applyInOrder(reflectors, z) };
}
