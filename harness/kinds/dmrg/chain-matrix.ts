/**
 * A chain as a matrix with a row for each spin, so that a hunt's edits and a finding's file serve for it too. The fields f
 * are the diagonal, and the other numbers lie beside its first four entries.
 */
import { entry, type Matrix, mirrorLower, zeros } from "../../../src/core/matrix.js";
import type { ChainModel } from "../../../src/core/spin-chain.js";

export const CHAIN_LAYOUT =
  "The diagonal holds the fields. Entries (2,1), (3,1), (4,1), (3,2) and (4,2) are J1, J2, h, J' and k";

const PLACES = [
  [1, 0],
  [2, 0],
  [3, 0],
  [2, 1],
  [3, 1],
] as const;

export function chainIn(matrix: Matrix): ChainModel {
  const length = matrix.rows;
  const [j1, j2, h, coupling, wavenumber] = PLACES.map(([i, j]) => (i < length ? entry(matrix, i, j).re : 0));
  const fields = Float64Array.from({ length }, (_, i) => entry(matrix, i, i).re);
  return { length, j1, j2, h, fields, meanField: coupling === 0 ? undefined : { coupling, wavenumber } };
}

export function matrixOfChain({ j1, j2, h, fields, meanField }: Omit<ChainModel, "length">): Matrix {
  const n = fields.length;
  const [a, numbers] = [zeros(n, n, false), [j1, j2, h, meanField?.coupling, meanField?.wavenumber]];
  for (const [i, field] of fields.entries()) a.re[i + i * n] = field;
  for (const [k, [i, j]] of PLACES.entries()) if (i < n) a.re[i + j * n] = numbers[k] ?? 0;
  mirrorLower(a);
  return a;
}
