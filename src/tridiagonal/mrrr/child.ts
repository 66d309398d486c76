/** A new representation for a cluster, shifted to one of its ends so that the relative gaps within it are wide. */
import { ULP } from "../../core/precision.js";
import { shiftedPivots, withPivots } from "./representation.js";
import { type Node, refined } from "./root.js";

/** Pivots within this many times the norm are always accepted: an ulp of each is then a few ulp of the norm. */
const SAFE_GROWTH = 8;

/** Beyond this a candidate has no digits right, and its transforms could overflow. */
const HOPELESS_GROWTH = 1 / ULP;

/** How many shifts are tried at each end, from a few ulp outside the cluster to a quarter of the way across a gap. */
const TRIES = 4;

/** The size of the pivots where the cluster's eigenvectors are not small, which is where their errors count. */
function growth(pivots: Float64Array, envelope: Float64Array): number {
  let [weighted, largest] = [0, 0];
  for (let i = 0; i < pivots.length; i++) {
    weighted = Math.max(weighted, Math.abs(pivots[i]) * envelope[i]);
    largest = Math.max(largest, Math.abs(pivots[i]));
  }
  return largest < HOPELESS_GROWTH ? weighted : Number.POSITIVE_INFINITY;
}

export interface Surroundings {
  /** The distances from the cluster to the next eigenvalues. */
  readonly gaps: readonly [below: number, above: number];
  /** Roughly the size of the cluster's eigenvectors in each row. */
  readonly envelope: Float64Array;
  readonly norm: number;
}

/** The cluster in the representation with the least growth among those tried, or null if all are hopeless. */
export function childOf({ representation, first, values }: Node, { gaps, envelope, norm }: Surroundings): Node | null {
  const ends = [values[0], values[values.length - 1]];
  const size = Math.max(-ends[0], ends[1]);
  const spacing = (ends[1] - ends[0]) / (values.length - 1);
  let best: { growth: number; shift: number; pivots: Float64Array } | undefined;
  for (let attempt = 0; attempt < TRIES && !(best && best.growth <= SAFE_GROWTH * norm); attempt++) {
    for (const [side, sign] of [-1, 1].entries()) {
      const distance = 4 * ULP * size * (attempt + 1) + (Math.min(spacing, gaps[side] / 4) * attempt) / (TRIES - 1);
      const shift = ends[side] + sign * distance;
      const pivots = shiftedPivots(representation, shift);
      const candidate = { growth: growth(pivots, envelope), shift, pivots };
      if (candidate.growth < (best?.growth ?? Number.POSITIVE_INFINITY)) best = candidate;
    }
  }
  if (!best) return null;
  const { pivots, shift } = best;
  const guesses = values.map((value) => value - shift);
  return refined(withPivots(pivots, representation.ld), first, guesses, () => 4 * ULP * size);
}
