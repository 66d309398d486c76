/**
 * Finds the vectors that a poor representation has spoilt. No cheap test tells beforehand whether a representation is good
 * enough, but the result can be tested in O(nm): residuals directly, and orthogonality in the manner of Freivalds, since
 * row i of (ZᵀZ − I)W for a few random columns W has about the length of row i of ZᵀZ − I.
 */
import { noise } from "../../core/noise.js";
import { ULP } from "../../core/precision.js";
import { tridiagonalNorm } from "../../core/tridiagonal.js";
import { cells, withScratch } from "../../kernels/arena.js";
import { addProduct } from "../../kernels/operations.js";
import { block, newPanel, type Panel } from "../../kernels/panel.js";
import { type Pairs, soundResidual } from "../inverse-iteration.js";
import { shiftedProduct } from "../real-vectors.js";

/** With eight, the chance of underestimating a row fourfold is about 10⁻⁴, and thousandfold 10⁻²³. */
const PROBES = 8;

/** How many vectors are in the kernels' memory at once. */
const BATCH = 64;

/** The longest that a row of ZᵀZ − I may be, in units of m·ulp. Its 1-norm is then a few times that. */
const ORTHOGONALITY = 2;

function inBatches(vectors: readonly Float64Array[], use: (z: Panel, first: number) => void): void {
  const z = newPanel(vectors[0].length, Math.min(BATCH, vectors.length), false);
  for (let first = 0; first < vectors.length; first += BATCH) {
    const batch = vectors.slice(first, first + BATCH);
    for (const [j, vector] of batch.entries()) cells().set(vector, z.re + j * z.stride);
    use(block(z, 0, 0, z.rows, batch.length), first);
  }
}

/** Estimates of the lengths of the rows of ZᵀZ − I. */
function departures(vectors: readonly Float64Array[]): number[] {
  return withScratch(() => {
    const m = vectors.length;
    const [w, zw] = [newPanel(m, PROBES, false), newPanel(vectors[0].length, PROBES, false)];
    const random = noise();
    // Weights near ±1 measure a single large entry well, and varying their size keeps two equal ones from cancelling.
    for (let at = w.re; at < w.re + m * PROBES; at++) cells()[at] = Math.sign(random()) + random() / 2;
    inBatches(vectors, (z, first) => addProduct(zw, 1, "AB", z, block(w, first, 0, z.columns)));
    inBatches(vectors, (z, first) => addProduct(block(w, first, 0, z.columns), -1, "AᴴB", z, zw));
    return vectors.map((_, i) => {
      let squares = 0;
      for (let p = 0; p < PROBES; p++) squares += cells()[w.re + i + p * m] * cells()[w.re + i + p * m];
      return Math.sqrt(squares / PROBES);
    });
  });
}

/** The positions of the vectors that must be made again. */
export function audit({ t, values, vectors }: Pairs): number[] {
  const n = t.diagonal.length;
  const scratch = new Float64Array(n);
  const allowed = 2 * soundResidual(n, ULP * tridiagonalNorm(t));
  // A vector that is cleared fails the second test by itself, and does not drag others into it.
  for (const [k, vector] of vectors.entries())
    if (!(shiftedProduct(t, values[k], vector, scratch) <= allowed)) vector.fill(0);
  const limit = ORTHOGONALITY * (vectors.length + 2) * ULP;
  return departures(vectors).flatMap((departure, k) => (departure <= limit ? [] : [k]));
}
