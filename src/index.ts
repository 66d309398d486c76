/** `eigencheck/solvers`: symmetric and Hermitian eigensolvers for Node and browsers. */

export { davidson } from "./api/davidson.js";
export type {
  CoordinateMatrix,
  CorrectorFunction,
  DavidsonOptions,
  DavidsonResult,
  DavidsonStep,
} from "./api/davidson-types.js";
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
export type { MatrixFree } from "./davidson/operator.js";
export type { Method } from "./drivers/tridiagonal.js";
