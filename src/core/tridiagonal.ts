import { type Matrix, zeros } from "./matrix.js";
import { unitScale } from "./scalar.js";
import { maxAbs, scaled } from "./vector.js";

/** A real symmetric tridiagonal matrix: n diagonal entries and max(n − 1, 0) beside them. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
}

export function scaledTridiagonal({ diagonal, offDiagonal }: Tridiagonal, factor: number): Tridiagonal {
  return { diagonal: scaled(diagonal, factor), offDiagonal: scaled(offDiagonal, factor) };
}

/** A copy whose largest entry is near 1, and the power of two it was multiplied by. */
export function normalized(t: Tridiagonal): Tridiagonal & { readonly scale: number } {
  const scale = unitScale(Math.max(maxAbs(t.diagonal), maxAbs(t.offDiagonal)));
  return { diagonal: scaled(t.diagonal, scale), offDiagonal: scaled(t.offDiagonal, scale), scale };
}

/** The 1-norm, which also bounds every eigenvalue. */
export function tridiagonalNorm({ diagonal, offDiagonal }: Tridiagonal): number {
  let norm = 0;
  for (let i = 0; i < diagonal.length; i++) {
    const above = i > 0 ? Math.abs(offDiagonal[i - 1]) : 0;
    const below = i < offDiagonal.length ? Math.abs(offDiagonal[i]) : 0;
    norm = Math.max(norm, above + Math.abs(diagonal[i]) + below);
  }
  return norm;
}

/** Rows and columns `start` to `end` − 1, sharing storage with `t`. */
export function principalBlock(t: Tridiagonal, start: number, end: number): Tridiagonal {
  if (end - start === t.diagonal.length) return t;
  return { diagonal: t.diagonal.subarray(start, end), offDiagonal: t.offDiagonal.subarray(start, end - 1) };
}

export function toFull({ diagonal, offDiagonal }: Tridiagonal): Matrix {
  const n = diagonal.length;
  const a = zeros(n, n, false);
  for (let i = 0; i < n; i++) {
    a.re[i + i * n] = diagonal[i];
    if (i < n - 1) a.re[i + 1 + i * n] = a.re[i + (i + 1) * n] = offDiagonal[i];
  }
  return a;
}
