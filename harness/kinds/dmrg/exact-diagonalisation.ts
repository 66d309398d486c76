/** The judge's own ground states, and what it reads from a returned state. It shares no code with the DMRG solvers. */
import { spinHamiltonian, spinOf } from "../../../matrices/models/spin-hamiltonian.js";
import { tridiagonalForm } from "../../../matrices/tridiagonal-form.js";
import { identity, type Matrix } from "../../../src/core/matrix.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import type { ProductState } from "../../../src/core/product-state.js";
import type { SparseMatrix } from "../../../src/core/sparse.js";
import type { ChainModel } from "../../../src/core/spin-chain.js";
import { adjoint, multiply } from "../../../src/kernels/multiply.js";
import { lowestPair } from "../../checks/lanczos.js";
import { sturmEigenvalues } from "../../checks/sturm.js";

export interface GroundState {
  readonly hamiltonian: SparseMatrix;
  readonly energy: number;
  readonly vector: Float64Array;
}

/** The suite's problems converge in half as many. */
export const STEPS = 160;

export function groundState(hamiltonian: SparseMatrix): GroundState {
  const { value: energy, vector } = lowestPair(hamiltonian, STEPS);
  return { hamiltonian, energy, vector };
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

/** What each interstitial spin feels in this state, and turns along. */
export function fieldsOnInterstitials({ length, h, meanField }: ChainModel, vector: Float64Array): number[] {
  const m = [...magnetisationOf(vector, length), 0];
  return m.slice(1).map((next, i) => h / 2 - (meanField?.coupling ?? 0) * (m[i] + next));
}

/** The ground state of each sweep's Hamiltonian. Without a mean field there is only one. */
export function chainGroundStates(chain: ChainModel, sweeps: number): GroundState[] {
  const found = [groundState(spinHamiltonian(chain))];
  for (let sweep = 1; chain.meanField && sweep < sweeps; sweep++) {
    const spins = fieldsOnInterstitials(chain, found[sweep - 1].vector).map((field) => (field > 0 ? 0.5 : -0.5));
    found.push(groundState(spinHamiltonian(chain, spins)));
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
