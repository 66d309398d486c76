import { InputError } from "../core/errors.js";
import { PARTICLE_LIMITS } from "../dmrg/particle/limits.js";
import { type ParticleResult, type ParticleSweep, particleGroundState } from "../dmrg/particle/particle.js";
import type { CoordinateMatrix } from "./davidson-types.js";
import { requireKeys, whole } from "./options.js";
import { readSparseMatrix } from "./sparse-input.js";
import type { RealMatrix } from "./types.js";

export interface ParticleOptions {
  /** Each goes from the first site to the last and back. */
  readonly sweeps: number;
  readonly onSweep?: (sweep: ParticleSweep) => void;
}

/** The ground state of one particle whose Hamiltonian, on the sites of a lattice, is this real symmetric matrix. */
export function dmrgParticle(hamiltonian: CoordinateMatrix | RealMatrix, options: ParticleOptions): ParticleResult {
  requireKeys("options", options, ["sweeps", "onSweep"]);
  const sweeps = whole("sweeps", options.sweeps, 0, PARTICLE_LIMITS.sweeps);
  const h = readSparseMatrix(hamiltonian);
  if (h.im || h.order === 0) throw new InputError("the Hamiltonian must be real, and have a site at least");
  return particleGroundState(h, sweeps, options.onSweep);
}
