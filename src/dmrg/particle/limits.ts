/** How large a lattice may be. That depends only on which sites are joined, so it is known before H is built. */
import { borderStarts } from "./blocks.js";

const MOST_SWEEPS = 1_000_000;
/** Summed over the cuts of the lattice: the sites on the border, which are stored, and their squares, which are time. */
const MOST_BORDER = 5e7;
const MOST_SQUARES = 5e10;
const MOST_STEPS = 1e10;

/** Why a lattice with these reaches from its two ends is too large, or too large for so many sweeps. Null if it is not. */
export function excessOfReach(fromRight: Int32Array, fromLeft: Int32Array, sweeps: number): string | null {
  const [order, starts] = [fromRight.length, borderStarts(fromRight)];
  const squares = starts.reduce((sum, start, k) => sum + (start - (starts[k - 1] ?? 0)) ** 2, 0);
  const border = Math.max(starts[order + 1], borderStarts(fromLeft)[order + 1]);
  if (border > MOST_BORDER || squares > MOST_SQUARES) {
    const width = Math.ceil(border / order);
    return `the lattice is too large: it has ${order} sites, and is ${width} wide at the average cut. Choose a shorter or a narrower one`;
  }
  return border * sweeps > MOST_STEPS
    ? `${sweeps} sweeps are too many for this lattice: the most is ${Math.floor(MOST_STEPS / border)}`
    : null;
}

/** The same from its bonds, of which one without hopping joins nothing. */
function excessOf(
  order: number,
  hops: Iterable<readonly [from: number, to: number, amplitude: number]>,
  sweeps: number,
): string | null {
  const fromLeft = new Int32Array(order).map((_, k) => k);
  const [fromRight, last] = [fromLeft.slice(), order - 1];
  for (const [from, to, amplitude] of hops) {
    if (amplitude === 0) continue;
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    fromLeft[low] = Math.max(fromLeft[low], high);
    fromRight[last - high] = Math.max(fromRight[last - high], last - low);
  }
  return excessOfReach(fromRight, fromLeft, sweeps);
}

export const PARTICLE_LIMITS = { sweeps: MOST_SWEEPS, excessOf };
