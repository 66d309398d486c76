/** `eigencheck/solvers`: symmetric and Hermitian eigensolvers for Node and browsers. */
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
export { ConvergenceError, InputError } from "./core/errors.js";
export type { Method } from "./drivers/tridiagonal.js";
