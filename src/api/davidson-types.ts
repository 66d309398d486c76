/** The types of `davidson`. */
import type { CorrectorName } from "../core/correctors.js";
import type { MatrixFree } from "../davidson/operator.js";
import type { ComplexMatrix, RealMatrix } from "./types.js";

/** Entry k is `values[k]`, in row `rows[k]` and column `columns[k]`, from 0. */
export interface CoordinateMatrix {
  readonly order: number;
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly imaginary?: ArrayLike<number>;
  /** Take this half and ignore the other. Without it, both must be listed. */
  readonly triangle?: "lower" | "upper";
}

export type DavidsonMatrix = CoordinateMatrix | MatrixFree | RealMatrix | ComplexMatrix;

/** About (A − value·I)⁻¹x, at any length. x is the Ritz pair's residual, or now and then its vector. */
export type CorrectorFunction = (
  x: Float64Array,
  pair: { readonly value: number; readonly vector: Float64Array },
) => ArrayLike<number>;

export interface DavidsonStep {
  readonly matvecs: number;
  readonly restarts: number;
  /** How many pairs are locked. */
  readonly locked: number;
  readonly block: number;
  /** One for each vector of the active basis, from the wanted end inwards. */
  readonly ritzValues: Float64Array;
  /** Of the first of those. */
  readonly residual: number;
  /** What follows: the basis grows, is restarted, or gives up its first pair to the locked ones. */
  readonly event: "step" | "restart" | "lock";
}

export interface DavidsonOptions {
  /** p for the p rightmost pairs and −p for the p leftmost; 1 by default. */
  readonly eigenpairs?: number;
  /** The most vectors in the basis, besides the locked ones; 40 by default. */
  readonly basis?: number;
  /** How many Ritz pairs are corrected at each step, to begin with; 1 by default. */
  readonly block?: number;
  /** 100 by default. */
  readonly maxRestarts?: number;
  /** A pair is accepted when ‖Ax − λx‖ ≤ tolerance·anorm; 1e-7 by default. */
  readonly tolerance?: number;
  /** 1 by default. 0 stands for max(ulp^⅔, |λ|). */
  readonly anorm?: number;
  /** "diagonal" by default, or "none" for an operator without a diagonal. */
  readonly corrector?: CorrectorName | CorrectorFunction;
  /** Real vectors to start from, in place of random ones. */
  readonly start?: readonly ArrayLike<number>[];
  /** One such vector, as the harness gives it to a port. `start` goes before it. */
  readonly guess?: ArrayLike<number>;
  /** True by default: end with a search from a random vector, so that no eigenvalue is skipped. */
  readonly confirm?: boolean;
  readonly onStep?: (step: DavidsonStep) => void;
}

export interface DavidsonResult<Vector = Float64Array> {
  /** Every pair that was asked for is here. */
  readonly converged: boolean;
  /** Those that converged, ascending. */
  readonly values: Float64Array;
  readonly vectors: Vector[];
  /** ‖Ax − λx‖ of each. */
  readonly residuals: Float64Array;
  /** The best approximations to the others. */
  readonly unconverged: readonly { readonly value: number; readonly residual: number; readonly vector: Vector }[];
  /** Why not all converged. */
  readonly reason?: string;
  /** As it was applied. */
  readonly tolerance: number;
  readonly matvecs: number;
  readonly restarts: number;
}
