/**
 * A start for Lanczos where there is no prediction. From random numbers it needs hundreds of iterations, so these are
 * spent on a superblock that has only the heavier states of each block. Its ground state lacks little.
 */
import { zeros } from "../../core/matrix.js";
import type { Enlarged } from "./block.js";
import { joinSpins } from "./site.js";
import { type Attempt, lowestState, type SectorState, type Superblock } from "./superblock.js";
import { product, projected, type Tiled, transpose } from "./tiles.js";

/** With fewer states in a block, an iteration's time is mostly overhead. */
const FEWEST_STATES = 40;
/** Each level has this share of the states of the one above, and so about a tenth of its work. */
const SHARE = 0.45;
/** The states that are left out change the vector by about this much anyway. */
const COARSE_TOLERANCE = 1e-5;

const statesOf = ({ block }: Enlarged): number => [...block.sizes.values()].reduce((sum, size) => sum + size, 0);

/** The first states of each sector, which are the heaviest, and their columns in the enlarged block. */
function coarsened({ block, hamiltonian }: Enlarged): { enlarged: Enlarged; columns: Tiled } {
  const sizes = new Map(Array.from(block.sizes, ([sector, size]) => [sector, Math.ceil(SHARE * size)]));
  const chosen = Array.from(sizes, ([sector, size]) => {
    const matrix = zeros(block.sizes.get(sector) ?? 0, size, false);
    for (let j = 0; j < size; j++) matrix.re[j * (matrix.rows + 1)] = 1;
    return { row: sector, column: sector, matrix };
  });
  // The site's spin is the same in the row and in the column.
  const withSpin = (spin: number): Tiled =>
    transpose(joinSpins(spin === 0 ? [transpose(chosen)] : [[], transpose(chosen)], sizes));
  const columns = joinSpins([withSpin(0), withSpin(1)], block.sizes);
  const spins = block.spins
    .slice(0, 1)
    .map(({ z, lower }) => ({ z: projected(z, chosen), lower: projected(lower, chosen) }));
  return { enlarged: { block: { sizes, spins }, hamiltonian: projected(hamiltonian, columns) }, columns };
}

/** Finds the lowest state of a sector without a guess. */
export type SectorSolver = (sector: number, attempt: Attempt) => SectorState;

export function coarseToFine(superblock: Superblock): SectorSolver {
  if (Math.min(statesOf(superblock.left), statesOf(superblock.right)) < FEWEST_STATES)
    return (sector, attempt) => lowestState(superblock, sector, [], attempt);
  const [left, right] = [coarsened(superblock.left), coarsened(superblock.right)];
  const solveCoarse = coarseToFine({ ...superblock, left: left.enlarged, right: right.enlarged });
  return (sector, attempt) => {
    const { psi } = solveCoarse(sector, { ...attempt, tolerance: Math.max(attempt.tolerance, COARSE_TOLERANCE) });
    const guess = product("ABᴴ", product("AB", left.columns, psi), right.columns);
    return lowestState(superblock, sector, guess, attempt);
  };
}
