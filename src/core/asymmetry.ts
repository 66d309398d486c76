import { entry, type Matrix } from "./matrix.js";
import { ULP } from "./precision.js";
import { type Complex, hypot } from "./scalar.js";
import { largestPart } from "./vector.js";

/** Asymmetry up to this many ulp of the largest entry is what computing a product such as BᴴB leaves behind. */
const ROUNDING = 64;

const shown = ({ re, im }: Complex): string => (im === 0 ? `${re}` : `${re}${im < 0 ? "" : "+"}${im}i`);

export interface Asymmetry {
  readonly isRounding: boolean;
  /** Names the pair of entries that differs most. */
  readonly complaint: string;
}

/** Null for an exactly Hermitian matrix. `place` says how the user would write a position that is counted from 0. */
export function asymmetryOf(matrix: Matrix, place: (i: number, j: number) => string): Asymmetry | null {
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
  const other = i === j ? "must be real" : `${place(j, i)} is ${shown(entry(matrix, j, i))}`;
  return {
    isRounding: gap <= ROUNDING * ULP * largestPart(matrix),
    complaint: `not ${im ? "Hermitian" : "symmetric"}: entry ${place(i, j)} is ${shown(entry(matrix, i, j))} but ${other}`,
  };
}
