/**
 * A block of spins at one end of the chain, in the basis that it keeps. Both ends use the same code, each counting
 * sites from its own end. With one more site, state i of the block and spin s of the site have the index i + s·m.
 */
import { identity, type Matrix, zeros } from "../../core/matrix.js";
import { adjoint, multiply } from "../../kernels/multiply.js";
import { type SiteOperator, SPIN } from "./spin.js";

/** Sᶻ and S⁺ of one site. S⁻ is the transpose of S⁺. */
export interface SpinOperators {
  readonly z: Matrix;
  readonly raise: Matrix;
}

export interface Block {
  readonly hamiltonian: Matrix;
  /** Of its last site and the one before, which are all that the couplings reach. */
  readonly spins: readonly SpinOperators[];
  /** Its states in terms of the block before it and its last site. */
  readonly basis: Matrix;
}

/** A block and one more site. Its spin operators are never formed, since those of the site only pick out halves. */
export interface Enlarged {
  readonly block: Block;
  readonly hamiltonian: Matrix;
}

export interface Couplings {
  readonly j1: number;
  readonly j2: number;
}

export const EMPTY_BLOCK: Block = { hamiltonian: zeros(1, 1, false), spins: [], basis: identity(1, false) };

/** to += factor · (a, or its transpose, on the block) ⊗ (an operator on the site) */
function addKronecker(
  to: Matrix,
  factor: number,
  a: Matrix,
  site: SiteOperator,
  isTransposed: boolean = false,
): Matrix {
  const m = a.rows;
  const [down, across] = isTransposed ? [m, 1] : [1, m];
  for (const [row, column, value] of site) {
    for (let j = 0; j < m; j++) {
      const at = row * m + (column * m + j) * 2 * m;
      for (let i = 0; i < m; i++) to.re[at + i] += factor * value * a.re[i * down + j * across];
    }
  }
  return to;
}

const kronecker = (a: Matrix, site: SiteOperator): Matrix =>
  addKronecker(zeros(2 * a.rows, 2 * a.rows, false), 1, a, site);

/** The site feels −field·Sᶻ. */
export function enlarge(block: Block, { j1, j2 }: Couplings, field: number): Enlarged {
  const hamiltonian = kronecker(block.hamiltonian, SPIN.one);
  addKronecker(hamiltonian, -field, identity(block.hamiltonian.rows, false), SPIN.z);
  for (const [distance, { z, raise }] of block.spins.entries()) {
    const coupling = distance === 0 ? j1 : j2;
    addKronecker(hamiltonian, coupling, z, SPIN.z);
    addKronecker(hamiltonian, coupling / 2, raise, SPIN["-"]);
    addKronecker(hamiltonian, coupling / 2, raise, SPIN["+"], true);
  }
  return { block, hamiltonian };
}

/** The block that keeps the states in the columns of `basis`. */
export function renormalize({ block, hamiltonian }: Enlarged, basis: Matrix, { j2 }: Couplings): Block {
  const projected = (a: Matrix): Matrix => multiply(adjoint(basis), multiply(a, basis));
  const one = identity(block.hamiltonian.rows, false);
  const own = { z: projected(kronecker(one, SPIN.z)), raise: projected(kronecker(one, SPIN["+"])) };
  const inner = block.spins
    .slice(0, j2 === 0 ? 0 : 1)
    .map(({ z, raise }) => ({ z: projected(kronecker(z, SPIN.one)), raise: projected(kronecker(raise, SPIN.one)) }));
  return { hamiltonian: projected(hamiltonian), spins: [own, ...inner], basis };
}
