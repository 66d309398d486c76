import { entry, type Matrix } from "./matrix.js";
import { ULP } from "./precision.js";
import { type Complex, hypot } from "./scalar.js";
import { largestPart, type Vector } from "./vector.js";

/** Asymmetry up to this many ulp of the largest entry is what computing a product such as BᴴB leaves behind. */
const ROUNDING = 64;

const shown = ({ re, im }: Complex): string => (im === 0 ? `${re}` : `${re}${im < 0 ? "" : "+"}${im}i`);

/** How the user would write a position that is counted from 0. */
export type Place = (i: number, j: number) => string;

/** Entry (i, j) of the lower triangle and its mirror image. */
interface Pair {
  readonly i: number;
  readonly j: number;
  readonly below: Complex;
  readonly above: Complex;
}

/** The pair of entries that differs most. */
export interface Asymmetry extends Pair {
  /** The difference, over the largest entry. */
  readonly relative: number;
  /** Rounding in binary64 explains it. */
  readonly isRounding: boolean;
  readonly complaint: string;
}

export function describeAsymmetry({ i, j, below, above }: Pair, entries: Vector, place: Place): Asymmetry {
  const relative = hypot(below.re - above.re, below.im + above.im) / largestPart(entries);
  const other = i === j ? "must be real" : `${place(j, i)} is ${shown(above)}`;
  const complaint = `not ${entries.im ? "Hermitian" : "symmetric"}: entry ${place(i, j)} is ${shown(below)} but ${other}`;
  return { i, j, below, above, relative, isRounding: isRoundingIn(relative, ULP), complaint };
}

export const isRoundingIn = (relative: number, ulp: number): boolean => relative <= ROUNDING * ulp;

/** Null for an exactly Hermitian matrix. */
export function asymmetryOf(matrix: Matrix, place: Place): Asymmetry | null {
  const { rows: n, re, im } = matrix;
  let worst = { gap: 0, i: 0, j: 0 };
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const gap = hypot(re[i + j * n] - re[j + i * n], im ? im[i + j * n] + im[j + i * n] : 0);
      if (gap > worst.gap) worst = { gap, i, j };
    }
  }
  const { gap, i, j } = worst;
  if (gap === 0) return null;
  return describeAsymmetry({ i, j, below: entry(matrix, i, j), above: entry(matrix, j, i) }, matrix, place);
}
