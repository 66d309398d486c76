/**
 * The problems on which a sound DMRG reaches the ground state to rounding. Elsewhere it may creep or settle in another
 * state through no fault of its own, so these throw `NotRunnable`.
 */
import type { ChainProblem } from "../../../matrices/families/family.js";
import { type SparseMatrix, sparseNorm, toCoordinates } from "../../../src/core/sparse.js";
import { worstResidual } from "../../checks/few-pairs.js";
import { lanczos } from "../../checks/lanczos.js";
import { sturmEigenvalues } from "../../checks/sturm.js";
import { NotRunnable } from "../errors.js";
import { fieldsOnInterstitials, type GroundState, STEPS } from "./exact-diagonalisation.js";

/** Of ‖H‖. A sweep gains about this share of a particle's error several times over, and there are 400. */
const PARTICLE_GAP = 0.02;
/** Of ‖H‖. Lanczos stops when its vector stands still, which it may do beside an eigenvalue that is closer. */
const CHAIN_GAP = 1e-3;
/** A block with no weight has no state to keep. */
const LEAST_AMPLITUDE = 1e-8;
/** Nothing says that a DMRG program scales its Hamiltonian. */
const LARGEST_NORM = 1024;

function demand(holds: boolean, what: string): void {
  if (!holds) throw new NotRunnable(`DMRG is sure to converge only ${what}`);
}

export function requireOrdinarySize(hamiltonian: SparseMatrix): void {
  const norm = sparseNorm(hamiltonian);
  demand(norm >= 1 / LARGEST_NORM && norm <= LARGEST_NORM, "on a Hamiltonian of ordinary size");
}

function requireGap({ hamiltonian, energy, vector }: GroundState, share: number): void {
  const column = { rows: vector.length, columns: 1, re: vector, im: null };
  const [next] = sturmEigenvalues(lanczos(hamiltonian, { steps: STEPS, avoiding: [column], seed: "next" }).form);
  // The judge's own steps must have been enough as well.
  const isKnown = worstResidual(hamiltonian, { values: Float64Array.of(energy), vectors: column }) < 1e-10;
  demand(isKnown && next - energy >= share * sparseNorm(hamiltonian), "to a ground state that is clear of the next");
}

/** With no negative hopping the sweeps keep the amplitudes positive, and the ground state is the only such eigenstate. */
export function requireSoundLattice(ground: GroundState): void {
  const { rows, columns, values } = toCoordinates(ground.hamiltonian);
  demand(
    values.every((value, k) => value <= 0 || rows[k] === columns[k]),
    "if no hopping is negative",
  );
  demand(
    ground.vector.every((amplitude) => Math.abs(amplitude) >= LEAST_AMPLITUDE),
    "if the particle reaches every site",
  );
  requireGap(ground, PARTICLE_GAP);
}

/** With so many states no block loses any weight. */
export const allStates = (length: number): number => 2 ** (length >> 1);

/** `grounds` are those of the sweeps' Hamiltonians. Each but the last sets the next one's mean field. */
export function requireSoundChain({ model, states }: ChainProblem, grounds: readonly GroundState[]): void {
  for (const ground of grounds) requireGap(ground, CHAIN_GAP);
  const isClear = ({ hamiltonian, vector }: GroundState): boolean =>
    states >= allStates(model.length) &&
    fieldsOnInterstitials(model, vector).every((field) => Math.abs(field) > 1e-6 * sparseNorm(hamiltonian));
  demand(grounds.slice(0, -1).every(isClear), "if no small error can turn a spin of the mean field");
}
