/**
 * B − σI ≈ LDLᴴ, with L held to a given pattern and no pivoting. On the full pattern of a band it is exact, so this one
 * factorization is behind the band correctors as well as the incomplete one.
 */
import { ULP } from "../core/precision.js";
import { entryAt, type SparseMatrix, sparseByRows } from "../core/sparse.js";
import { type Vector, zeroVector } from "../core/vector.js";

/** B's strict lower triangle: on its own pattern, or on the whole of a band. */
function lowerPart({ order, rowStarts, columnOf, re, im }: SparseMatrix, bandwidth?: number): SparseMatrix {
  return sparseByRows(order, im !== null, (i, put) => {
    let next = bandwidth === undefined ? i : Math.max(i - bandwidth, 0);
    const first = bandwidth === undefined ? 0 : next;
    for (let at = rowStarts[i]; at < rowStarts[i + 1] && columnOf[at] < i; at++) {
      if (columnOf[at] < first) continue;
      for (; next < columnOf[at]; next++) put(next, 0);
      put(columnOf[at], re[at], im?.[at]);
      next = Math.max(next, columnOf[at] + 1);
    }
    for (; next < i; next++) put(next, 0);
  });
}

export interface Shape {
  /** B's own pattern, if absent. */
  readonly bandwidth?: number;
  /** No elimination and no second sweep: LD is then the lower triangle of B − σI, which is Gauss–Seidel. */
  readonly forwardOnly?: boolean;
}

export class IncompleteLdl {
  private readonly lower: SparseMatrix;
  private readonly diagonal: Float64Array;
  private readonly factor: Vector;
  private readonly pivots: Float64Array;
  /** Row i of LD, spread out by column while it is made. */
  private readonly row: Vector;

  constructor(
    b: SparseMatrix,
    private readonly shape: Shape,
  ) {
    this.lower = lowerPart(b, shape.bandwidth);
    this.diagonal = new Float64Array(b.order).map((_, i) => entryAt(b, i, i));
    this.factor = zeroVector(this.lower.re.length, b.im !== null);
    this.pivots = new Float64Array(b.order);
    this.row = zeroVector(this.lower.re.length > 0 ? b.order : 0, b.im !== null);
  }

  /** Gives up, and returns false, at the first negative pivot beyond the `allowed` ones. */
  factorize(shift: number, allowed: number): boolean {
    const { diagonal, pivots } = this;
    const isDiagonal = this.lower.re.length === 0;
    let negative = 0;
    for (let i = 0; i < pivots.length; i++) {
      const pivot = diagonal[i] - shift - (isDiagonal ? 0 : this.eliminate(i));
      if (!(pivot > -ULP) && ++negative > allowed) return false;
      // B is near size 1, so a pivot below ulp is rounding. It only makes the correction long, and length does not count.
      pivots[i] = Math.abs(pivot) > ULP ? pivot : ULP;
    }
    return true;
  }

  /** Makes row i of L, and returns what it takes from the pivot. */
  private eliminate(i: number): number {
    const { rowStarts, columnOf, re, im } = this.lower;
    const { pivots, shape } = this;
    const { re: lRe, im: lIm } = this.factor;
    const { re: rowRe, im: rowIm } = this.row;
    let loss = 0;
    for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
      const j = columnOf[at];
      const end = shape.forwardOnly ? 0 : rowStarts[j + 1];
      let sumRe = re[at];
      if (im && lIm && rowIm) {
        let sumIm = im[at];
        for (let k = rowStarts[j]; k < end; k++) {
          sumRe -= rowRe[columnOf[k]] * lRe[k] + rowIm[columnOf[k]] * lIm[k];
          sumIm -= rowIm[columnOf[k]] * lRe[k] - rowRe[columnOf[k]] * lIm[k];
        }
        rowIm[j] = sumIm;
        lIm[at] = sumIm / pivots[j];
        loss += sumIm * lIm[at];
      } else for (let k = rowStarts[j]; k < end; k++) sumRe -= rowRe[columnOf[k]] * lRe[k];
      rowRe[j] = sumRe;
      lRe[at] = sumRe / pivots[j];
      loss += sumRe * lRe[at];
    }
    for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
      rowRe[columnOf[at]] = 0;
      if (rowIm) rowIm[columnOf[at]] = 0;
    }
    return shape.forwardOnly ? 0 : loss;
  }

  /** x ← (LDLᴴ)⁻¹x, or (LD)⁻¹x. */
  solve({ re, im }: Vector): void {
    const { order, rowStarts, columnOf } = this.lower;
    const { pivots } = this;
    const { re: lRe, im: lIm } = this.factor;
    for (let i = 0; i < order && lRe.length > 0; i++) {
      for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
        const j = columnOf[at];
        re[i] -= lRe[at] * re[j];
        if (!im || !lIm) continue;
        re[i] += lIm[at] * im[j];
        im[i] -= lRe[at] * im[j] + lIm[at] * re[j];
      }
    }
    for (let i = 0; i < order; i++) re[i] /= pivots[i];
    for (let i = 0; im && i < order; i++) im[i] /= pivots[i];
    for (let i = order - 1; i >= 0 && lRe.length > 0 && !this.shape.forwardOnly; i--) {
      for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
        const j = columnOf[at];
        re[j] -= lRe[at] * re[i];
        if (!im || !lIm) continue;
        re[j] -= lIm[at] * im[i];
        im[j] -= lRe[at] * im[i] - lIm[at] * re[i];
      }
    }
  }
}
