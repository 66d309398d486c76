/** The judge's own ground states, and what it reads from a returned state. It shares no code with the DMRG solvers. */
import { spinHamiltonian, spinOf } from "../../../matrices/models/spin-hamiltonian.js";
import { tridiagonalForm } from "../../../matrices/tridiagonal-form.js";
import { identity, type Matrix } from "../../../src/core/matrix.js";
import { PRECISIONS, ULP } from "../../../src/core/precision.js";
import type { ProductState } from "../../../src/core/product-state.js";
import { type SparseMatrix, sparseNorm } from "../../../src/core/sparse.js";
import type { ChainModel } from "../../../src/core/spin-chain.js";
import { addMultiple, norm2, rescale, zeroVector } from "../../../src/core/vector.js";
import { adjoint, multiply } from "../../../src/kernels/multiply.js";
import { lanczos } from "../../checks/lanczos.js";
import { sturmEigenvalues } from "../../checks/sturm.js";

export interface GroundState {
  readonly hamiltonian: SparseMatrix;
  readonly energy: number;
  readonly vector: Float64Array;
}

/** The suite's problems converge in half as many. */
const STEPS = 160;

export function groundState(hamiltonian: SparseMatrix): GroundState {
  const { form, basis } = lanczos(hamiltonian, { steps: STEPS, keepsBasis: true });
  const [energy] = sturmEigenvalues(form);
  // Inverse iteration from just below the spectrum, where elimination needs no pivoting.
  const { diagonal, offDiagonal } = form;
  const pivots = diagonal.map((entry) => entry - energy + 64 * ULP * sparseNorm(hamiltonian));
  for (let i = 1; i < pivots.length; i++) pivots[i] -= (offDiagonal[i - 1] * offDiagonal[i - 1]) / pivots[i - 1];
  const y = diagonal.map((_, i) => Number(i === 0));
  for (let round = 0; round < 3; round++) {
    for (let i = 1; i < y.length; i++) y[i] -= (offDiagonal[i - 1] * y[i - 1]) / pivots[i - 1];
    for (let i = y.length - 1; i >= 0; i--) y[i] = (y[i] - (offDiagonal[i] ?? 0) * (y[i + 1] ?? 0)) / pivots[i];
  }
  const vector = zeroVector(hamiltonian.order, false);
  for (const [k, column] of basis.entries()) addMultiple(vector, { re: y[k], im: 0 }, column);
  rescale(vector, 1 / norm2(vector));
  return { hamiltonian, energy, vector: vector.re };
}

export function magnetisationOf(vector: Float64Array, length: number): Float64Array {
  return Float64Array.from({ length }, (_, i) => vector.reduce((sum, x, state) => sum + x * x * spinOf(state, i), 0));
}

/** ⟨S⁺ᵢS⁻ⱼ⟩ at i + j·L. */
export function exchangeOf(vector: Float64Array, length: number): Float64Array {
  return Float64Array.from({ length: length * length }, (_, at) => {
    const [raised, lowered] = [1 << (at % length), 1 << Math.floor(at / length)];
    return vector.reduce((sum, x, state) => {
      const between = state | lowered;
      return state & lowered || !(between & raised) ? sum : sum + x * vector[between ^ raised];
    }, 0);
  });
}

/** The ground state of the Hamiltonian that the last of so many sweeps has. */
export function chainGroundState(chain: ChainModel, sweeps: number): GroundState {
  let found = groundState(spinHamiltonian(chain));
  for (let sweep = 1; chain.meanField && sweep < sweeps; sweep++) {
    const { coupling } = chain.meanField;
    const m = [...magnetisationOf(found.vector, chain.length), 0];
    const spins = m.slice(1).map((next, i) => (chain.h / 2 > coupling * (m[i] + next) ? 0.5 : -0.5));
    found = groundState(spinHamiltonian(chain, spins));
  }
  return found;
}

/** The weight that a state has beyond its `states` heaviest Schmidt vectors, summed over the cuts of the chain. */
export function weightBeyond(vector: Float64Array, length: number, states: number): number {
  let sum = 0;
  for (let cut = 1; cut < length; cut++) {
    const psi = { rows: 1 << cut, columns: 1 << (length - cut), re: vector, im: null };
    if (Math.min(psi.rows, psi.columns) <= states) continue;
    const density = psi.rows < psi.columns ? multiply(psi, adjoint(psi)) : multiply(adjoint(psi), psi);
    const weights = sturmEigenvalues(tridiagonalForm(density, PRECISIONS.d));
    sum += weights.subarray(0, weights.length - states).reduce((total, weight) => total + Math.max(weight, 0), 0);
  }
  return sum;
}

/** The rows of `b` below those of `a`. */
export function stacked(a: Matrix, b: Matrix): Matrix {
  const re = new Float64Array(2 * a.re.length);
  for (let j = 0; j < a.columns; j++) {
    for (const [k, part] of [a, b].entries())
      re.set(part.re.subarray(j * a.rows, (j + 1) * a.rows), (2 * j + k) * a.rows);
  }
  return { rows: 2 * a.rows, columns: a.columns, re, im: null };
}

/** All 2ᴸ amplitudes. */
export function amplitudesOf({ sites }: ProductState): Float64Array {
  return sites.reduce((sofar, [up, down]) => stacked(multiply(sofar, up), multiply(sofar, down)), identity(1, false))
    .re;
}
