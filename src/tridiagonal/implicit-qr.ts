/**
 * The implicit QR algorithm. The first rotation is that of a QR step on T − σI; it puts a bulge outside the band, and
 * the others chase it off the end. The shift is never subtracted from the diagonal.
 */
import type { Matrix } from "../core/matrix.js";
import { direction } from "../core/scalar.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { withScratch } from "../kernels/arena.js";
import { rotateColumns } from "../kernels/operations.js";
import { identityPanel, type Panel, toMatrix, toPanel } from "../kernels/panel.js";
import { ascendingOrder, type Eigensystem, inOrder } from "./eigenpairs.js";
import { iterateQr, type Sweeper } from "./qr-iteration.js";

/** Told of each rotation, which acts on rows i and i + 1. */
export type Rotate = (i: number, cosine: number, sine: number) => void;

function bulgeChaser({ diagonal: d, offDiagonal: e }: Tridiagonal, rotate: Rotate): Sweeper {
  return {
    square: (i) => e[i] * e[i],
    sweep(first, last, shift) {
      let x = d[first] - shift;
      let bulge = e[first];
      for (let i = first; i < last; i++) {
        const { re: c, im: s } = direction({ re: x, im: bulge });
        if (i > first) e[i - 1] = c * x + s * bulge;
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

/** Rotates the columns of a copy of `basis`, or of the identity, as `iterate` says, then sorts them by its values. */
export function accumulating(
  order: number,
  basis: Matrix | undefined,
  iterate: (z: Panel) => Float64Array,
): Required<Eigensystem> {
  return withScratch(() => {
    const z = basis ? toPanel(basis) : identityPanel(order, false);
    const values = iterate(z);
    const sorted = ascendingOrder(values);
    return { values: inOrder(values, sorted), vectors: toMatrix(z, sorted) };
  });
}

/** The eigenvalues in ascending order. */
export function qrEigenvalues(t: Tridiagonal): Float64Array {
  return iterateQr(t, (block) => bulgeChaser(block, () => {})).sort();
}

/** The eigenvalues in ascending order, and the eigenvectors, times `basis` if there is one. */
export function qrEigenpairs(t: Tridiagonal, basis?: Matrix): Required<Eigensystem> {
  return accumulating(t.diagonal.length, basis, (z) =>
    iterateQr(t, (block) =>
      bulgeChaser(block, (i, c, s) => rotateColumns(z, block.rowOf(i), block.rowOf(i + 1), c, s)),
    ),
  );
}
