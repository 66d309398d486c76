/** A few eigenpairs at one end of the spectrum of a sparse matrix. */
import type { CorrectorName } from "../../../src/core/correctors.js";
import type { SparseMatrix } from "../../../src/core/sparse.js";
import type { Eigenpairs } from "../../checks/decomposition.js";
import type { Answer, Problem } from "../problem.js";

/** The basis, block, restarts and corrector are advice, which it may ignore. */
interface SearchRequest {
  /** p for the p rightmost, −p for the p leftmost. */
  readonly eigenpairs: number;
  /** Each pair is to have ‖Ax − λx‖ ≤ tolerance·anorm. */
  readonly tolerance: number;
  readonly anorm: number;
  readonly basis: number;
  readonly block: number;
  readonly maxRestarts: number;
  readonly corrector: CorrectorName;
}

declare module "../problem.js" {
  interface Kinds {
    sparse: {
      problem: { readonly routine: "davidson"; readonly matrix: SparseMatrix; readonly search: SearchRequest };
      answer: Eigenpairs & {
        /** If the solver cares to: the residual of the pair at hand after so many products. */
        readonly history?: readonly (readonly [products: number, residual: number])[];
      };
    };
  }
}

export type SparseProblem = Problem<"sparse">;
export type SparseAnswer = Answer<"sparse">;
