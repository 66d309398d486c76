import type { SparseMatrix } from "../core/sparse.js";
import { cells, reserve } from "./arena.js";
import { kernels } from "./backend.js";
import { clear, type Panel, toPanel } from "./panel.js";

function placed(indices: Int32Array): number {
  const at = 8 * reserve(Math.ceil(indices.length / 2));
  new Int32Array(cells().buffer, at).set(indices);
  return at;
}

/**
 * Copies A into the kernels' memory until the innermost `withScratch` returns, and gives y ← Ax for single columns,
 * which are complex if A is.
 */
export function sparseMultiplier({ order, rowStarts, columnOf, re, im }: SparseMatrix): (x: Panel, y: Panel) => void {
  const [starts, columns] = [placed(rowStarts), placed(columnOf)];
  const a = toPanel({ rows: re.length, columns: 1, re, im });
  const add = (to: number | null, alpha: number, values: number | null, from: number | null): void => {
    if (to !== null && values !== null && from !== null)
      kernels.sparse(order, starts, columns, 8 * values, alpha, 8 * from, 8 * to);
  };
  return (x, y) => {
    clear(y);
    add(y.re, 1, a.re, x.re);
    add(y.re, -1, a.im, x.im);
    add(y.im, 1, a.re, x.im);
    add(y.im, 1, a.im, x.re);
  };
}
