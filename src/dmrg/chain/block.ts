/**
 * A block of spins at one end of the chain, in the basis that it keeps. Both ends use the same code, each counting
 * sites from its own end. Every kept state has a definite Sᶻ, so all the operators are tiled.
 */
import { transposed, zeros } from "../../core/matrix.js";
import { carried, enlargedSizes, spanOf, splitBySpin } from "./site.js";
import { SPIN } from "./spin.js";
import { addAt, projected, type Sizes, type Tiled, tileAt } from "./tiles.js";

/** Sᶻ and S⁻ of one site. S⁺ is the transpose of S⁻. */
export interface SpinOperators {
  readonly z: Tiled;
  readonly lower: Tiled;
}

export interface Block {
  readonly sizes: Sizes;
  readonly hamiltonian: Tiled;
  /** Of its last site and the one before, which are all that the couplings reach. */
  readonly spins: readonly SpinOperators[];
  /** Its states in terms of the block before it and its last site. */
  readonly basis: Tiled;
}

/** A block and one more site. Its spin operators are never formed, since those of the site only pick out rows. */
export interface Enlarged {
  readonly block: Pick<Block, "sizes" | "spins">;
  /** Every sector has its tile. */
  readonly hamiltonian: Tiled;
}

export interface Couplings {
  readonly j1: number;
  readonly j2: number;
}

export const EMPTY_BLOCK: Block = { sizes: new Map([[0, 1]]), hamiltonian: [], spins: [], basis: [] };

/** The site feels −field·Sᶻ. */
export function enlarge(block: Block, { j1, j2 }: Couplings, field: number): Enlarged {
  const hamiltonian = Array.from(enlargedSizes(block.sizes), ([sector, size]) => {
    const matrix = zeros(size, size, false);
    for (const [spin, , sz] of SPIN.z) {
      const { first, count } = spanOf(block.sizes, sector, spin);
      const addOnBlock = (factor: number, operator: Tiled): void => {
        const tile = tileAt(operator, sector - spin, sector - spin);
        if (tile) addAt(matrix, first, first, factor, tile);
      };
      addOnBlock(1, block.hamiltonian);
      for (const [distance, { z }] of block.spins.entries()) addOnBlock((distance === 0 ? j1 : j2) * sz, z);
      for (let i = first; i < first + count; i++) matrix.re[i * (size + 1)] -= field * sz;
    }
    for (const [distance, { lower }] of block.spins.entries()) {
      const [flip, coupling] = [tileAt(lower, sector, sector - 1), distance === 0 ? j1 : j2];
      if (!flip) continue;
      addAt(matrix, 0, flip.rows, coupling / 2, flip);
      addAt(matrix, flip.rows, 0, coupling / 2, transposed(flip));
    }
    return { row: sector, column: sector, matrix };
  });
  return { block, hamiltonian };
}

/** The block that keeps the states in the columns of `basis`. */
export function renormalize({ block, hamiltonian }: Enlarged, basis: Tiled, { j2 }: Couplings): Block {
  const site = splitBySpin(basis, block.sizes);
  const own = { z: carried(null, site, SPIN.z), lower: carried(null, site, SPIN["-"]) };
  const inner = block.spins
    .slice(0, j2 === 0 ? 0 : 1)
    .map(({ z, lower }) => ({ z: carried(z, site, SPIN.one), lower: carried(lower, site, SPIN.one) }));
  return {
    sizes: new Map(basis.map(({ column, matrix }) => [column, matrix.columns])),
    hamiltonian: projected(hamiltonian, basis),
    spins: [own, ...inner],
    basis,
  };
}
