/**
 * Eigenvectors by inverse iteration: filter a random vector at the eigenvalue, remove what lies along the vectors of
 * nearby eigenvalues, and repeat. Within a cluster that gives the right span but not always the right vector to each
 * eigenvalue, which a Rayleigh–Ritz step on the cluster then puts right.
 */
import { ConvergenceError } from "../core/errors.js";
import type { Matrix } from "../core/matrix.js";
import { noise } from "../core/noise.js";
import { ULP } from "../core/precision.js";
import { normalized, principalBlock, type Tridiagonal, tridiagonalNorm } from "../core/tridiagonal.js";
import { scaled } from "../core/vector.js";
import type { BlockValues } from "./bisection.js";
import { vectorSpace } from "./gather.js";
import { rayleighRitz } from "./rayleigh-ritz.js";
import { addMultiple, dot, normalize, shiftedProduct } from "./real-vectors.js";
import { SpectralFilter } from "./spectral-filter.js";

/** Some eigenvalues of a normalized block, ascending, each with its vector or the room for it. */
export interface Pairs {
  readonly t: Tridiagonal;
  readonly values: Float64Array;
  readonly vectors: readonly Float64Array[];
}

/** Two are the rule. Each further one widens the filter fourfold, so these take it from an ulp to the whole spectrum. */
const MOST_ITERATIONS = 30;

/** The residual of a sound eigenvector, in units of `error`, with room to spare. It is that much larger if spread over n rows. */
export function soundResidual(order: number, error: number): number {
  return (8 + 2 * Math.sqrt(order)) * error;
}

/** Gram–Schmidt, once more whenever it cancels enough to lose orthogonality. Returns the share of x that is left. */
function orthonormalize(x: Float64Array, others: readonly Float64Array[]): number {
  normalize(x);
  let share = 1;
  for (let [pass, left] = [0, 0]; pass < 4 && left < Math.SQRT1_2 && others.length > 0; pass++) {
    for (const other of others) addMultiple(x, -dot(other, x), other);
    left = normalize(x);
    share *= left;
  }
  return share;
}

function iterate(
  filter: SpectralFilter,
  value: number,
  error: number,
  x: Float64Array,
  others: readonly Float64Array[],
): void {
  let width = 2 * error;
  filter.aim(value, width);
  for (let iteration = 0, settled = 0; settled < 2; iteration++) {
    if (iteration === MOST_ITERATIONS) throw new ConvergenceError("inverse iteration found no new direction");
    filter.apply(x);
    const share = orthonormalize(x, others);
    // Cancellation magnifies the errors of the other vectors. Beyond the first step it means that the filter favours
    // their directions over the one that is left, and a wider filter favours less.
    if (iteration === 0 || share > 0.8) settled++;
    else {
      width *= 4;
      filter.aim(value, width);
    }
  }
}

/** The runs of values that are no more than `gap` apart, as [start, end). */
export function runsOf(values: Float64Array, isJoined: (k: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let start = 0, end = 1; end <= values.length; end++) {
    if (end < values.length && isJoined(end)) continue;
    runs.push([start, end]);
    start = end;
  }
  return runs;
}

/**
 * Overwrites the vectors at the `missing` positions, and keeps them orthogonal to the others. The values are right to
 * `ulp` times the norm. Returns how many vectors were changed, which includes those that shared a Rayleigh–Ritz step.
 */
export function completeVectors({ t, values, vectors }: Pairs, missing: readonly number[], ulp: number = ULP): number {
  const n = t.diagonal.length;
  const norm = tridiagonalNorm(t);
  const error = ulp * norm;
  // Vectors whose values are farther apart than this are orthogonal to about m·ulp/4 of their own accord.
  const window = (4 * norm) / values.length;
  const [filter, random] = [new SpectralFilter(t), noise()];
  const [changed, pending] = [new Set(missing), new Set(missing)];
  for (const k of missing) {
    const x = vectors[k];
    for (let i = 0; i < n; i++) x[i] = random();
    const others = vectors.filter((_, j) => Math.abs(values[j] - values[k]) <= window && !pending.has(j));
    iterate(filter, values[k], error, x, others);
    pending.delete(k);
  }

  const scratch = new Float64Array(n);
  const worst = Math.max(...missing.map((k) => shiftedProduct(t, values[k], vectors[k], scratch)));
  if (worst <= soundResidual(n, error)) return changed.size;
  for (const [start, end] of runsOf(values, (k) => values[k] - values[k - 1] <= 8 * worst)) {
    const run = vectors.slice(start, end);
    if (run.every((x, k) => shiftedProduct(t, values[start + k], x, scratch) <= soundResidual(n, error))) continue;
    rayleighRitz(t, values[start], run);
    for (let k = start; k < end; k++) changed.add(k);
  }
  return changed.size;
}

/**
 * The eigenvectors for eigenvalues given block by block, which are right to `ulp` times the norm. Column k is for the
 * value at position `order[k]` among them all.
 */
export function inverseIteration(
  t: Tridiagonal,
  blocks: readonly BlockValues[],
  order: readonly number[],
  ulp: number = ULP,
): Matrix {
  const { vectors, views } = vectorSpace(t.diagonal.length, blocks, order);
  for (const [b, { start, end, values }] of blocks.entries()) {
    if (values.length === 0) continue;
    const block = normalized(principalBlock(t, start, end));
    if (end - start === 1) views[b][0][0] = 1;
    else completeVectors({ t: block, values: scaled(values, block.scale), vectors: views[b] }, [...values.keys()], ulp);
  }
  return vectors;
}
