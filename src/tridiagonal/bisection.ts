/**
 * Eigenvalues by bisection. The number of negative pivots of T − xI is the number of eigenvalues below x, so halving an
 * interval and counting at its middle tells which half holds which eigenvalues.
 */
import { TINY, ULP } from "../core/precision.js";
import type { Range } from "../core/range.js";
import { normalized, type Tridiagonal, tridiagonalNorm } from "../core/tridiagonal.js";
import { type Block, unreducedBlocks } from "./split.js";

/** Entries are below 2 after scaling, so dividing a square by a pivot of this size cannot overflow. */
const SMALLEST_PIVOT = 4 * TINY;

/** (lower, upper], with the number of eigenvalues up to each end. */
interface Interval {
  readonly lower: number;
  readonly upper: number;
  readonly below: number;
  readonly through: number;
}

type Count = (x: number) => number;

export interface BlockEigenvalue {
  readonly value: number;
  /** An index into the list of blocks. */
  readonly block: number;
}

function counter(d: Float64Array, squares: Float64Array, { start, end }: Block): Count {
  return (x) => {
    let [count, pivot] = [0, 1];
    for (let i = start; i < end; i++) {
      pivot = d[i] - x - squares[i] / pivot;
      if (Math.abs(pivot) < SMALLEST_PIVOT) pivot = pivot > 0 ? SMALLEST_PIVOT : -SMALLEST_PIVOT;
      if (pivot < 0) count++;
    }
    return count;
  };
}

/** Narrow intervals, ascending, that hold eigenvalues `start` to `end` − 1 of those counted, as far as `whole` does. */
function isolate(count: Count, whole: Interval, start: number, end: number): Interval[] {
  const found: Interval[] = [];
  const pending = [whole];
  for (let interval = pending.pop(); interval; interval = pending.pop()) {
    const { lower, upper, below, through } = interval;
    if (Math.max(below, start) >= Math.min(through, end)) continue;
    if (upper - lower > Math.max(ULP * Math.max(-lower, upper), SMALLEST_PIVOT)) {
      const middle = (lower + upper) / 2;
      const atMiddle = Math.min(Math.max(count(middle), below), through);
      pending.push({ ...interval, lower: middle, below: atMiddle }, { ...interval, upper: middle, through: atMiddle });
    } else found.push(interval);
  }
  return found;
}

/** The eigenvalues in `range`, ascending and to full relative accuracy where T determines them so. */
export function bisect(t: Tridiagonal, range: Range): { eigenvalues: BlockEigenvalue[]; blocks: Block[] } {
  const scaled = normalized(t);
  const { diagonal: d, offDiagonal: e, scale } = scaled;
  const blocks = unreducedBlocks(scaled);
  const squares = d.map((_, i) => (i > 0 ? e[i - 1] * e[i - 1] : 0));
  for (const { start } of blocks) squares[start] = 0;
  const counted = (count: Count, lower: number, upper: number): Interval => ({
    lower,
    upper,
    below: count(lower),
    through: count(upper),
  });

  const bound = 2 * tridiagonalNorm(scaled) + 1;
  let [lower, upper] = [-bound, bound];
  if (range.kind === "value")
    [lower, upper] = [Math.max(range.lower * scale, lower), Math.min(range.upper * scale, upper)];
  let [skip, keep] = [0, d.length];
  if (range.kind === "index") {
    if (range.start === range.end) return { eigenvalues: [], blocks };
    // An index range becomes a value range. Equal eigenvalues can leave it too many, which are dropped at the end.
    const count = counter(d, squares, { start: 0, end: d.length });
    const whole = counted(count, lower, upper);
    const [first] = isolate(count, whole, range.start, range.start + 1);
    const [last] = isolate(count, whole, range.end - 1, range.end);
    [lower, upper, skip, keep] = [first.lower, last.upper, range.start - first.below, range.end - range.start];
  }

  const eigenvalues = blocks.flatMap((rows, block) => {
    const count = counter(d, squares, rows);
    const whole = counted(count, lower, upper);
    if (rows.end - rows.start === 1)
      return whole.through > whole.below ? [{ value: t.diagonal[rows.start], block }] : [];
    return isolate(count, whole, 0, d.length).flatMap((narrow) =>
      Array.from({ length: narrow.through - narrow.below }, () => ({ value: narrow.upper / scale, block })),
    );
  });
  return { eigenvalues: eigenvalues.sort((a, b) => a.value - b.value).slice(skip, skip + keep), blocks };
}
