/** The matrices that have names, beside LAPACK's numbered types. A seed gives the same bits on every machine. */
import seedrandom from "seedrandom";
import { inPrecision, type Matrix } from "../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { type AnyMatrix, toDense } from "../../src/core/sparse.js";
import type { Seed } from "../lapack/seed.js";
import type { Draw, Family } from "./family.js";
import { HARD_FAMILIES } from "./hard.js";
import { MODELS } from "./models.js";

const rows = { ...HARD_FAMILIES, ...MODELS };

export type FamilyName = keyof typeof rows;
export const MATRIX_FAMILIES: Readonly<Record<FamilyName, Family>> = rows;
export const HARD_NAMES = Object.keys(HARD_FAMILIES) as FamilyName[];
export const MODEL_NAMES = Object.keys(MODELS) as FamilyName[];
export const FAMILY_NAMES = [...HARD_NAMES, ...MODEL_NAMES];

export interface FamilyRecipe {
  readonly precision: PrecisionLetter;
  readonly family: FamilyName;
  readonly order: number;
  readonly seed: Seed;
}

function drawOf({ precision, family, order, seed }: FamilyRecipe): Draw {
  return { n: order, ulp: PRECISIONS[precision].ulp, random: seedrandom(`${family}/${seed.join(",")}`) };
}

/** Real, and not yet rounded to the precision. */
export function familyMatrix(recipe: FamilyRecipe): AnyMatrix {
  return MATRIX_FAMILIES[recipe.family].matrix(drawOf(recipe));
}

/** The eigenvalues, ascending, if they are known in closed form. */
export function knownSpectrum(recipe: FamilyRecipe): Float64Array | undefined {
  return MATRIX_FAMILIES[recipe.family].spectrum?.(drawOf(recipe)).sort();
}

/**
 * DADᴴ for a diagonal D of random powers of i. It is complex, has the same spectrum, and costs no rounding, so what makes
 * the family hard is still there.
 */
function withPhases({ rows: n, re }: Matrix, { family, seed }: FamilyRecipe): Matrix {
  const random = seedrandom(`phases/${family}/${seed.join(",")}`);
  const turns = Array.from({ length: n }, () => Math.floor(4 * random()));
  const part = (factors: readonly number[]): Float64Array =>
    re.map((value, at) => value * factors[(4 + turns[at % n] - turns[Math.floor(at / n)]) % 4] + 0);
  return { rows: n, columns: n, re: part([1, 0, -1, 0]), im: part([0, 1, 0, -1]) };
}

/** The matrix as a solver of this precision gets it. */
export function generateFamily(recipe: FamilyRecipe): Matrix {
  const precision = PRECISIONS[recipe.precision];
  const real = toDense(familyMatrix(recipe));
  return inPrecision(precision.complex ? withPhases(real, recipe) : real, precision);
}
