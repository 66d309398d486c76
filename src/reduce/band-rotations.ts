/**
 * Band to tridiagonal form by plane rotations (Schwarz). Each entry outside the tridiagonal is rotated into the one above
 * it; that puts one entry outside the band, a band further down, which is rotated away in turn until it falls off the end.
 *
 * The rotations are real. In a complex matrix, a row and its column are first multiplied by the phase that lines the two
 * entries up.
 */
import type { Hermitian } from "../core/hermitian.js";
import { type Complex, conjugate, direction, hypot, times } from "../core/scalar.js";
import { cells, withScratch } from "../kernels/arena.js";
import { addProduct, rotateColumns, scaleColumn } from "../kernels/operations.js";
import { block, clear, copy, identityPanel, newPanel, type Panel, read, write } from "../kernels/panel.js";
import { fillBand, newBand, tridiagonalOf } from "./band.js";
import type { Reduction, ReductionOptions } from "./reduction.js";

/** The lower triangle of a band matrix with room for one more diagonal, and the Q that has brought it to this state. */
class RotatedBand {
  constructor(
    private readonly a: Panel,
    private readonly b: number,
    private readonly q: Panel | null,
  ) {}

  /** Multiplies row i, from column `first` on, by a phase and column i by its conjugate. */
  turnPhase(i: number, first: number, phase: Complex): void {
    const { a } = this;
    const data = cells();
    for (let at = i + first * a.stride; a.im !== null && at < i + i * a.stride; at += a.stride) {
      const re = data[a.re + at];
      data[a.re + at] = re * phase.re - data[a.im + at] * phase.im;
      data[a.im + at] = re * phase.im + data[a.im + at] * phase.re;
    }
    scaleColumn(this.below(i, 1), 0, conjugate(phase));
    if (this.q) scaleColumn(this.q, i, conjugate(phase));
  }

  /** Rotates rows and columns i − 1 and i so that entry (i, j) becomes zero. Returns false if it was. */
  annihilate(i: number, j: number): boolean {
    const { a } = this;
    const [f, g] = [read(a, i - 1, j), read(a, i, j)];
    if (g.re === 0 && g.im === 0) return false;
    if (a.im !== null) this.turnPhase(i, j, times(direction(f), conjugate(direction(g))));
    const { re: c, im: s } = direction(
      a.im === null ? { re: f.re, im: g.re } : { re: hypot(f.re, f.im), im: hypot(g.re, g.im) },
    );

    this.rotateRows(a.re, i, j, c, s);
    if (a.im !== null) this.rotateRows(a.im, i, j, c, s);
    write(a, i, j, 0);
    // The 2×2 block on the diagonal. A real rotation leaves its skew imaginary part as it is.
    const data = cells();
    const corner = a.re + (i - 1) * (a.stride + 1);
    const mixed = s * (data[corner + a.stride + 1] - data[corner]) + 2 * c * data[corner + 1];
    data[corner] += s * mixed;
    data[corner + a.stride + 1] -= s * mixed;
    data[corner + 1] = c * mixed - data[corner + 1];
    rotateColumns(this.below(i, 2), 0, 1, c, s);
    if (this.q) rotateColumns(this.q, i - 1, i, c, s);
    return true;
  }

  private rotateRows(part: number, i: number, first: number, c: number, s: number): void {
    const { stride } = this.a;
    const data = cells();
    for (let at = part + i + first * stride, end = part + i + (i - 1) * stride; at < end; at += stride) {
      const upper = data[at - 1];
      data[at - 1] = c * upper + s * data[at];
      data[at] = c * data[at] - s * upper;
    }
  }

  /** The `width` columns up to column i, in the rows below i that column i reaches. */
  private below(i: number, width: number): Panel {
    return block(this.a, i + 1, i + 1 - width, Math.min(this.b, this.a.rows - 1 - i), width);
  }
}

export function reduceBandByRotations(matrix: Hermitian, { scale, vectors }: ReductionOptions): Reduction {
  const { order: n, bandwidth: b } = matrix;
  const complex = matrix.im !== null;
  const a = fillBand(newBand(n, b + 1, 0, complex), matrix, scale);
  const q = vectors ? identityPanel(n, complex) : null;
  const band = new RotatedBand(a, b, q);
  for (let j = 0; j < n - 1; j++) {
    for (let row = Math.min(j + b, n - 1); row > j + 1; row--) {
      for (let i = row, column = j; i < n && band.annihilate(i, column); i += b) column = i - 1;
    }
    if (complex) band.turnPhase(j + 1, j, conjugate(direction(read(a, j + 1, j))));
  }
  return {
    tridiagonal: tridiagonalOf(a),
    backTransform(z) {
      if (!q) throw new TypeError("the reduction was made without vectors");
      withScratch(() => {
        const old = newPanel(z.rows, z.columns, complex);
        copy(old, z);
        clear(z);
        addProduct(z, 1, "AB", q, old);
      });
    },
  };
}
