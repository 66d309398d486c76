import { InputError } from "../../src/core/errors.js";
import { entry, type Matrix, mirrorLower } from "../../src/core/matrix.js";
import { ULP } from "../../src/core/precision.js";
import { type Complex, hypot } from "../../src/core/scalar.js";
import { largestPart } from "../../src/core/vector.js";

/** A matrix from a file, with what the user should know about how it was taken. */
export interface LoadedMatrix {
  readonly matrix: Matrix;
  readonly note?: string;
}

/** Asymmetry up to this many ulp of the largest entry is what computing a product such as BᴴB leaves behind. */
const ROUNDING = 64;

const shown = ({ re, im }: Complex): string => (im === 0 ? `${re}` : `${re}${im < 0 ? "" : "+"}${im}i`);

/** Makes `matrix` exactly Hermitian if it is so up to rounding, and otherwise names the pair that differs most. */
export function requireHermitian(matrix: Matrix, place: string): LoadedMatrix {
  let worst = { gap: 0, i: 0, j: 0 };
  for (let j = 0; j < matrix.rows; j++) {
    for (let i = j; i < matrix.rows; i++) {
      const [below, above] = [entry(matrix, i, j), entry(matrix, j, i)];
      const gap = hypot(below.re - above.re, below.im + above.im);
      if (gap > worst.gap) worst = { gap, i, j };
    }
  }
  if (worst.gap === 0) return { matrix };

  const { gap, i, j } = worst;
  const property = matrix.im ? "Hermitian" : "symmetric";
  if (gap > ROUNDING * ULP * largestPart(matrix)) {
    const other = i === j ? "must be real" : `(${j + 1},${i + 1}) is ${shown(entry(matrix, j, i))}`;
    throw new InputError(
      `${place}: not ${property}: entry (${i + 1},${j + 1}) is ${shown(entry(matrix, i, j))} but ${other}`,
    );
  }
  mirrorLower(matrix);
  return { matrix, note: `${place}: ${property} only up to rounding; its lower triangle is used` };
}
