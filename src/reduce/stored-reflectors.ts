/** The one-stage reduction as LAPACK's two routines split it: one leaves reflectors in a lower triangle, one forms Q. */
import { type Hermitian, largestEntry } from "../core/hermitian.js";
import { type Matrix, setEntry, zeros } from "../core/matrix.js";
import { unitScale } from "../core/scalar.js";
import { scaledTridiagonal, type Tridiagonal } from "../core/tridiagonal.js";
import type { Vector } from "../core/vector.js";
import { withScratch } from "../kernels/arena.js";
import { block, clear, identityPanel, read, toMatrix, write } from "../kernels/panel.js";
import { toBlockColumns } from "./block-columns.js";
import { applyBlockReflector } from "./block-reflector.js";
import { reduceOneStage } from "./one-stage.js";

/** `stored` has T on its diagonal and subdiagonal, and below them each reflector without its leading 1. */
export function tridiagonalize(
  a: Hermitian,
  blockSize: number,
): { tridiagonal: Tridiagonal; stored: Matrix; tau: Vector } {
  return withScratch(() => {
    const scale = unitScale(largestEntry(a));
    const reduction = reduceOneStage(a, { blockSize, scale, vectors: true });
    const tridiagonal = scaledTridiagonal(reduction.tridiagonal, 1 / scale);
    const stored = zeros(a.order, a.order, a.im !== null);
    const tau = zeros(tridiagonal.offDiagonal.length, 1, a.im !== null);
    for (const { row, v, taus } of reduction.reflectors) {
      for (const [c, factor] of taus.entries()) {
        const j = row - 1 + c;
        setEntry(tau, j, 0, factor);
        stored.re[j + 1 + j * a.order] = tridiagonal.offDiagonal[j];
        for (let i = c + 1; i < v.rows; i++) setEntry(stored, row + i, j, read(v, i, c));
      }
    }
    for (const [j, value] of tridiagonal.diagonal.entries()) stored.re[j + j * a.order] = value;
    return { tridiagonal, stored, tau: { re: tau.re, im: tau.im } };
  });
}

/** Q, from what `tridiagonalize` left. Taking the reflectors last to first, each touches a trailing block only. */
export function formUnitary(stored: Hermitian, tau: Vector, blockSize: number): Matrix {
  return withScratch(() => {
    const n = stored.order;
    const q = identityPanel(n, stored.im !== null);
    for (const panel of toBlockColumns(stored, blockSize, 1).reverse()) {
      const first = n - panel.rows;
      const v = block(panel, 1, 0, panel.rows - 1, Math.min(panel.columns, panel.rows - 1));
      const taus = Array.from({ length: v.columns }, (_, c) => ({
        re: tau.re[first + c],
        im: tau.im?.[first + c] ?? 0,
      }));
      for (const c of taus.keys()) {
        clear(block(v, 0, c, c, 1));
        write(v, c, c, 1);
      }
      applyBlockReflector({ row: first + 1, v, taus }, block(q, 0, first + 1));
    }
    return toMatrix(q);
  });
}
