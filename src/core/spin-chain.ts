/** An open spin-½ chain: H = J₁ Σ Sᵢ·Sᵢ₊₁ + J₂ Σ Sᵢ·Sᵢ₊₂ − Σ (h + fᵢ + bᵢ) Sᶻᵢ, where b is the mean field. */

export interface MeanField {
  /** J′ */
  readonly coupling: number;
  /** k of the spin density wave that the interstitial spins start as. */
  readonly wavenumber: number;
}

export interface ChainModel {
  readonly length: number;
  readonly j1: number;
  readonly j2: number;
  readonly h: number;
  /** f, one for each site. */
  readonly fields: Float64Array;
  readonly meanField?: MeanField;
}

/** In the order of their numbers in an input file. */
export const SPIN_NAMES = ["x", "z", "y", "+", "-"] as const;
export type SpinName = (typeof SPIN_NAMES)[number];
