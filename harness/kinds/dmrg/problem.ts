/** The ground state of one particle on a lattice, or of a spin chain. */
import type { ChainProblem } from "../../../matrices/families/family.js";
import type { ProductState } from "../../../src/core/product-state.js";
import type { SparseMatrix } from "../../../src/core/sparse.js";
import type { Answer, Problem } from "../problem.js";

export interface ParticleInput {
  readonly routine: "dmrg-particle";
  readonly hamiltonian: SparseMatrix;
  readonly sweeps: number;
}

export interface ChainInput {
  readonly routine: "dmrg-chain";
  /** With the tolerance of Lanczos. */
  readonly chain: ChainProblem & { readonly tolerance: number };
}

interface Energy {
  readonly energy: number;
  /** If the solver cares to: before the first sweep, and after each. */
  readonly energies?: Float64Array;
}

export interface ParticleAnswer extends Energy {
  readonly wavefunction: Float64Array;
}

export interface ChainAnswer extends Energy {
  readonly state: ProductState;
  /** ⟨Sᶻᵢ⟩ */
  readonly magnetisation: Float64Array;
  /** ⟨S⁺ᵢS⁻ⱼ⟩ at i + j·L. */
  readonly exchange: Float64Array;
  /** The most weight that one step of the last sweep discarded. */
  readonly truncationError: number;
}

declare module "../problem.js" {
  interface Kinds {
    dmrg: { problem: ParticleInput | ChainInput; answer: ParticleAnswer | ChainAnswer };
  }
}

export type DmrgProblem = Problem<"dmrg">;
export type DmrgAnswer = Answer<"dmrg">;
