/** The lowest eigenpair of a real symmetric operator near size 1, by Lanczos's method with an orthogonal basis. */
import { ULP } from "../../core/precision.js";
import { maxAbs, norm2 } from "../../core/vector.js";
import { withScratch } from "../../kernels/arena.js";
import { columns, lengthOf, orthonormalize } from "../../kernels/columns.js";
import { addProduct } from "../../kernels/operations.js";
import { columnOf, newPanel, type Panel, read, setColumn, toMatrix, toPanel } from "../../kernels/panel.js";
import { qrEigenpairs } from "../../tridiagonal/implicit-qr.js";

export interface Lowest {
  readonly value: number;
  readonly vector: Float64Array;
  readonly converged: boolean;
}

/** A full basis starts again from its Ritz vector. */
const BASIS = 48;
const MOST_RESTARTS = 100;

type Apply = (x: Panel, y: Panel) => void;

function fromOneStart(apply: Apply, start: Float64Array, tolerance: number): Lowest {
  const n = start.length;
  const basis = newPanel(n, Math.min(BASIS, n) + 1, false);
  setColumn(basis, 0, { re: start, im: null });
  if (!orthonormalize(basis, 0)) throw new RangeError("Lanczos needs a start that is not zero");
  const [diagonal, beside]: number[][] = [[], []];
  let y = new Float64Array(0);
  for (let k = 0; ; k++) {
    const [recent, next] = [columns(basis, Math.max(k - 1, 0), Math.min(k + 1, 2)), columnOf(basis, k + 1)];
    apply(columnOf(basis, k), next);
    // The three-term recurrence, which leaves so little along the rest of the basis that one pass clears it.
    const overlaps = newPanel(recent.columns, 1, false);
    addProduct(overlaps, 1, "AᴴB", recent, next);
    addProduct(next, -1, "AB", recent, overlaps);
    diagonal.push(read(overlaps, recent.columns - 1, 0).re);
    const { values, vectors } = qrEigenpairs({
      diagonal: Float64Array.from(diagonal),
      offDiagonal: Float64Array.from(beside),
    });
    const earlier = y;
    const sign = earlier.reduce((sum, value, i) => sum + value * vectors.re[i], 0) < 0 ? -1 : 1;
    y = vectors.re.slice(0, k + 1).map((value) => sign * value);
    const change = norm2({ re: y.map((value, i) => value - (earlier[i] ?? 0)), im: null });
    beside.push(lengthOf(next));
    const isExact = beside[k] * Math.abs(y[k]) <= 4 * ULP * Math.max(maxAbs(values), 1) || k + 1 === n;
    const converged = isExact || (k > 0 && change <= tolerance) || !orthonormalize(basis, k + 1);
    if (!converged && k + 1 < BASIS) continue;
    const vector = newPanel(n, 1, false);
    addProduct(vector, 1, "AB", columns(basis, 0, k + 1), toPanel({ rows: k + 1, columns: 1, re: y, im: null }));
    return { value: values[0], vector: toMatrix(vector).re, converged };
  }
}

/** It stops when an iteration changes the unit ground vector by no more than `tolerance`. */
export function lowestPair(apply: Apply, start: Float64Array, tolerance: number): Lowest {
  let found = withScratch(() => fromOneStart(apply, start, tolerance));
  for (let restart = 0; !found.converged && restart < MOST_RESTARTS; restart++) {
    found = withScratch(() => fromOneStart(apply, found.vector, tolerance));
  }
  return found;
}
