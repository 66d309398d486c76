/**
 * The filter x ↦ δ·Im (T − λ − iδ)⁻¹x, which multiplies the part of x along an eigenvalue μ by δ²/((μ − λ)² + δ²).
 *
 * With a real shift, an eigenvalue that happens to lie much nearer than its neighbours swamps them, and in a cluster all
 * that is left after removing the vectors already found is rounding error. This factor is never above 1, and is near 1
 * for everything within δ. The system is solved by Gaussian elimination with row exchanges.
 */
import { type Complex, times } from "../core/scalar.js";
import type { Tridiagonal } from "../core/tridiagonal.js";

function inverse({ re, im }: Complex): Complex {
  const square = re * re + im * im;
  return { re: re / square, im: -im / square };
}

export class SpectralFilter {
  /** Row i of U is the inverse of `pivot`, then `next`, then e[i + 1] if the rows were exchanged. */
  private readonly pivot: [Float64Array, Float64Array];
  private readonly next: [Float64Array, Float64Array];
  private readonly multiplier: [Float64Array, Float64Array];
  private readonly exchanged: Uint8Array;
  private readonly solution: [Float64Array, Float64Array];
  private width = 0;

  /** `t` is normalized, and its off-diagonal entries may be as small as they like. */
  constructor(private readonly t: Tridiagonal) {
    const n = t.diagonal.length;
    const pair = (): [Float64Array, Float64Array] => [new Float64Array(n + 1), new Float64Array(n + 1)];
    [this.pivot, this.next, this.multiplier, this.solution] = [pair(), pair(), pair(), pair()];
    this.exchanged = new Uint8Array(n);
  }

  /** Sets λ and δ. */
  aim(center: number, width: number): void {
    const { diagonal: d, offDiagonal: e } = this.t;
    const [[pivotRe, pivotIm], [nextRe, nextIm], [factorRe, factorIm]] = [this.pivot, this.next, this.multiplier];
    this.width = width;
    // The row that is being carried down, of which the first two entries can be nonzero.
    let headRe = d[0] - center;
    let headIm = -width;
    let tailRe = e.length > 0 ? e[0] : 0;
    let tailIm = 0;
    for (let i = 0; i < d.length; i++) {
      const below = i < e.length ? e[i] : 0;
      const exchange = Math.abs(below) > Math.abs(headRe) + Math.abs(headIm);
      const reciprocal = exchange ? { re: 1 / below, im: 0 } : inverse({ re: headRe, im: headIm });
      pivotRe[i] = reciprocal.re;
      pivotIm[i] = reciprocal.im;
      if (i === e.length) break;

      const diagonal = d[i + 1] - center;
      const beyond = i + 1 < e.length ? e[i + 1] : 0;
      this.exchanged[i] = exchange ? 1 : 0;
      factorRe[i] = exchange ? headRe / below : below * reciprocal.re;
      factorIm[i] = exchange ? headIm / below : below * reciprocal.im;
      nextRe[i] = exchange ? diagonal : tailRe;
      nextIm[i] = exchange ? -width : tailIm;
      const removed = times({ re: factorRe[i], im: factorIm[i] }, { re: nextRe[i], im: nextIm[i] });
      headRe = (exchange ? tailRe : diagonal) - removed.re;
      headIm = (exchange ? tailIm : -width) - removed.im;
      tailRe = exchange ? -factorRe[i] * beyond : beyond;
      tailIm = exchange ? -factorIm[i] * beyond : 0;
    }
  }

  /** Overwrites x. */
  apply(x: Float64Array): void {
    const { exchanged, width } = this;
    const e = this.t.offDiagonal;
    const [[pivotRe, pivotIm], [nextRe, nextIm], [factorRe, factorIm], [re, im]] = [
      this.pivot,
      this.next,
      this.multiplier,
      this.solution,
    ];
    let carriedRe = x[0];
    let carriedIm = 0;
    for (let i = 0; i < e.length; i++) {
      const exchange = exchanged[i] === 1;
      re[i] = exchange ? x[i + 1] : carriedRe;
      im[i] = exchange ? 0 : carriedIm;
      carriedRe = (exchange ? carriedRe : x[i + 1]) - (factorRe[i] * re[i] - factorIm[i] * im[i]);
      carriedIm = (exchange ? carriedIm : 0) - (factorRe[i] * im[i] + factorIm[i] * re[i]);
    }
    re[e.length] = carriedRe;
    im[e.length] = carriedIm;
    for (let i = e.length; i >= 0; i--) {
      let sumRe = re[i] - (nextRe[i] * re[i + 1] - nextIm[i] * im[i + 1]);
      let sumIm = im[i] - (nextRe[i] * im[i + 1] + nextIm[i] * re[i + 1]);
      if (exchanged[i] === 1 && i + 1 < e.length) {
        sumRe -= e[i + 1] * re[i + 2];
        sumIm -= e[i + 1] * im[i + 2];
      }
      re[i] = sumRe * pivotRe[i] - sumIm * pivotIm[i];
      im[i] = sumRe * pivotIm[i] + sumIm * pivotRe[i];
      x[i] = width * im[i];
    }
  }
}
