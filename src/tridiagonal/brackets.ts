/** Bisection on many eigenvalues at once, for any way of counting them. */
import { ULP } from "../core/precision.js";

/**
 * Writes, for each of the first `length` shifts, how many eigenvalues lie at or below it. `length` is a multiple of
 * LANES: one count is a chain of dependent divisions, and several side by side take little longer.
 */
export type Counter = (shifts: Float64Array, length: number, counts: Int32Array) => void;

export const LANES = 4;

/** Eigenvalue `first` + k lies in (lower[k], upper[k]]. */
export interface Brackets {
  readonly first: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const padded = (length: number): number => Math.ceil(length / LANES) * LANES;

export function countAt(counter: Counter, points: ArrayLike<number>): Int32Array {
  const shifts = new Float64Array(padded(points.length));
  const counts = new Int32Array(shifts.length);
  shifts.set(points);
  counter(shifts, shifts.length, counts);
  return counts.subarray(0, points.length);
}

/**
 * Halves the brackets until each is an ulp or its `floor` wide, and returns their upper ends, which are in order. Brackets
 * that coincide, as those of a cluster do for long, share their counts.
 */
export function narrow(
  counter: Counter,
  { first, lower, upper }: Brackets,
  floor: number | Float64Array,
): Float64Array {
  const floors = typeof floor === "number" ? new Float64Array(lower.length).fill(floor) : floor;
  const open = Int32Array.from(lower.keys());
  const slots = new Int32Array(open.length);
  const shifts = new Float64Array(padded(open.length));
  const counts = new Int32Array(shifts.length);
  for (let remaining = open.length; remaining > 0; ) {
    let kept = 0;
    let distinct = 0;
    for (let at = 0; at < remaining; at++) {
      const k = open[at];
      if (!(upper[k] - lower[k] > Math.max(ULP * Math.max(-lower[k], upper[k]), floors[k]))) continue;
      const middle = (lower[k] + upper[k]) / 2;
      if (distinct === 0 || shifts[distinct - 1] !== middle) shifts[distinct++] = middle;
      slots[kept] = distinct - 1;
      open[kept++] = k;
    }
    remaining = kept;
    counter(shifts, padded(distinct), counts);
    for (let at = 0; at < remaining; at++) {
      const k = open[at];
      if (counts[slots[at]] > first + k) upper[k] = shifts[slots[at]];
      else lower[k] = shifts[slots[at]];
    }
  }
  return upper.sort();
}

/** Brackets for eigenvalues `first` to `end` − 1, which all lie within ±bound. */
export function within(bound: number, first: number, end: number): Brackets {
  return { first, lower: new Float64Array(end - first).fill(-bound), upper: new Float64Array(end - first).fill(bound) };
}

/** Brackets round guesses, each `radius(guess)` > 0 wide on either side, or more where the counts say that it must be. */
export function around(
  counter: Counter,
  first: number,
  guesses: Float64Array,
  radius: (guess: number) => number,
): Brackets {
  const side = (sign: number): Float64Array => {
    const ends = guesses.map((guess) => guess + sign * radius(guess));
    // The reach grows until it is infinite at the latest, which bounds the loop.
    for (let open = [...ends.keys()], reach = 8; open.length > 0 && Number.isFinite(reach); reach *= 8) {
      const counts = countAt(
        counter,
        open.map((k) => ends[k]),
      );
      open = open.filter((k, at) => counts[at] > first + k !== sign > 0);
      for (const k of open) ends[k] = guesses[k] + sign * reach * radius(guesses[k]);
    }
    return ends;
  };
  return { first, lower: side(-1), upper: side(1) };
}
