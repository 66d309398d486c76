/**
 * Eigenvectors by inverse iteration: filter a random vector at the eigenvalue, remove what lies along the vectors of
 * nearby eigenvalues, and repeat. Within a cluster that gives the right span but not always the right vector to each
 * eigenvalue, which a Rayleigh–Ritz step on the cluster then puts right.
 */
import { ConvergenceError } from "../core/errors.js";
import type { Matrix } from "../core/matrix.js";
import { noise } from "../core/noise.js";
import { PRECISIONS, type Precision } from "../core/precision.js";
import { normalized, principalBlock, type Tridiagonal, tridiagonalNorm } from "../core/tridiagonal.js";
import { scaled } from "../core/vector.js";
import { cells, withScratch } from "../kernels/arena.js";
import { addProduct } from "../kernels/operations.js";
import { block, newPanel, type Panel, toPanel } from "../kernels/panel.js";
import type { BlockValues } from "./bisection.js";
import { vectorSpace } from "./gather.js";
import { rayleighRitz } from "./rayleigh-ritz.js";
import { normalize, shiftedProduct } from "./real-vectors.js";
import { SpectralFilter } from "./spectral-filter.js";
import { runsOf } from "./split.js";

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

/** Gram–Schmidt against the columns of `others`, up to `passes` times while it cancels. Returns the share of x that is left. */
function orthonormalize(x: Float64Array, others: Panel, passes: number): number {
  normalize(x);
  let share = 1;
  for (let [pass, left] = [0, 0]; pass < passes && left < Math.SQRT1_2; pass++) {
    withScratch(() => {
      const [column, overlaps] = [
        toPanel({ rows: x.length, columns: 1, re: x, im: null }),
        newPanel(others.columns, 1, false),
      ];
      addProduct(overlaps, 1, "AᴴB", others, column);
      addProduct(column, -1, "AB", others, overlaps);
      x.set(cells().subarray(column.re, column.re + x.length));
    });
    left = normalize(x);
    share *= left;
  }
  return share;
}

function iterate(filter: SpectralFilter, value: number, error: number, x: Float64Array, others: Panel): void {
  let width = 2 * error;
  filter.aim(value, width);
  filter.apply(x);
  orthonormalize(x, others, 1);
  for (let iteration = 1; iteration < MOST_ITERATIONS; iteration++) {
    filter.apply(x);
    // Cancellation magnifies the errors of the other vectors. By now it means that the filter favours their directions
    // over the one that is left, and a wider filter favours less.
    if (orthonormalize(x, others, 3) > 0.8) return;
    width *= 4;
    filter.aim(value, width);
  }
  throw new ConvergenceError("inverse iteration found no new direction");
}

/** Makes the missing vectors, each orthogonal to those, old or new, whose values are within `window` of its own. */
function makeVectors({ t, values, vectors }: Pairs, missing: readonly number[], error: number, window: number): void {
  const n = t.diagonal.length;
  const [filter, random] = [new SpectralFilter(t), noise()];
  const pending = new Set(missing);
  const nearFrom = (k: number): number => values.findIndex((value) => value >= values[k] - window);
  const nearTo = (k: number): number => values.findLastIndex((value) => value <= values[k] + window) + 1;
  // The best separated go first. Crowded ones would otherwise take part of their neighbours' directions, those would take
  // the next, and the mistake would travel along a graded spectrum into gaps where it matters.
  const gapAt = (k: number): number => (k > 0 && k < values.length ? values[k] - values[k - 1] : Number.MAX_VALUE);
  const bySeparation = (a: number, b: number): number =>
    Math.min(gapAt(b), gapAt(b + 1)) - Math.min(gapAt(a), gapAt(a + 1));
  // Missing vectors with neighbours in common share one copy of them in the kernels' memory. A pending one is zero there.
  for (const [start, end] of runsOf(missing.length, (at) => values[missing[at]] - values[missing[at - 1]] <= window)) {
    withScratch(() => {
      const first = nearFrom(missing[start]);
      const z = newPanel(n, nearTo(missing[end - 1]) - first, false);
      const keep = (j: number): void => cells().set(vectors[j], z.re + (j - first) * n);
      for (let j = first; j < first + z.columns; j++) if (!pending.has(j)) keep(j);
      for (const k of missing.slice(start, end).sort(bySeparation)) {
        for (let i = 0; i < n; i++) vectors[k][i] = random();
        const from = nearFrom(k);
        iterate(filter, values[k], error, vectors[k], block(z, 0, from - first, n, nearTo(k) - from));
        pending.delete(k);
        keep(k);
      }
    });
  }
}

/**
 * Overwrites the vectors at the `missing` positions, which ascend. The values are right to `error`. Returns how many vectors
 * were changed, which includes those that shared a Rayleigh–Ritz step.
 */
export function completeVectors(pairs: Pairs, missing: readonly number[], error: number): number {
  const { t, values, vectors } = pairs;
  const n = t.diagonal.length;
  // Beyond the first distance, rounding leaves vectors orthogonal to about m·ulp/4 of their own accord. Beyond the
  // second, two passes of the filter leave less than an ulp.
  makeVectors(pairs, missing, error, Math.max((4 * tridiagonalNorm(t)) / values.length, 4e4 * error));

  const changed = new Set(missing);
  const scratch = new Float64Array(n);
  const worst = missing.reduce((most, k) => Math.max(most, shiftedProduct(t, values[k], vectors[k], scratch)), 0);
  if (worst <= soundResidual(n, error)) return changed.size;
  for (const [start, end] of runsOf(values.length, (k) => values[k] - values[k - 1] <= 8 * worst)) {
    const run = vectors.slice(start, end);
    if (run.every((x, k) => shiftedProduct(t, values[start + k], x, scratch) <= soundResidual(n, error))) continue;
    rayleighRitz(t, values[start], run);
    for (let k = start; k < end; k++) changed.add(k);
  }
  return changed.size;
}

/**
 * The eigenvectors for eigenvalues given block by block, which are right to the given precision. Column k is for the
 * value at position `order[k]` among them all.
 */
export function inverseIteration(
  t: Tridiagonal,
  blocks: readonly BlockValues[],
  order: readonly number[],
  { ulp, tiny }: Precision = PRECISIONS.d,
): Matrix {
  const { vectors, views } = vectorSpace(t.diagonal.length, blocks, order);
  for (const [b, { start, end, values }] of blocks.entries()) {
    if (values.length === 0) continue;
    const part = normalized(principalBlock(t, start, end));
    const error = ulp * Math.max(tridiagonalNorm(part), tiny * part.scale);
    if (end - start === 1) views[b][0][0] = 1;
    else completeVectors({ t: part, values: scaled(values, part.scale), vectors: views[b] }, [...values.keys()], error);
  }
  return vectors;
}
