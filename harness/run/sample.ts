/** A few cases of a plan that are as unlike each other as can be, so that a fault of one class of cases cannot hit them all. */
import { optionsOfVariant } from "../../reports/faults/call-options.js";
import { matrixLabel, type Source } from "../kinds/source.js";
import type { Step } from "../kinds/step.js";
import type { Batch } from "../plan/plan.js";

export interface Case {
  readonly source: Source;
  readonly step: Step;
}

/** Even broken code returns from a query, an illegal argument, a NaN, and n = 0 or 1, since it does so before it computes. */
export const takesWork = ({ source, step }: Case): boolean => source.order > 1 && !step.hasNoMatrix && !step.advisory;

/** With fewer orders that take work, a death at all of them may be a fault of those orders. */
const FEWEST_ORDERS = 3;

function traitsOf({ source, step: { routine, variant } }: Case): string[] {
  const { vectors, range, triangle, itype } = optionsOfVariant(routine, variant);
  const size = Math.round(2 * Math.log2(source.order));
  const traits = {
    routine,
    precision: source.precision,
    matrix: matrixLabel(source),
    size,
    vectors,
    range,
    triangle,
    itype,
  };
  return Object.entries(traits).map(([name, value]) => `${name} ${value}`);
}

/** Knuth's multiplier spreads consecutive positions evenly, whatever period the plan has. */
const rankOf = (position: number): number => Math.imul(position, 0x9e3779b1) >>> 0;

/** Of a stream of cases it keeps one for each trait, and `more` besides. */
class Candidates {
  private readonly best = new Map<string | number, Case & { rank: number; traits: string[] }>();
  private position = 0;

  constructor(private readonly more: number) {}

  add(each: Case): void {
    const [rank, traits] = [rankOf(++this.position), traitsOf(each)];
    const candidate = { rank, traits, ...each };
    for (const key of [this.position % this.more, ...traits])
      if (rank < (this.best.get(key)?.rank ?? Number.POSITIVE_INFINITY)) this.best.set(key, candidate);
  }

  /** Next comes the one whose traits have come least often, and of those the smallest. */
  ordered(): Case[] {
    const [left, times] = [[...new Set(this.best.values())], new Map<string, number>()];
    const staleness = (traits: string[]): number => traits.reduce((sum, trait) => sum + (times.get(trait) ?? 0), 0);
    return Array.from({ length: Math.min(this.more, left.length) }, () => {
      left.sort((a, b) => staleness(b.traits) - staleness(a.traits) || b.source.order - a.source.order);
      const [next] = left.splice(-1);
      for (const trait of next.traits) times.set(trait, (times.get(trait) ?? 0) + 1);
      return next;
    });
  }
}

/** Up to `most` of the cases that are wanted. It depends on nothing but the plan. */
export function sampleOf(batches: Iterable<Batch>, isWanted: (each: Case) => boolean, most: number): Case[] {
  const [working, all, orders] = [new Candidates(most), new Candidates(most), new Set<number>()];
  for (const { source, steps } of batches) {
    for (const each of steps.map((step) => ({ source, step })).filter(isWanted)) {
      if (orders.size < FEWEST_ORDERS) all.add(each);
      if (!takesWork(each)) continue;
      working.add(each);
      orders.add(source.order);
    }
  }
  return (orders.size < FEWEST_ORDERS ? all : working).ordered();
}
