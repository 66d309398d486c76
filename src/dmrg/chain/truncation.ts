/**
 * Which states a block keeps: the heaviest eigenstates of its reduced density matrix ρ, which has a tile for each sector.
 * Room that is left goes to the block's states of lowest energy, which another sector or a new field may need. The
 * eigenvectors of ρ − εH give both at once.
 */
import { fullStorage } from "../../core/hermitian.js";
import { type Matrix, zeros } from "../../core/matrix.js";
import { ULP } from "../../core/precision.js";
import { withScratch } from "../../kernels/arena.js";
import { columns, lengthOf } from "../../kernels/columns.js";
import { adjoint, multiply } from "../../kernels/multiply.js";
import { addProduct } from "../../kernels/operations.js";
import { columnOf, newPanel, type Panel, toMatrix, toPanel } from "../../kernels/panel.js";
import { reduceOneStage } from "../../reduce/one-stage.js";
import { qrEigenpairs } from "../../tridiagonal/implicit-qr.js";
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

/**
 * The QR algorithm would resolve the many tiny weights far below the rounding that is in ρ anyway. With this added to
 * each, it stops at that rounding, in half the time.
 */
const PEDESTAL = 1 / 32;
/** The tiles are small, and narrow panels waste least on them. */
const PANEL_WIDTH = 8;

/** In ascending order. The vectors last until the innermost `withScratch` returns. */
function eigenpairs(rho: Matrix): { values: Float64Array; vectors: Panel } {
  const options = { blockSize: PANEL_WIDTH, vectors: true, scale: 1 };
  const { tridiagonal, backTransform } = reduceOneStage(fullStorage(rho, "lower"), options);
  const found = qrEigenpairs({ ...tridiagonal, diagonal: tridiagonal.diagonal.map((entry) => entry + PEDESTAL) });
  const vectors = toPanel(found.vectors);
  backTransform(vectors);
  return { values: found.values.map((value) => value - PEDESTAL), vectors };
}

/** The weight of ψ on the vectors. It is measured, since their eigenvalues hold εH too. */
function weightOn(vectors: Panel, psi: Matrix): number {
  const amplitudes = newPanel(psi.columns, vectors.columns, false);
  addProduct(amplitudes, 1, "AᴴB", toPanel(psi), vectors);
  let sum = 0;
  for (let j = 0; j < vectors.columns; j++) {
    const weight = lengthOf(columnOf(amplitudes, j)) ** 2;
    if (weight > NOISE / 10) sum += weight;
  }
  return sum;
}

/** For the enlarged block along the rows of ψ, which has that Hamiltonian. Each sector's heaviest state comes first. */
export function truncate(psi: Tiled, hamiltonian: Tiled, most: number): { basis: Tiled; discarded: number } {
  const density = psi.map(({ row, matrix }) => ({ row, column: row, matrix: multiply(matrix, adjoint(matrix)) }));
  // H is counted from its mean, which grows with the block.
  const offset = ENERGY_SHARE * overlap(density, hamiltonian);
  return withScratch(() => {
    const spectra = hamiltonian.map(({ row: sector, matrix: h }) => {
      const rho = tileAt(density, sector, sector) ?? zeros(h.rows, h.rows, false);
      addAt(rho, 0, 0, -ENERGY_SHARE, h);
      return { sector, ...eigenpairs(rho) };
    });
    const ranked = spectra
      .flatMap(({ sector, values }) => [...values].map((value) => ({ sector, weight: value + offset })))
      .sort((a, b) => b.weight - a.weight);
    const kept = ranked.slice(0, statesToKeep(new Float64Array(ranked.map(({ weight }) => weight)), most));

    let discarded = 0;
    const basis = spectra.flatMap(({ sector, vectors }) => {
      const heaviest = kept.filter((state) => state.sector === sector).map((_, k) => vectors.columns - 1 - k);
      const amplitudes = psi.find(({ row }) => row === sector);
      if (amplitudes) discarded += weightOn(columns(vectors, 0, vectors.columns - heaviest.length), amplitudes.matrix);
      return heaviest.length > 0 ? [{ row: sector, column: sector, matrix: toMatrix(vectors, heaviest) }] : [];
    });
    return { basis, discarded };
  });
}
