/**
 * The implicit QR algorithm. The first rotation is that of a QR step on T − σI; it puts a bulge outside the band, and
 * the others chase it off the end. The shift is never subtracted from the diagonal.
 */
import { type Matrix, selectColumns } from "../core/matrix.js";
import { hypot } from "../core/scalar.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { partsOf } from "../core/vector.js";
import { iterateQr, type Sweeper } from "./qr-iteration.js";

type Rotate = (i: number, cosine: number, sine: number) => void;

function bulgeChaser({ diagonal: d, offDiagonal: e }: Tridiagonal, rotate: Rotate): Sweeper {
  return {
    square: (i) => e[i] * e[i],
    sweep(first, last, shift) {
      let [x, bulge] = [d[first] - shift, e[first]];
      for (let i = first; i < last; i++) {
        const length = hypot(x, bulge);
        const c = length === 0 ? 1 : x / length;
        const s = length === 0 ? 0 : bulge / length;
        if (i > first) e[i - 1] = length;
        // The two diagonal entries change by opposite amounts, which keeps the trace.
        const mixed = s * (d[i + 1] - d[i]) + 2 * c * e[i];
        d[i] += s * mixed;
        d[i + 1] -= s * mixed;
        x = e[i] = c * mixed - e[i];
        if (i + 1 < last) {
          bulge = s * e[i + 1];
          e[i + 1] *= c;
        }
        rotate(i, c, s);
      }
    },
  };
}

function rotateColumns(z: Float64Array, rows: number, left: number, right: number, c: number, s: number): void {
  for (let i = left * rows, j = right * rows, end = i + rows; i < end; i++, j++) {
    const x = z[i];
    z[i] = c * x + s * z[j];
    z[j] = c * z[j] - s * x;
  }
}

/** The eigenvalues in ascending order. */
export function qrEigenvalues(t: Tridiagonal): Float64Array {
  return iterateQr(t, (block) => bulgeChaser(block, () => {})).sort();
}

/** The eigenvalues in ascending order, and `basis` times the eigenvectors. `basis` is used up. */
export function qrEigenpairs(t: Tridiagonal, basis: Matrix): { values: Float64Array; vectors: Matrix } {
  const parts = partsOf(basis);
  const values = iterateQr(t, (block, rowOf) =>
    bulgeChaser(block, (i, c, s) => {
      for (const part of parts) rotateColumns(part, basis.rows, rowOf(i), rowOf(i + 1), c, s);
    }),
  );
  const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
  return { values: Float64Array.from(order, (i) => values[i]), vectors: selectColumns(basis, order) };
}
