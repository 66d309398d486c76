import type { Matrix } from "./matrix.js";

/**
 * A real matrix product state of spins ½. Each site has a matrix for up and one for down, and the amplitude of a
 * configuration is the product of the sites' matrices, from the first to the last.
 */
export interface ProductState {
  readonly sites: readonly (readonly [up: Matrix, down: Matrix])[];
  /** The sites before this one have Σ AᵀA = I, and those after it Σ AAᵀ = I: they are the kept bases. */
  readonly center: number;
}
