/**
 * Whether any state lies below a given energy. Sweeps can creep so slowly that neither their gain nor the residual shows
 * how far there is to go, but H − EI has a Cholesky factor exactly when nothing is below E. The factor fills only the
 * envelope of H, from each row's first entry to its diagonal.
 */
import type { SparseMatrix } from "../../core/sparse.js";

/** Null if there is none, and otherwise one, at any length. */
export function stateBelow({ order, rowStarts, columnOf, re }: SparseMatrix, energy: number): Float64Array | null {
  const firsts = Int32Array.from({ length: order }, (_, i) =>
    rowStarts[i] < rowStarts[i + 1] ? Math.min(columnOf[rowStarts[i]], i) : i,
  );
  // Entry (i, j) of the factor is at offsets[i] + j.
  const offsets = new Float64Array(order);
  let size = 0;
  for (let i = 0; i < order; size += i - firsts[i++] + 1) offsets[i] = size - firsts[i];
  const l = new Float64Array(size);

  for (let i = 0; i < order; i++) {
    const row = offsets[i];
    for (let at = rowStarts[i]; at < rowStarts[i + 1] && columnOf[at] <= i; at++) l[row + columnOf[at]] = re[at];
    l[row + i] -= energy;
    for (let j = firsts[i]; j <= i; j++) {
      let sum = l[row + j];
      for (let k = Math.max(firsts[i], firsts[j]), other = offsets[j]; k < j; k++) sum -= l[row + k] * l[other + k];
      l[row + j] = j < i ? sum / l[offsets[j] + j] : Math.sqrt(sum);
    }
    if (l[row + i] > 0) continue;

    // With x = L⁻ᵀeᵢ, xᵀ(H − EI)x is the pivot that failed.
    const x = new Float64Array(order);
    x[i] = l[row + i] = 1;
    for (let j = i; j >= 0; j--) {
      x[j] /= l[offsets[j] + j];
      for (let k = firsts[j]; k < j; k++) x[k] -= l[offsets[j] + k] * x[j];
    }
    return x;
  }
  return null;
}
