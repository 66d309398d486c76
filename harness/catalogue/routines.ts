/** Every routine that eigencheck knows. The native binding, the contracts and `list` are derived from these rows. */
import { PRECISION_LETTERS, PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { COMPUTATIONAL_ROUTINES } from "./computational.js";
import { DRIVER_ROUTINES } from "./drivers.js";
import { ITERATIVE_ROUTINES } from "./iterative.js";
import type { Routine } from "./routine.js";

const rows = { ...COMPUTATIONAL_ROUTINES, ...DRIVER_ROUTINES, ...ITERATIVE_ROUTINES };

/** A routine's real LAPACK name without the precision letter. */
export type Family = keyof typeof rows;

export const ROUTINES: Readonly<Record<Family, Routine>> = rows;
export const FAMILIES = Object.keys(rows) as Family[];

export const isLapacks = (family: Family): boolean => ROUTINES[family].arguments !== "";
export const LAPACK_FAMILIES = FAMILIES.filter(isLapacks);

/** The routine of the family that a matrix of this precision goes to, such as `zhetrd`. */
export function routineName(family: Family, letter: PrecisionLetter): string {
  if (!isLapacks(family)) return family;
  const { complex, realLetter } = PRECISIONS[letter];
  const { complexName = family } = ROUTINES[family];
  return complex && complexName !== null ? letter + complexName : realLetter + family;
}

export function routineNames(family: Family): string[] {
  return [...new Set(PRECISION_LETTERS.map((letter) => routineName(family, letter)))];
}

/** One of LAPACK's, by its name with the precision letter. */
export function findRoutine(name: string): { family: Family; precision: PrecisionLetter } | undefined {
  const precision = PRECISION_LETTERS.find((letter) => name.startsWith(letter));
  const family = LAPACK_FAMILIES.find((candidate) => routineNames(candidate).includes(name));
  return precision && family && { family, precision };
}

const namesOfArguments = (complex: boolean): Readonly<Record<string, readonly string[]>> =>
  Object.fromEntries(
    FAMILIES.map((family) => [
      family,
      ROUTINES[family].arguments
        .split(" ")
        .filter((name) => complex || !name.startsWith("["))
        .map((name) => name.replace(/[[\]]/g, "")),
    ]),
  );
const [REAL_ARGUMENTS, COMPLEX_ARGUMENTS] = [false, true].map(namesOfArguments);

export function argumentNames(family: Family, letter: PrecisionLetter): readonly string[] {
  return (PRECISIONS[letter].complex ? COMPLEX_ARGUMENTS : REAL_ARGUMENTS)[family];
}

export function takesRange(family: Family): boolean {
  return ROUTINES[family].arguments.includes("RANGE");
}
