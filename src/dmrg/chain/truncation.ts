/** Which states a block keeps: the heaviest eigenstates of its reduced density matrix. */
import { type Matrix, selectColumns } from "../../core/matrix.js";
import { allEigenpairs } from "../../drivers/hermitian.js";
import { adjoint, multiply } from "../../kernels/multiply.js";

/** Weights that differ by less than this share belong to one multiplet. Cutting it would break a symmetry. */
const DEGENERATE = 1e-4;
/** Smaller weights are rounding, and form no multiplets. */
const NOISE = 1e-14;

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

/** For the block along the rows of ψ. States of no weight are kept while there is room, since a new field may need them. */
export function truncate(psi: Matrix, most: number): { basis: Matrix; discarded: number } {
  const { values, vectors } = allEigenpairs(multiply(psi, adjoint(psi)));
  const weights = values.toReversed();
  const kept = statesToKeep(weights, most);
  return {
    basis: selectColumns(
      vectors,
      Array.from({ length: kept }, (_, k) => weights.length - 1 - k),
    ),
    discarded: weights.subarray(kept).reduce((sum, weight) => sum + (weight > NOISE / 10 ? weight : 0), 0),
  };
}
