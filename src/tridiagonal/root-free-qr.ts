/**
 * The QR algorithm of Pal, Walker and Kahan. Eigenvalues depend on the off-diagonal entries only through their squares,
 * so a sweep can carry squared sines and cosines and take no square root.
 */
import type { Tridiagonal } from "../core/tridiagonal.js";
import { iterateQr, type Sweeper } from "./qr-iteration.js";

function rootFreeSweeper({ diagonal: d, offDiagonal }: Tridiagonal): Sweeper {
  const squares = offDiagonal.map((e) => e * e);
  return {
    square: (i) => squares[i],
    sweep(first, last, shift) {
      let gamma = d[first] - shift;
      let pivotSquared = gamma * gamma;
      let cosSquared = 1;
      let sinSquared = 0;
      for (let i = first; i < last; i++) {
        const lengthSquared = pivotSquared + squares[i];
        if (i > first) squares[i - 1] = sinSquared * lengthSquared;
        // The limit of γ²/cos² as the pivot goes to zero.
        const pivotIfZero = cosSquared * squares[i];
        cosSquared = pivotSquared / lengthSquared;
        sinSquared = squares[i] / lengthSquared;
        const shifted = d[i + 1] - shift;
        // The diagonal gets a correction instead of being rebuilt from γ and the shift. An entry that has nearly
        // converged then stays as it is, where it would otherwise gather an ulp of error in every sweep.
        const moved = sinSquared * (shifted + gamma);
        d[i] += moved;
        d[i + 1] -= moved;
        gamma = cosSquared * shifted - sinSquared * gamma;
        pivotSquared = cosSquared === 0 ? pivotIfZero : gamma * (gamma / cosSquared);
      }
      squares[last - 1] = sinSquared * pivotSquared;
    },
  };
}

/** The eigenvalues in ascending order. */
export function rootFreeEigenvalues(t: Tridiagonal): Float64Array {
  return iterateQr(t, rootFreeSweeper).sort();
}
