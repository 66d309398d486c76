/** Splits a plan among machines. Each works the split out for itself, so it must depend on nothing but the plan. */
import { PRECISIONS } from "../../src/core/precision.js";
import { isSparse } from "../../src/core/sparse.js";
import { ROUTINES } from "../kinds/index.js";
import type { Counting } from "./counting.js";
import type { Batch } from "./plan.js";

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/**
 * Roughly in microseconds: a fixed cost for each case, then the n² and n³ of the solver and its checks. An iteration makes
 * some hundreds of products. Only +, × and ÷ are used, which give the same on every machine.
 */
export function costOf({ source, steps }: Batch): number {
  const [n, parts] = [source.order, PRECISIONS[source.precision].complex ? 3 : 1];
  const entries = "file" in source && isSparse(source.matrix) ? source.matrix.re.length : n * Math.min(n, 150);
  return steps.reduce((sum, { routine, hasNoMatrix }) => {
    if (hasNoMatrix) return sum + 150;
    const { storage } = ROUTINES[routine];
    if (storage === "sparse" || storage === "spins") return sum + 2000 + parts * (entries / 2 + 40 * n);
    return sum + 150 + (n * n) / 8 + ((storage === "tridiagonal" ? 1 : parts) * n * n * n) / 1000;
  }, 0);
}

/** The dearest batch first, each to the shard that has the least so far. The batches keep their order. */
export function* shardOf(batches: Iterable<Batch>, { index, count }: Shard): Counting<Iterable<Batch>> {
  const costs: number[] = [];
  let cases = 0;
  for (const batch of batches) {
    if (batch.steps.length > 0) costs.push(costOf(batch));
    cases += batch.steps.length;
    yield cases;
  }
  const loads = new Float64Array(count);
  const isOwn = new Uint8Array(costs.length);
  for (const k of Uint32Array.from(costs.keys()).sort((a, b) => costs[b] - costs[a] || a - b)) {
    const lightest = loads.reduce((best, load, shard) => (load < loads[best] ? shard : best), 0);
    loads[lightest] += costs[k];
    isOwn[k] = Number(lightest === index - 1);
    yield cases;
  }
  return {
    *[Symbol.iterator]() {
      let k = 0;
      for (const batch of batches) if (batch.steps.length === 0 || isOwn[k++]) yield batch;
    },
  };
}
