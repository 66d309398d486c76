/**
 * Which states a block keeps: the heaviest eigenstates of its reduced density matrix ρ, which has a tile for each sector.
 * Room that is left goes to the block's states of lowest energy, which another sector or a new field may need. The
 * eigenvectors of ρ − εH give both at once.
 */
import { type Matrix, selectColumns, zeros } from "../../core/matrix.js";
import { ULP } from "../../core/precision.js";
import { allEigenpairs } from "../../drivers/hermitian.js";
import { adjoint, multiply } from "../../kernels/multiply.js";
import { addAt, overlap, type Tiled, tileAt } from "./tiles.js";

/** Weights that differ by less than this share belong to one multiplet. Cutting it would break a symmetry. */
const DEGENERATE = 1e-4;
/** Smaller weights are rounding, and form no multiplets. */
const NOISE = 1e-14;
/** ε. Just above the rounding in ρ, so that H orders the states of no weight and hardly moves the others. */
const ENERGY_SHARE = 16 * ULP;

/** At most `most` of the descending weights, unless the first multiplet alone is larger. */
export function statesToKeep(weights: Float64Array, most: number): number {
  const cutsMultiplet = (kept: number): boolean =>
    weights[kept - 1] > NOISE && weights[kept - 1] - weights[kept] <= DEGENERATE * weights[kept - 1];
  let kept = Math.min(most, weights.length);
  while (kept > 0 && cutsMultiplet(kept)) kept--;
  if (kept > 0) return kept;
  while (kept === 0 || cutsMultiplet(kept)) kept++;
  return kept;
}

const lastColumns = (a: Matrix, count: number): Matrix =>
  selectColumns(
    a,
    Array.from({ length: count }, (_, k) => a.columns - 1 - k),
  );

/** The weight of ψ on the first `count` of the vectors. It is measured, since their eigenvalues hold εH too. */
function weightOn(vectors: Matrix, count: number, psi: Matrix): number {
  const { re, rows } = multiply(adjoint(psi), {
    ...vectors,
    columns: count,
    re: vectors.re.subarray(0, count * psi.rows),
  });
  let sum = 0;
  for (let j = 0; j < count; j++) {
    let weight = 0;
    for (let i = j * rows; i < (j + 1) * rows; i++) weight += re[i] * re[i];
    if (weight > NOISE / 10) sum += weight;
  }
  return sum;
}

/** For the enlarged block along the rows of ψ, which has that Hamiltonian. */
export function truncate(psi: Tiled, hamiltonian: Tiled, most: number): { basis: Tiled; discarded: number } {
  const density = psi.map(({ row, matrix }) => ({ row, column: row, matrix: multiply(matrix, adjoint(matrix)) }));
  // H is counted from its mean, which grows with the block.
  const offset = ENERGY_SHARE * overlap(density, hamiltonian);
  const spectra = hamiltonian.map(({ row: sector, matrix: h }) => {
    const rho = tileAt(density, sector, sector) ?? zeros(h.rows, h.rows, false);
    addAt(rho, 0, 0, -ENERGY_SHARE, h);
    return { sector, ...allEigenpairs(rho) };
  });
  const ranked = spectra
    .flatMap(({ sector, values }) => Array.from(values, (value) => ({ sector, weight: value + offset })))
    .sort((a, b) => b.weight - a.weight);
  const kept = ranked.slice(0, statesToKeep(new Float64Array(ranked.map(({ weight }) => weight)), most));

  let discarded = 0;
  const basis = spectra.flatMap(({ sector, vectors }) => {
    const count = kept.filter((state) => state.sector === sector).length;
    const amplitudes = psi.find(({ row }) => row === sector);
    if (amplitudes) discarded += weightOn(vectors, vectors.columns - count, amplitudes.matrix);
    return count > 0 ? [{ row: sector, column: sector, matrix: lastColumns(vectors, count) }] : [];
  });
  return { basis, discarded };
}
