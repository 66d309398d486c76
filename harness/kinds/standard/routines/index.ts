/** The catalogue of the standard problem. */
import { PRECISIONS, type PrecisionLetter } from "../../../../src/core/precision.js";
import { COMPUTATIONAL_ROUTINES } from "./computational.js";
import { DRIVER_ROUTINES } from "./drivers.js";
import type { MatrixStorage, StandardRoutine } from "./row.js";

const rows = { ...COMPUTATIONAL_ROUTINES, ...DRIVER_ROUTINES };

export type StandardKey = keyof typeof rows;
export const STANDARD_ROUTINES: Readonly<Record<StandardKey, StandardRoutine>> = rows;
export const STANDARD_KEYS = Object.keys(rows) as StandardKey[];
export const isStandard = (key: string): key is StandardKey => Object.hasOwn(rows, key);

/** The routines that take their matrix in this storage. */
export type StoredAs<Storage> = {
  [Key in StandardKey]: (typeof rows)[Key]["storage"] extends Storage ? Key : never;
}[StandardKey];

export const isStoredAs = <Storage extends MatrixStorage>(
  key: StandardKey,
  storage: Storage,
): key is StoredAs<Storage> => rows[key].storage === storage;

const [REAL_ARGUMENTS, COMPLEX_ARGUMENTS] = [false, true].map((complex) => {
  const namesIn = (list: string = ""): string[] => list.match(complex ? /\w+/g : /(?<![[\w])\w+/g) ?? [];
  return Object.fromEntries(STANDARD_KEYS.map((key) => [key, namesIn(STANDARD_ROUTINES[key].arguments)]));
});

export function argumentNames(key: StandardKey, letter: PrecisionLetter): readonly string[] {
  return (PRECISIONS[letter].complex ? COMPLEX_ARGUMENTS : REAL_ARGUMENTS)[key];
}

/** Whether the routine has such a Fortran argument, in any precision. */
export const takes = (key: StandardKey, name: RegExp): boolean =>
  COMPLEX_ARGUMENTS[key].some((each) => name.test(each));
export const takesRange = (key: StandardKey): boolean => takes(key, /^RANGE$/);
export const takesTriangle = (key: StandardKey): boolean => takes(key, /^UPLO$/);
