/** A few eigenpairs at one end of the spectrum of a sparse matrix. */
import type { CorrectorName } from "../../../src/core/correctors.js";
import type { SparseMatrix } from "../../../src/core/sparse.js";
import type { Eigenpairs } from "../../checks/decomposition.js";
import type { Answer, Problem } from "../problem.js";

/** A start vector is the outermost eigenvector at the wanted end or at the far one, or is orthogonal to the former. */
export const STARTS = ["wanted", "far", "orthogonal"] as const;
export type Start = (typeof STARTS)[number];

/** The basis, block, restarts, corrector and guess are advice, which it may ignore. */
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
  /** A real vector to start from. */
  readonly guess?: Float64Array;
}

declare module "../problem.js" {
  interface Kinds {
    sparse: {
      problem: {
        readonly routine: "davidson";
        readonly matrix: SparseMatrix;
        readonly search: SearchRequest;
        /** What the guess is. The solver is not told. */
        readonly start?: Start;
      };
      answer: Eigenpairs & {
        /** If the solver cares to: the residual of the pair at hand after so many products. */
        readonly history?: readonly (readonly [products: number, residual: number])[];
      };
    };
  }
}

export type SparseProblem = Problem<"sparse">;
export type SparseAnswer = Answer<"sparse">;
