/** The accuracy and the time of several platforms on some set of cases. */

import { Groups } from "../counting/groups.js";
import { isComparison } from "../faults/circumstances.js";
import { isAnswered, isSideEffect } from "../record/results.js";
import type { CaseEntry } from "../record/schema.js";

/** Below this a ratio says nothing more, and an exact zero must not decide a mean of logarithms. */
export const FLOOR = 0.1;
const BINS_IN_A_DECADE = 20;
/** Logarithms and times are summed as whole numbers of this unit, so that the order of the cases does not matter. */
const UNIT = 1e-6;
/** Typical ratios within this factor are a tie. */
const TIE = 1.1;

/** A case's ratio: the worst of its own checks. */
export function ratioOf({ results }: CaseEntry): number {
  const isOwn = (check: string): boolean => !isSideEffect(check) && !isComparison({ check });
  return results.reduce(
    (worst, { ratio, advisory, check }) => (advisory || !isOwn(check) ? worst : Math.max(worst, ratio)),
    0,
  );
}

/** One platform's ratios. */
export class Distribution {
  count = 0;
  worst = 0;
  private readonly bins: number[] = [];
  private logarithms = 0;
  private time = 0;

  add(ratio: number): void {
    const logarithm = Math.log10(Math.max(ratio, FLOOR) / FLOOR);
    const bin = Math.round(logarithm * BINS_IN_A_DECADE);
    this.bins[bin] = (this.bins[bin] ?? 0) + 1;
    this.logarithms += Math.round(logarithm / UNIT);
    this.worst = Math.max(this.worst, ratio);
    this.count++;
  }

  addTime(seconds: number): void {
    this.time += Math.round(seconds / UNIT);
  }

  get seconds(): number {
    return this.time * UNIT;
  }

  /** The geometric mean. */
  get typical(): number {
    return FLOOR * 10 ** ((this.logarithms * UNIT) / Math.max(this.count, 1));
  }

  /** The ratio that this share of the cases stay under, to 6%. */
  quantile(share: number): number {
    let seen = 0;
    const bin = this.bins.findIndex((count = 0) => {
      seen += count;
      return seen >= share * this.count;
    });
    return Math.min(FLOOR * 10 ** (Math.max(bin, 0) / BINS_IN_A_DECADE), Math.max(this.worst, FLOOR));
  }
}

/** The cases that exactly these platforms ran. */
export interface Sample {
  cases: number;
  readonly platforms: readonly (Distribution | undefined)[];
}

export class Ranking {
  private readonly samples = new Groups<Sample>();

  add(cases: readonly (CaseEntry | undefined)[]): void {
    const sample = this.samples.at(
      cases.map((entry) => Number(entry === undefined)),
      () => ({ cases: 0, platforms: cases.map((entry) => entry && new Distribution()) }),
    );
    sample.cases++;
    // A platform must not look better for having given up on a hard case, so such a case counts for none.
    if (cases.some((entry) => entry && !isAnswered(entry))) return;
    const ratios = cases.map((entry) => (entry ? ratioOf(entry) : 0));
    const isExact = ratios.every((ratio) => ratio === 0);
    for (const [k, platform] of sample.platforms.entries()) {
      platform?.addTime(cases[k]?.seconds ?? 0);
      if (!isExact) platform?.add(ratios[k]);
    }
  }

  /** The cases that the most platforms have in common. Figures from different cases could not be compared. */
  get common(): Sample | undefined {
    const width = ({ platforms }: Sample): number => platforms.filter(Boolean).length;
    return this.samples.sorted().sort((a, b) => width(b) - width(a) || b.cases - a.cases)[0];
  }
}

/** For each platform, whether it is among the most accurate. None is when all are tied. */
export function leadersOf({ platforms }: Sample): boolean[] {
  const present = platforms.flatMap((platform) => (platform?.count ? [platform.typical] : []));
  const limit = TIE * Math.min(...present);
  const isDecided = present.some((typical) => typical > limit);
  return platforms.map((platform) => isDecided && platform !== undefined && platform.typical <= limit);
}
