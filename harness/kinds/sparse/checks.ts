import type { Precision } from "../../../src/core/precision.js";
import type { SparseMatrix } from "../../../src/core/sparse.js";
import { scaled } from "../../../src/core/vector.js";
import type { Eigenpairs } from "../../checks/decomposition.js";
import { columnsOf, sizeOf, unitSized, worstResidual } from "../../checks/few-pairs.js";
import { lanczos } from "../../checks/lanczos.js";
import { ratio } from "../../checks/ratio.js";
import { sturmEigenvalues } from "../../checks/sturm.js";

export const SPARSE_CHECKS = {
  "sparse-residual": {
    formula: "maxⱼ ‖Azⱼ − λⱼzⱼ‖₂ / (‖A‖ (tol + n ulp))",
    question: "Does each pair from an iterative solver satisfy its equation?",
  },
  tolerance: {
    formula: "max(0, maxⱼ ‖Azⱼ − λⱼzⱼ‖₂/‖A‖ − tol) / (n ulp)",
    question: "Did the solver meet the tolerance that it was given, but for rounding?",
  },
  "sparse-orthogonality": {
    formula: "‖I − ZᴴZ‖ / (n ulp)",
    question: "Are the few vectors from an iterative solver orthonormal?",
  },
  extreme: {
    formula: "max|λᵢ − σᵢ| / (1000 tol ‖A‖)",
    question: "Are these the eigenvalues at the end of the spectrum, with none skipped?",
  },
  copies: {
    formula: "max|λᵢ − σᵢ| / (1000 tol ‖A‖), where only copies of returned eigenvalues are missing",
    question: "Is a multiple eigenvalue returned as often as it occurs?",
  },
  "beyond-start": {
    formula: "max|λᵢ − σᵢ| / (1000 tol ‖A‖), where the start vector is orthogonal to what is missing",
    question: "Are the extreme eigenvalues found from a start vector that has no part along them?",
  },
} as const;

/** maxⱼ ‖Azⱼ − λⱼzⱼ‖₂ / (‖A‖ (tol + n ulp)): does each pair satisfy its equation? */
export function sparseResidual(a: SparseMatrix, pairs: Eigenpairs, tolerance: number, precision: Precision): number {
  return ratio(worstResidual(a, pairs), tolerance + a.order * precision.ulp, precision);
}

/** max(0, maxⱼ ‖Azⱼ − λⱼzⱼ‖₂/‖A‖ − tol) / (n ulp): was the tolerance met, but for rounding? */
export function toleranceExcess(a: SparseMatrix, pairs: Eigenpairs, tolerance: number, precision: Precision): number {
  return ratio(Math.max(worstResidual(a, pairs) - tolerance, 0), a.order * precision.ulp, precision);
}

/**
 * A sound Krylov method passes over an eigenvalue at distance δ from one that it returns with a chance of about tol/δ,
 * when its start is nearly orthogonal to that eigenvector. This factor keeps a false alarm to 1 in 50,000 even for the
 * worst δ.
 */
export const CHANCE_FACTOR = 1000;

/** shortfall / (1000 tol ‖A‖): are these the extreme eigenvalues, with none skipped? */
export function extremeness(shortfall: number, a: SparseMatrix, tolerance: number, precision: Precision): number {
  return ratio(shortfall / sizeOf(a), CHANCE_FACTOR * tolerance, precision);
}

const LANCZOS_STEPS = 300;

/**
 * How far beyond the innermost returned value the judge's own Lanczos iteration gets, orthogonally to the returned
 * vectors. Anything above 0 proves that an eigenvalue was skipped; 0 does not prove that none was.
 */
export function reachBeyond(matrix: SparseMatrix, { values, vectors }: Eigenpairs, end: 1 | -1): number {
  const { a, scale } = unitSized(matrix, end);
  const found = sturmEigenvalues(lanczos(a, { steps: LANCZOS_STEPS, avoiding: columnsOf(vectors) }).form);
  const innermost = Math.min(...scaled(values, scale));
  return found.length === 0 ? 0 : Math.max(found[found.length - 1] - innermost, 0) / Math.abs(scale);
}
