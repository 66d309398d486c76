import { type SparseMatrix, sparseByRows } from "../../src/core/sparse.js";

export type Hop = readonly [from: number, to: number, amplitude: number];

/** H = −Σ t (|i⟩⟨j| + |j⟩⟨i|) + Σ V |i⟩⟨i|. Bonds between the same two sites add up. */
export function hoppingMatrix(potential: readonly number[], hops: readonly Hop[]): SparseMatrix {
  const rows = potential.map((value, i) => [[i, value]]);
  for (const [from, to, amplitude] of hops) {
    rows[from].push([to, -amplitude]);
    rows[to].push([from, -amplitude]);
  }
  for (const row of rows) row.sort(([a], [b]) => a - b);
  return sparseByRows(rows.length, false, (i, put) => {
    let sum = 0;
    for (const [k, [column, value]] of rows[i].entries()) {
      sum += value;
      if (rows[i][k + 1]?.[0] === column) continue;
      if (sum !== 0) put(column, sum);
      sum = 0;
    }
  });
}
