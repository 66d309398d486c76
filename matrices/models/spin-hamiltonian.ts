/** A short spin chain as a matrix of order 2ᴸ. Bit i of a state's index is set when spin i is down. */
import { type SparseMatrix, sparseByRows } from "../../src/core/sparse.js";
import type { ChainModel } from "../../src/core/spin-chain.js";
import { cos } from "../../src/kernels/portable-math.js";

export const spinOf = (state: number, site: number): number => 0.5 - ((state >> site) & 1);

/** With these interstitial spins; by default, those of the first sweep. */
export function spinHamiltonian(chain: ChainModel, interstitial?: readonly number[]): SparseMatrix {
  const { length, j1, j2, h, meanField: { coupling, wavenumber } = { coupling: 0, wavenumber: 0 } } = chain;
  const s = (i: number): number => (i < 0 ? 0 : (interstitial?.[i] ?? cos(wavenumber * (i + 0.5)) / 2));
  const fields = chain.fields.map((field, i) => field + h - coupling * (s(i - 1) + s(i)));
  return sparseByRows(1 << length, false, (state, put) => {
    const row = [[state, -fields.reduce((sum, field, i) => sum + field * spinOf(state, i), 0)]];
    for (const [distance, j] of [j1, j2].entries()) {
      for (let i = 0, k = distance + 1; j !== 0 && k < length; i++, k++) {
        row[0][1] += j * spinOf(state, i) * spinOf(state, k);
        if (spinOf(state, i) !== spinOf(state, k)) row.push([state ^ (1 << i) ^ (1 << k), j / 2]);
      }
    }
    for (const [column, value] of row.sort(([a], [b]) => a - b)) put(column, value);
  });
}
