/** Sparse model problems of fixed order, for iterative solvers. */
import { assemble } from "../../src/core/entries.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { type SparseMatrix, sparseByRows } from "../../src/core/sparse.js";
import { cos } from "../../src/kernels/portable-math.js";
import { LapackRandom } from "../lapack/random.js";
import type { Family } from "./family.js";

/** Each point of a square grid is joined to its four neighbours, or to all eight. */
export function gridLaplacian(side: number, neighbours: 4 | 8): SparseMatrix {
  return sparseByRows(side * side, false, (point, put) => {
    const [x, y] = [point % side, Math.floor(point / side)];
    for (let j = Math.max(y - 1, 0); j <= Math.min(y + 1, side - 1); j++) {
      for (let i = Math.max(x - 1, 0); i <= Math.min(x + 1, side - 1); i++) {
        if (i === x && j === y) put(point, neighbours);
        else if (neighbours === 8 || i === x || j === y) put(i + j * side, -1);
      }
    }
  });
}

/** The eigenvalues of a grid, from those of a line, 2cos(kπ/(side + 1)), in each direction. */
function gridSpectrum(side: number, combine: (a: number, b: number) => number): Float64Array {
  const line = Array.from({ length: side }, (_, k) => 2 * cos(((k + 1) * Math.PI) / (side + 1)));
  return Float64Array.from(line.flatMap((a) => line.map((b) => combine(a, b)))).sort();
}

/** The example of the NA18 package: a diagonal over (−10, 10), and one entry in a hundred beside it over (−1, 1). */
function randomSparse(n: number): SparseMatrix {
  const random = new LapackRandom([0, 0, 0, 7], PRECISIONS.d);
  const entries = Array.from({ length: n }, (_, i) => [i, i, 20 * random.uniform() - 10]);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < j; i++) if (random.uniform() <= 0.01) entries.push([i, j, 2 * random.uniform() - 1]);
  }
  const [rows, columns] = [0, 1].map((k) => Int32Array.from(entries, (entry) => entry[k]));
  const list = { rows, columns, re: Float64Array.from(entries, (entry) => entry[2]), im: null };
  return assemble(n, list, { symmetry: "symmetric", place: String }).matrix;
}

export const MODELS = {
  "nine-point": {
    title: "the nine-point Laplacian on a 30×30 grid (gr3030)",
    order: 900,
    matrix: () => gridLaplacian(30, 8),
    spectrum: () => gridSpectrum(30, (a, b) => 9 - (1 + a) * (1 + b)),
  },
  "five-point": {
    title: "the five-point Laplacian on a 16×16 grid",
    order: 256,
    matrix: () => gridLaplacian(16, 4),
    spectrum: () => gridSpectrum(16, (a, b) => 4 - a - b),
  },
  "random-sparse": { title: "NA18's random sparse matrix", order: 1000, matrix: () => randomSparse(1000) },
} satisfies Record<string, Family>;
