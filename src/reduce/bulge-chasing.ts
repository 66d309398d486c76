/**
 * Band to tridiagonal form by Householder reflectors (Lang; Murata and Horikoshi). Sweep j clears column j, which fills a
 * triangle below the band. Only that bulge's first column is cleared, making the next bulge a band further down; the rest
 * is in the way of later sweeps, which clear it as they pass.
 */
import type { Hermitian } from "../core/hermitian.js";
import type { Complex } from "../core/scalar.js";
import { withScratch } from "../kernels/arena.js";
import { addHermitianProduct, addProduct } from "../kernels/operations.js";
import { block, clear, columnOf, copy, newPanel, type Panel, read, write } from "../kernels/panel.js";
import { fillBand, newBand, tridiagonalOf } from "./band.js";
import { applyBlockReflector } from "./block-reflector.js";
import { completeUpdate, makeReflector, reflectColumns, reflectRows } from "./householder.js";
import type { Reduction, ReductionOptions } from "./reduction.js";

/** Room for the bulges below the band, and above it for the unused halves of diagonal blocks. */
export function newChasingBand(order: number, bandwidth: number, complex: boolean): Panel {
  return newBand(order, 2 * bandwidth, bandwidth, complex);
}

/** The reflectors of sweep j act on rows j + 1 to n − 1, b at a time. One column holds them all, each with τ for its 1. */
function sweep(a: Panel, b: number, j: number, kept: Panel): void {
  const n = a.rows;
  const work = newPanel(b, 1, a.im !== null);
  for (let column = j, top = j + 1; top < n; column = top, top += b) {
    const size = Math.min(b, n - top);
    const x = block(a, top, column, size, 1);
    const v = block(kept, top - j - 1, 0, size);
    copy(v, x);
    const { tau, beta } = makeReflector(v);
    clear(x);
    write(x, 0, 0, beta);
    if (tau.re !== 0) {
      reflectRows(block(a, top, column + 1, size, top - column - 1), v, tau);
      const [diagonal, w] = [block(a, top, top, size, size), block(work, 0, 0, size)];
      clear(w);
      addHermitianProduct(w, diagonal, v);
      completeUpdate(w, v, tau);
      addProduct(diagonal, -1, "ABᴴ", v, w);
      addProduct(diagonal, -1, "ABᴴ", w, v);
      reflectColumns(block(a, top + size, top, Math.min(b, n - top - size), size), v, tau);
    }
    write(v, 0, 0, tau.re, tau.im);
  }
}

/**
 * Z ← QZ. The k-th reflectors of neighbouring sweeps overlap in all but one row, so they make a block reflector. Each must
 * come after the (k + 1)-th of earlier sweeps, which holds if a group's blocks are applied to Z from the top down.
 */
function applySweeps(sweeps: readonly Panel[], b: number, group: number, z: Panel): void {
  for (let end = sweeps.length; end > 0; end -= group) {
    const start = Math.max(end - group, 0);
    for (let offset = 0; offset < sweeps[start].rows; offset += b) {
      withScratch(() => {
        const left = sweeps[start].rows - offset;
        const count = Math.min(end - start, left);
        const v = newPanel(Math.min(b + count - 1, left), count, z.im !== null);
        const taus: Complex[] = [];
        for (let c = 0; c < count; c++) {
          copy(columnOf(v, c, c), block(sweeps[start + c], offset, 0, Math.min(b, left - c)));
          taus.push(read(v, c, c));
          write(v, c, c, 1);
        }
        applyBlockReflector({ row: start + 1 + offset, v, taus }, z);
      });
    }
  }
}

/** Overwrites a matrix from `newChasingBand`, of which the lower band is read. */
export function chaseBulges(a: Panel, b: number, { blockSize, vectors }: ReductionOptions): Reduction {
  const [n, complex] = [a.rows, a.im !== null];
  const shared = newPanel(n, 1, complex);
  const sweeps = Array.from({ length: Math.max(n - 1, 0) }, (_, j) =>
    vectors ? newPanel(n - 1 - j, 1, complex) : shared,
  );
  for (const [j, kept] of sweeps.entries()) withScratch(() => sweep(a, b, j, kept));
  return {
    tridiagonal: tridiagonalOf(a),
    // A block of g reflectors has b + g rows, mostly zeros when g is far above b.
    backTransform: (z) => applySweeps(sweeps, b, Math.min(blockSize, Math.max(2 * b, 16)), z),
  };
}

export function reduceBandByChasing(a: Hermitian, options: ReductionOptions): Reduction {
  const b = Math.max(a.bandwidth, 1);
  return chaseBulges(fillBand(newChasingBand(a.order, b, a.im !== null), a, options.scale), b, options);
}
