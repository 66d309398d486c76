/** One triangle of a Hermitian matrix, in any of LAPACK's three layouts. Nothing outside that triangle is read. */
import type { Matrix, Triangle } from "./matrix.js";
import type { Vector } from "./vector.js";

export interface Hermitian extends Vector {
  readonly order: number;
  /** How many diagonals below the main one can be nonzero. */
  readonly bandwidth: number;
  readonly triangle: Triangle;
  /** Where entry (i, j) of the stored triangle is. */
  indexOf(i: number, j: number): number;
}

export function fullStorage({ rows: order, re, im }: Matrix, triangle: Triangle): Hermitian {
  return { re, im, order, bandwidth: Math.max(order - 1, 0), triangle, indexOf: (i, j) => i + j * order };
}

/** The triangle alone, column after column. */
export function packedStorage({ re, im }: Vector, order: number, triangle: Triangle): Hermitian {
  const indexOf: Hermitian["indexOf"] =
    triangle === "upper" ? (i, j) => i + (j * (j + 1)) / 2 : (i, j) => i + j * order - (j * (j + 1)) / 2;
  return { re, im, order, bandwidth: Math.max(order - 1, 0), triangle, indexOf };
}

/** `bandwidth` + 1 cells for each column, of which the diagonal takes the first (lower) or the last (upper). */
export function bandStorage({ re, im }: Vector, order: number, bandwidth: number, triangle: Triangle): Hermitian {
  const diagonal = triangle === "upper" ? bandwidth : 0;
  const indexOf = (i: number, j: number): number => diagonal + i - j + j * (bandwidth + 1);
  return { re, im, order, bandwidth: Math.min(bandwidth, Math.max(order - 1, 0)), triangle, indexOf };
}

/** Visits the lower triangle within the band, whichever is stored. The diagonal's imaginary part is taken as zero. */
export function forEachLower(a: Hermitian, visit: (i: number, j: number, re: number, im: number) => void): void {
  const { order, bandwidth, re, im, indexOf } = a;
  const upper = a.triangle === "upper";
  for (let j = 0; j < order; j++) {
    for (let i = j, last = Math.min(j + bandwidth, order - 1); i <= last; i++) {
      const at = upper ? indexOf(j, i) : indexOf(i, j);
      visit(i, j, re[at], im && i > j ? (upper ? -im[at] : im[at]) : 0);
    }
  }
}

/** The largest real or imaginary part, in absolute value. NaN if there is one. */
export function largestEntry(a: Hermitian): number {
  let largest = 0;
  forEachLower(a, (_i, _j, re, im) => {
    largest = Math.max(largest, Math.abs(re), Math.abs(im));
  });
  return largest;
}
