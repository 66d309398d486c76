/** `eigencheck/matrices`: the test matrices and the file readers, in the forms that `eigencheck/solvers` takes. */
import { InputError } from "../src/core/errors.js";
import { MAX_ORDER, toRows } from "../src/core/matrix.js";
import { isPrecisionLetter, type PrecisionLetter } from "../src/core/precision.js";
import { type Coordinates, toCoordinates, toDense, toSparse } from "../src/core/sparse.js";
import { FAMILY_NAMES, type FamilyName, generateFamily, MATRIX_FAMILIES } from "./families/families.js";
import { readMatrixFile } from "./formats/read.js";
import { FORMATS, type Reading } from "./formats/reading.js";
import { generateMatrix } from "./lapack/generate.js";
import { parseSeed, type Seed } from "./lapack/seed.js";
import { TYPE_NUMBERS } from "./lapack/types.js";

export type { Coordinates } from "../src/core/sparse.js";
export type { Reading } from "./formats/reading.js";

export type Rows = number[][];
export type ComplexRows = { re: Rows; im: Rows };

export interface MatrixRequest<Letter extends PrecisionLetter = PrecisionLetter> {
  /** One of `MATRIX_TYPES`. */
  readonly type: number | FamilyName;
  readonly size: number;
  /** d by default. */
  readonly precision?: Letter;
  /** The matrix's own, as a case id ends. */
  readonly seed?: Seed;
}

/** LAPACK's numbers, and then the names. */
export const MATRIX_TYPES: readonly (number | FamilyName)[] = Object.freeze([...TYPE_NUMBERS, ...FAMILY_NAMES]);

/** The matrix that `eigencheck generate` writes. */
export function generate(request: MatrixRequest<"s" | "d">): Rows;
export function generate(request: MatrixRequest<"c" | "z">): ComplexRows;
export function generate(request: MatrixRequest): Rows | ComplexRows;
export function generate({ type, size, precision = "d", seed = [0, 0, 0, 1] }: MatrixRequest): Rows | ComplexRows {
  if (!MATRIX_TYPES.includes(type))
    throw new InputError(`type is ${type} and must be 1 to 21 or one of: ${FAMILY_NAMES.join(", ")}`);
  if (!isPrecisionLetter(precision)) throw new InputError(`precision is ${precision} and must be s, d, c or z`);
  const fixed = typeof type === "string" ? MATRIX_FAMILIES[type].order : undefined;
  if (!(Number.isInteger(size) && size >= 0 && size <= MAX_ORDER) || size !== (fixed ?? size)) {
    throw new InputError(`size is ${size} and must be ${fixed ?? `a whole number from 0 to ${MAX_ORDER}`}`);
  }
  const recipe = { precision, order: size, seed: parseSeed(`${seed}`) };
  return toRows(
    typeof type === "string" ? generateFamily({ ...recipe, family: type }) : generateMatrix({ ...recipe, type }).matrix,
  );
}

function checked(reading: Reading): Reading {
  const allowed: Record<string, readonly unknown[]> = {
    format: FORMATS,
    triangle: ["lower", "upper"],
    decimal: ["point", "comma"],
  };
  for (const [name, value] of Object.entries(reading)) {
    if (value === undefined || allowed[name]?.includes(value)) continue;
    throw new InputError(
      allowed[name] ? `${name} must be one of: ${allowed[name].join(", ")}` : `there is no option "${name}"`,
    );
  }
  return reading;
}

/** A file in any format that the command line takes, with the notes that it would print. */
export function readDense(
  path: string,
  reading: Reading = {},
): { matrix: Rows | ComplexRows; notes: readonly string[] } {
  const { matrix, notes } = readMatrixFile(path, { ...checked(reading), dense: true });
  return { matrix: toRows(toDense(matrix)), notes };
}

/** The same as a list of the entries of both triangles. */
export function readSparse(path: string, reading: Reading = {}): { matrix: Coordinates; notes: readonly string[] } {
  const { matrix, notes } = readMatrixFile(path, checked(reading));
  return { matrix: toCoordinates(toSparse(matrix)), notes };
}
