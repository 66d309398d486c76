import { asymmetryOf } from "../../src/core/asymmetry.js";
import { InputError } from "../../src/core/errors.js";
import { type Matrix, mirrorLower } from "../../src/core/matrix.js";

/** A matrix from a file, with what the user should know about how it was taken. */
export interface LoadedMatrix {
  readonly matrix: Matrix;
  readonly note?: string;
}

/** Makes `matrix` exactly Hermitian if it is so up to rounding, and otherwise names the pair that differs most. */
export function requireHermitian(matrix: Matrix, place: string): LoadedMatrix {
  const asymmetry = asymmetryOf(matrix, (i, j) => `(${i + 1},${j + 1})`);
  if (!asymmetry) return { matrix };
  if (!asymmetry.isRounding) throw new InputError(`${place}: ${asymmetry.complaint}`);
  mirrorLower(matrix);
  return {
    matrix,
    note: `${place}: ${matrix.im ? "Hermitian" : "symmetric"} only up to rounding; its lower triangle is used`,
  };
}
