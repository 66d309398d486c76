/** The interstitial spins sᵢ, between sites i and i + 1, through which the neighbouring chains are felt. */
import type { MeanField } from "../../core/spin-chain.js";

export function densityWave(length: number, { wavenumber }: MeanField): Float64Array {
  return Float64Array.from({ length }, (_, i) => Math.cos(wavenumber * (i + 0.5)) / 2);
}

/** Each points along the field that it feels, from h and from the magnetisation of the two sites beside it. */
export function alignedSpins(magnetisation: readonly number[], h: number, { coupling }: MeanField): Float64Array {
  return Float64Array.from(magnetisation, (m, i) =>
    h / 2 - coupling * (m + (magnetisation[i + 1] ?? 0)) > 0 ? 0.5 : -0.5,
  );
}

/** bᵢ = −J′(sᵢ₋₁ + sᵢ) */
export function fieldsOf(spins: Float64Array, { coupling }: MeanField): Float64Array {
  return spins.map((spin, i) => -coupling * ((spins[i - 1] ?? 0) + spin));
}
