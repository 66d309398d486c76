/**
 * Checks on a ground state from DMRG. n is the order of the Hamiltonian, and w the weight that the exact state has beyond
 * the m states of a block. The judge finds w itself, so a solver cannot widen its own bounds.
 */
import { transposed } from "../../../src/core/matrix.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import type { ProductState } from "../../../src/core/product-state.js";
import { sparseNorm } from "../../../src/core/sparse.js";
import { maxAbs, norm2 } from "../../../src/core/vector.js";
import { columnOrthogonality, worstResidual } from "../../checks/few-pairs.js";
import { ratio } from "../../checks/ratio.js";
import { type GroundState, stacked } from "./exact-diagonalisation.js";

export const DMRG_CHECKS = {
  "ground-energy": {
    formula: "|E − E₀| / (‖H‖ (n ulp + w))",
    question: "Is it the ground energy E₀, as nearly as the m states of a block allow?",
  },
  variational: {
    formula: "max(0, E₀ − E) / (‖H‖ n ulp)",
    question: "Is the energy no lower than any state's can be?",
  },
  variance: {
    formula: "‖Hψ − Eψ‖₂² / (‖H‖² (n ulp + w))",
    question: "Is the returned state an eigenstate of that energy?",
  },
  normalisation: {
    formula: "|‖ψ‖₂ − 1| / (n ulp)",
    question: "Has the returned state length 1?",
  },
  "kept-bases": {
    formula: "max ‖I − UᵀU‖ / (rows · ulp)",
    question: "Are the states that each block keeps orthonormal?",
  },
  observables: {
    formula: "max|o − ⟨ψ|O|ψ⟩| / (n ulp)",
    question: "Are the reported expectation values those of the returned state?",
  },
  truncation: {
    formula: "(the reported truncation error) / (n ulp + w)",
    question: "Was no more weight cut than had to be?",
  },
} as const;

const { d } = PRECISIONS;

export interface Exact extends GroundState {
  readonly w: number;
}

const rounding = ({ hamiltonian }: Exact): number => hamiltonian.order * d.ulp;

/** |E − E₀| / (‖H‖ (n ulp + w)): is it the ground energy? */
export function energyError(energy: number, exact: Exact): number {
  return ratio(Math.abs(energy - exact.energy) / sparseNorm(exact.hamiltonian), rounding(exact) + exact.w, d);
}

/** max(0, E₀ − E) / (‖H‖ n ulp): no state has a lower energy than the ground state, however many are cut. */
export function belowGround(energy: number, exact: Exact): number {
  return ratio(Math.max(exact.energy - energy, 0) / sparseNorm(exact.hamiltonian), rounding(exact), d);
}

/** ‖Hψ − Eψ‖₂² / (‖H‖² (n ulp + w)): is ψ an eigenstate of that energy? */
export function variance(energy: number, psi: Float64Array, exact: Exact): number {
  const vectors = { rows: psi.length, columns: 1, re: psi, im: null };
  const residual = worstResidual(exact.hamiltonian, { values: Float64Array.of(energy), vectors });
  return ratio(residual * residual, rounding(exact) + exact.w, d);
}

/** |‖ψ‖₂ − 1| / (n ulp) */
export function normError(psi: Float64Array): number {
  return ratio(Math.abs(norm2({ re: psi, im: null }) - 1), psi.length * d.ulp, d);
}

/** max ‖I − UᵀU‖ / (rows · ulp) over the kept bases U of both blocks. */
export function keptOrthogonality({ sites, center }: ProductState): number {
  const ratios = Float64Array.from(sites, ([up, down], i) => {
    if (i === center) return 0;
    const u = i < center ? stacked(up, down) : stacked(transposed(up), transposed(down));
    return columnOrthogonality(u, d);
  });
  return maxAbs(ratios);
}

/** max|o − ⟨ψ|O|ψ⟩| / (n ulp): are the reported values those of the returned state? */
export function observableError(reported: Float64Array, measured: Float64Array, exact: Exact): number {
  return ratio(maxAbs(measured.map((value, k) => value - reported[k])), rounding(exact), d);
}

/** |reported truncation error| / (n ulp + w): was no more cut than had to be? */
export function truncationExcess(reported: number, exact: Exact): number {
  return ratio(Math.abs(reported), rounding(exact) + exact.w, d);
}
