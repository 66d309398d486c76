/** The input of `dmrg chain`: numbers between blanks, in a fixed order. */
import { SPIN_NAMES, type SpinName } from "../../src/core/spin-chain.js";
import { type Cursor, quoted, withCursor } from "../formats/cursor.js";

export interface Trial {
  readonly length: number;
  readonly j1: number;
  readonly j2: number;
  readonly jPrime: number;
  readonly h: number;
  readonly wavenumber: number;
  readonly measured: number;
  readonly states: number;
  /** For the infinite stage, and then for each sweep. */
  readonly tolerances: readonly number[];
}

export interface ChainFile {
  readonly oneSite?: SpinName;
  readonly twoSite?: readonly [SpinName, SpinName];
  readonly trials: readonly Trial[];
}

export interface ChainLimits {
  readonly length: number;
  readonly sweeps: number;
  readonly correlated: number;
  /** Why m is too large for the length, or null. */
  excessOf(length: number, states: number): string | null;
}

const MOST_TRIALS = 10_000;

class Values {
  /** The rest of the current line, last first. */
  private left: string[] = [];

  constructor(readonly cursor: Cursor) {}

  next(): string | undefined {
    while (this.left.length === 0) {
      const line = this.cursor.line();
      if (line === undefined) return undefined;
      this.left = (line.replace(/(#|\/\/).*/s, "").match(/\S+/g) ?? []).reverse();
    }
    return this.left.pop();
  }

  real(what: string): number {
    return this.cursor.real(this.next() ?? this.cursor.fail(`the file ends before ${what}`));
  }

  whole(what: string, least: number, most: number): number {
    const value = this.real(what);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return this.cursor.fail(`${what} is ${value} and must be a whole number from ${least} to ${most}`);
  }

  isOn(what: string): boolean {
    return this.whole(`the switch for ${what}`, 0, 1) === 1;
  }

  operator(): SpinName {
    return SPIN_NAMES[this.whole("an operator's index", 0, SPIN_NAMES.length - 1)];
  }
}

function readTrial(values: Values, of: string, limits: ChainLimits, isCorrelated: boolean): Trial {
  const { cursor } = values;
  const length = values.whole(`L ${of}`, 2, limits.length);
  const [j1, j2, jPrime, h, wavenumber] = ["J1", "J2", "J'", "h", "k"].map((name) => values.real(`${name} ${of}`));
  const count = values.whole(`the number of sites to measure ${of}`, -1, length);
  const measured = count < 0 ? length : count;
  if (isCorrelated && measured > limits.correlated)
    cursor.fail(`a two-site observable takes ${limits.correlated} sites at most`);
  const states = values.whole(`m ${of}`, 1, Number.MAX_SAFE_INTEGER);
  const excess = limits.excessOf(length, states);
  if (excess) cursor.fail(excess);
  const sweeps = values.whole(`the number of sweeps ${of}`, 0, limits.sweeps);
  const tolerances = Array.from({ length: sweeps + 1 }, (_, k) => {
    const what = `the Lanczos tolerance for ${k === 0 ? "the infinite stage" : `sweep ${k}`} ${of}`;
    const tolerance = values.real(what);
    return tolerance > 0 && tolerance < 1
      ? tolerance
      : cursor.fail(`${what} is ${tolerance} and must be between 0 and 1`);
  });
  return { length, j1, j2, jPrime, h, wavenumber, measured, states, tolerances };
}

/** The whole file is checked before any trial runs. */
export function readChainFile(path: string, limits: ChainLimits): ChainFile {
  return withCursor(path, (cursor) => {
    const values = new Values(cursor);
    const count = values.whole("the number of trials", 1, MOST_TRIALS);
    const isObserved = values.isOn("observables");
    const oneSite = isObserved && values.isOn("the one-site observable") ? values.operator() : undefined;
    const twoSite =
      isObserved && values.isOn("the two-site observable")
        ? ([values.operator(), values.operator()] as const)
        : undefined;
    const trials = Array.from({ length: count }, (_, k) =>
      readTrial(values, `of trial ${k + 1}`, limits, twoSite !== undefined),
    );
    const extra = values.next();
    if (extra !== undefined) cursor.fail(`${quoted(extra)} is left over after ${count} trial${count > 1 ? "s" : ""}`);
    return { oneSite, twoSite, trials };
  });
}
