import { type SparseMatrix, sparseByRows } from "../../src/core/sparse.js";

export type Hop = readonly [from: number, to: number, amplitude: number];

/** H = −Σ t (|i⟩⟨j| + |j⟩⟨i|) + Σ V |i⟩⟨i|. Bonds between the same two sites add up. `hops` is walked twice. */
export function hoppingMatrix(potential: ArrayLike<number>, hops: Iterable<Hop>): SparseMatrix {
  const { length: order } = potential;
  // The hops of each site lie together in typed arrays, since millions of small arrays would fill the engine's heap.
  const starts = new Int32Array(order + 1);
  for (const [from, to] of hops) {
    starts[from + 1]++;
    starts[to + 1]++;
  }
  for (let i = 0; i < order; i++) starts[i + 1] += starts[i];
  const [next, columns, values] = [starts.slice(), new Int32Array(starts[order]), new Float64Array(starts[order])];
  for (const [from, to, amplitude] of hops) {
    [columns[next[from]], values[next[from]++]] = [to, -amplitude];
    [columns[next[to]], values[next[to]++]] = [from, -amplitude];
  }
  return sparseByRows(order, false, (i, put) => {
    const row = [[i, potential[i]]];
    for (let at = starts[i]; at < starts[i + 1]; at++) row.push([columns[at], values[at]]);
    row.sort(([a], [b]) => a - b);
    let sum = 0;
    for (const [k, [column, value]] of row.entries()) {
      sum += value;
      if (row[k + 1]?.[0] === column) continue;
      if (sum !== 0) put(column, sum);
      sum = 0;
    }
  });
}
