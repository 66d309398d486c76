/** The ground state of one particle on a lattice, by DMRG with one state to a block. */
import { InputError } from "../../core/errors.js";
import { ULP } from "../../core/precision.js";
import { unitScale } from "../../core/scalar.js";
import { type SparseMatrix, scaledSparse, sparseNorm } from "../../core/sparse.js";
import { dot, maxAbs, norm2, scaled } from "../../core/vector.js";
import { reachFrom } from "./blocks.js";
import { excessOfReach } from "./limits.js";
import { stateBelow } from "./lower-state.js";
import { Sweeper } from "./sweeper.js";

export interface ParticleSweep {
  /** 0 is the warm-up. */
  readonly sweep: number;
  readonly energy: number;
  /** Valid during the call. It costs as much as a sweep. */
  wavefunction(): Float64Array;
}

export interface ParticleResult {
  readonly energy: number;
  /** Of length 1, and with its largest amplitude positive. */
  readonly wavefunction: Float64Array;
  /** It is proved that the ground energy is no more than `accuracy` lower. */
  readonly converged: boolean;
  readonly accuracy: number;
  /** After the warm-up, and after each sweep. */
  readonly energies: Float64Array;
}

const asVector = (re: Float64Array): { re: Float64Array; im: null } => ({ re, im: null });

function normalized(x: Float64Array): Float64Array {
  const largest = maxAbs(x);
  return scaled(x, (x.includes(largest) ? 1 : -1) / norm2(asVector(x))).map((value) => value + 0);
}

/** H is real. */
export function particleGroundState(
  hamiltonian: SparseMatrix,
  sweeps: number,
  onSweep?: (sweep: ParticleSweep) => void,
): ParticleResult {
  const excess = excessOfReach(reachFrom(hamiltonian, false), reachFrom(hamiltonian, true), sweeps);
  if (excess) throw new InputError(excess);
  const scale = unitScale(maxAbs(hamiltonian.re));
  const h = scaledSparse(hamiltonian, scale);
  // 10⁻⁸ for a Hamiltonian of ordinary size, but relative for a small one and clear of rounding for a large one.
  const accuracy = Math.max(1e-8 * Math.min(scale, sparseNorm(h) || 1), 1000 * ULP * sparseNorm(h));
  if (h.order === 1) {
    const [energy = 0] = hamiltonian.re;
    const energies = new Float64Array(sweeps + 1).fill(energy);
    return { energy, wavefunction: Float64Array.of(1), converged: true, accuracy: accuracy / scale, energies };
  }

  const sweeper = new Sweeper(h);
  const wavefunction = (): Float64Array => normalized(sweeper.wavefunction());
  const energies = new Float64Array(sweeps + 1);
  for (let sweep = 0, nextLook = 1; sweep <= sweeps; sweep++) {
    energies[sweep] = sweep === 0 ? sweeper.warmUp() : sweeper.sweep();
    onSweep?.({ sweep, energy: energies[sweep] / scale, wavefunction });
    if (sweep < nextLook || sweep === sweeps || energies[sweep - 1] - energies[sweep] > accuracy) continue;
    // The sweeps have stalled. If they are in the wrong well, or the wrong piece of a lattice that falls apart, no step
    // can carry the particle out, so they go on from a state in a better one.
    const lower = stateBelow(h, energies[sweep] - accuracy);
    const isElsewhere = lower && Math.abs(dot(asVector(normalized(lower)), asVector(wavefunction())).re) < 0.5;
    if (isElsewhere) sweeper.startFrom(lower);
    else nextLook = lower ? 2 * sweep : Number.POSITIVE_INFINITY;
  }
  return {
    energy: energies[sweeps] / scale,
    wavefunction: wavefunction(),
    converged: !stateBelow(h, energies[sweeps] - accuracy),
    accuracy: accuracy / scale,
    energies: scaled(energies, 1 / scale),
  };
}
