/**
 * What the two forms of the QR algorithm share: split, scale and orient each block, then sweep with Wilkinson's shift
 * until every off-diagonal entry is negligible.
 */
import { ConvergenceError } from "../core/errors.js";
import { TINY, ULP } from "../core/precision.js";
import { hypot } from "../core/scalar.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { type OrientedBlock, orientedBlock, unreducedBlocks } from "./split.js";

/** Convergence is cubic and takes under two sweeps an eigenvalue on average. */
export const SWEEPS_PER_EIGENVALUE = 30;

/** One form of the algorithm, at work on one block. */
export interface Sweeper {
  /** The square of off-diagonal entry i as it now stands. */
  square(i: number): number;
  /** One QR step on rows `first` to `last`. It overwrites the block. */
  sweep(first: number, last: number, shift: number): void;
}

/** The eigenvalue of [a b; b c] nearer to c. */
export function wilkinsonShift(a: number, b: number, c: number): number {
  const half = (a - c) / 2;
  return c - b * (b / (half + (half < 0 ? -1 : 1) * hypot(half, b)));
}

function converge(d: Float64Array, sweeper: Sweeper): void {
  const negligible = (i: number): boolean =>
    sweeper.square(i) <= ((ULP * ULP) / 4) * Math.abs(d[i]) * Math.abs(d[i + 1]) + TINY;
  let sweepsLeft = SWEEPS_PER_EIGENVALUE * d.length;
  for (let last = d.length - 1; last > 0; ) {
    let first = last;
    while (first > 0 && !negligible(first - 1)) first--;
    if (first === last) last--;
    else if (sweepsLeft-- === 0) throw new ConvergenceError(`the QR iteration left ${last + 1} eigenvalues unfound`);
    else sweeper.sweep(first, last, wilkinsonShift(d[last - 1], Math.sqrt(sweeper.square(last - 1)), d[last]));
  }
}

/** The eigenvalues of `t`, each at the row where it converged. */
export function iterateQr(t: Tridiagonal, sweeperFor: (block: OrientedBlock) => Sweeper): Float64Array {
  const values = t.diagonal.slice();
  for (const rows of unreducedBlocks(t)) {
    if (rows.end - rows.start === 1) continue;
    const block = orientedBlock(t, rows);
    converge(block.diagonal, sweeperFor(block));
    for (const [i, value] of block.diagonal.entries()) values[block.rowOf(i)] = value / block.scale;
  }
  return values;
}
