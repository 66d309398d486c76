import type { AnyMatrix } from "../../src/core/sparse.js";

export interface Draw {
  readonly n: number;
  /** Of the precision that the matrix will be rounded to. */
  readonly ulp: number;
  /** Uniform over [0, 1). */
  random(): number;
}

/** A kind of real symmetric matrix. */
export interface Family {
  readonly title: string;
  /** Any, if absent. */
  readonly order?: number;
  matrix(draw: Draw): AnyMatrix;
  /** The eigenvalues in closed form, in any order. It gets the same random numbers as `matrix`. */
  spectrum?(draw: Draw): Float64Array;
}
