/** What a target is asked and what it answers. Both are plain data, so that they can cross to any process. */
import type { ChainProblem } from "../../matrices/families/family.js";
import type { CorrectorName } from "../../src/core/correctors.js";
import type { Matrix, Triangle } from "../../src/core/matrix.js";
import type { PrecisionLetter } from "../../src/core/precision.js";
import type { ProductState } from "../../src/core/product-state.js";
import type { Range } from "../../src/core/range.js";
import type { SparseMatrix } from "../../src/core/sparse.js";
import type { Tridiagonal } from "../../src/core/tridiagonal.js";
import type { Vector } from "../../src/core/vector.js";
import type { Family } from "./routines.js";

/** Householder vectors in one triangle of `matrix`, laid out as LAPACK lays them, and their factors. */
export interface Reflectors {
  readonly matrix: Matrix;
  readonly tau: Vector;
}

/** How a tridiagonal matrix falls apart into diagonal blocks. */
export interface Blocks {
  /** One past the last row of each block. */
  readonly ends: readonly number[];
  /** The block of each eigenvalue, from 0. */
  readonly ofValue: readonly number[];
}

/** How a Fortran routine is called, where more than one way is legal. None of it may change the answer by more than rounding. */
export interface Calling {
  /** Leading dimensions are larger than they need be. */
  readonly padded?: boolean;
  /** The workspace is the documented minimum, not what a query asks for. */
  readonly leastWorkspace?: boolean;
  /** ABSTOL is 0, which leaves it to the routine, and not twice the underflow threshold. */
  readonly defaultTolerance?: boolean;
}

/** What a sparse solver is asked. The basis, block, restarts and corrector are advice, which it may ignore. */
export interface SearchRequest {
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

/** A target must leave its problem unchanged. */
export interface Problem extends Calling {
  readonly routine: Family;
  readonly precision: PrecisionLetter;
  readonly order: number;
  /** Hermitian and whole, whatever the routine's storage. The routine is to read `triangle` of it. */
  readonly matrix?: Matrix;
  readonly triangle?: Triangle;
  /** For band storage: the matrix is zero beyond this many diagonals on either side. */
  readonly bandwidth?: number;
  readonly tridiagonal?: Tridiagonal;
  readonly sparse?: SparseMatrix;
  readonly search?: SearchRequest;
  /** Of one-particle DMRG, whose Hamiltonian is `sparse`. */
  readonly sweeps?: number;
  /** With the tolerance of Lanczos. */
  readonly chain?: ChainProblem & { readonly tolerance: number };
  readonly reflectors?: Reflectors;
  /** Eigenvectors, or a reduction's Q, are wanted. */
  readonly vectors?: boolean;
  /** The eigenvectors are wanted multiplied by this permutation matrix (COMPZ = V). */
  readonly basis?: Matrix;
  /** All eigenvalues if absent. */
  readonly range?: Range;
  /** The eigenvalues are wanted block by block (ORDER = B). */
  readonly byBlock?: boolean;
  /** For inverse iteration: the eigenvalues, block by block. */
  readonly values?: Float64Array;
  readonly blocks?: Blocks;
  /** The matrix is near overflow or underflow. */
  readonly isExtreme?: boolean;
  /** For a target that lets it be chosen. */
  readonly blockSize?: number;
  /** This Fortran argument is to be given an illegal value, and the answer is only `info`. */
  readonly illegal?: string;
}

/** The ground state of a spin chain. */
export interface Spins {
  readonly state: ProductState;
  /** ⟨Sᶻᵢ⟩ */
  readonly magnetisation: Float64Array;
  /** ⟨S⁺ᵢS⁻ⱼ⟩ at i + j·L. */
  readonly exchange: Float64Array;
  /** The most weight that one step of the last sweep discarded. */
  readonly truncationError: number;
}

export interface Answer {
  readonly info?: number;
  /** For each vector, rows from 0 outside which it is zero. */
  readonly supports?: readonly (readonly [start: number, end: number])[];
  /** In the order that the routine documents. */
  readonly values?: Float64Array;
  /** One column for each value. */
  readonly vectors?: Matrix;
  readonly tridiagonal?: Tridiagonal;
  readonly reflectors?: Reflectors;
  readonly unitary?: Matrix;
  readonly blocks?: Blocks;
  readonly energy?: number;
  readonly wavefunction?: Float64Array;
  readonly spins?: Spins;
  /** From DMRG, if it cares to: before the first sweep, and after each. */
  readonly energies?: Float64Array;
  /** From a sparse solver, if it cares to: the residual of the pair at hand after so many products. */
  readonly history?: readonly (readonly [products: number, residual: number])[];
}

export interface Solution extends Answer {
  /** Time in the routine itself. */
  readonly seconds: number;
}

/** A field that the catalogue promises for the routine at hand. */
export function given<Holder, Key extends keyof Holder & string>(holder: Holder, key: Key): NonNullable<Holder[Key]> {
  const value = holder[key];
  if (value === undefined || value === null) throw new TypeError(`${key} is missing`);
  return value;
}
