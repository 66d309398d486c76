/** `eigencheck/solvers`: symmetric and Hermitian eigensolvers for Node and browsers. */

export { davidson } from "./api/davidson.js";
export type {
  CoordinateMatrix,
  CorrectorFunction,
  DavidsonOptions,
  DavidsonResult,
  DavidsonStep,
} from "./api/davidson-types.js";
export { type ChainOptions, type ChainResult, dmrgChain, type SpinChain } from "./api/dmrg-chain.js";
export { dmrgParticle, type ParticleOptions } from "./api/dmrg-particle.js";
export { eigh, eighTridiagonal } from "./api/eigh.js";
export type {
  ComplexMatrix,
  ComplexVector,
  EigenvalueRange,
  EighOptions,
  EighResult,
  RealMatrix,
  TridiagonalOptions,
  TridiagonalResult,
} from "./api/types.js";
export type { CorrectorName } from "./core/correctors.js";
export { ConvergenceError, InputError } from "./core/errors.js";
export type { SpinName } from "./core/spin-chain.js";
export type { MatrixFree } from "./davidson/operator.js";
export type { ChainSweep } from "./dmrg/chain/chain.js";
export type { ParticleResult, ParticleSweep } from "./dmrg/particle/particle.js";
export type { Method } from "./drivers/tridiagonal.js";
