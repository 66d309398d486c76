/** What the author of a port writes. This file imports no code, so that an adapter loads fast, and in a browser too. */
import type { PrecisionLetter } from "../../../src/core/precision.js";

export interface Conventions {
  /** How a matrix is passed: as an array of rows (the default), or row after row in one `Float64Array`. */
  readonly layout?: "nested" | "flat";
  /** Whether each row of the result's `vectors` is an eigenvector (the default), or each column. */
  readonly vectors?: "rows" | "columns";
  /** Of the eigenvalues. By default ascending, or as LAPACK's routine of that name has them. */
  readonly order?: "ascending" | "descending" | "any";
  /** False if the eigenvectors may have any length. */
  readonly normalized?: boolean;
  /** False for a solver of general matrices, whose eigenvectors need not be orthogonal. */
  readonly orthogonal?: boolean;
  /** The relative error that its docs promise, where that is more than rounding: one number, or one for each precision. */
  readonly accuracy?: number | Readonly<Partial<Record<PrecisionLetter, number>>>;
  /** The only orders of matrix that it takes, such as [2, 3]. */
  readonly orders?: readonly number[];
  /** Of the routines that are named without a precision letter; d alone by default. */
  readonly precisions?: readonly PrecisionLetter[];
  /** True if it takes a matrix of order 0. */
  readonly empty?: boolean;
  /** Whether it takes matrices near overflow and underflow. By default a driver with a LAPACK name does, and `eigh` not. */
  readonly extremeScales?: boolean;
}

export type Numbers = ArrayLike<number>;
/** Rows of numbers, or all of them row after row. */
export type Table = ArrayLike<Numbers> | Numbers;
export interface ComplexOf<Part> {
  readonly re: Part;
  readonly im: Part;
}

export interface Decomposition {
  readonly values: Numbers;
  /** Needed only if they were asked for. */
  readonly vectors?: Table | ComplexOf<Table> | ArrayLike<ComplexOf<Numbers>>;
}

type Real<Own extends Conventions> = Own["layout"] extends "flat" ? Float64Array : number[][];
type Letters<Own extends Conventions> = Own["precisions"] extends readonly (infer Letter)[] ? Letter : "d";

/** `{ re, im }` in the precisions c and z. */
export type MatrixFor<Own extends Conventions> =
  | (Extract<Letters<Own>, "s" | "d"> extends never ? never : Real<Own>)
  | (Extract<Letters<Own>, "c" | "z"> extends never ? never : ComplexOf<Real<Own>>);

export interface EighCall {
  readonly vectors: boolean;
}

/** What any routine is told as its third argument. */
export interface CallContext {
  readonly routine: string;
  readonly precision: PrecisionLetter;
  readonly order: number;
}

export interface TargetDefinition<Own extends Conventions = Conventions> {
  readonly name?: string;
  readonly version?: string;
  readonly conventions?: Own;
  eigh?(matrix: MatrixFor<Own>, options: EighCall, context: CallContext): Decomposition | Promise<Decomposition>;
  /** Any routine of the catalogue, by its name. docs/ports.md has their arguments and results. */
  readonly [routine: string]: unknown;
}

/** Gives an adapter its types. */
export function defineTarget<const Own extends Conventions = Record<never, never>>(
  definition: TargetDefinition<Own>,
): TargetDefinition<Own> {
  return definition;
}
