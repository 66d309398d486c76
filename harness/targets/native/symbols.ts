/** The ways in which builds name a routine. */
import { LAPACK_KEYS, routineNames } from "../../kinds/index.js";
import type { Library } from "./host.js";

/** Patterns, as a target's `details` hold them: each is the symbol of DSYEV. A suffix with 64 stands for 64-bit integers. */
const PATTERNS = {
  // Accelerate keeps LAPACK 3.2 under the plain names, so its newer ones come first.
  Fortran: [
    ...["dsyev$NEWLAPACK", "dsyev_", "dsyev", "DSYEV", "scipy_dsyev_"],
    ...["dsyev$NEWLAPACK$ILP64", "dsyev_64_", "dsyev_64", "scipy_dsyev_64_"],
  ],
  LAPACKE: ["LAPACKE_dsyev", "scipy_LAPACKE_dsyev", "LAPACKE_dsyev64_", "LAPACKE_dsyev_64", "scipy_LAPACKE_dsyev64_"],
};

export type Interface = keyof typeof PATTERNS;

export const isWide = (pattern: string): boolean => pattern.includes("64");

export const symbolBy = (pattern: string, routine: string): string =>
  pattern.replace(/dsyev/i, (name) => (name === "DSYEV" ? routine.toUpperCase() : routine));

const ALL_ROUTINES = LAPACK_KEYS.flatMap(routineNames);

export interface Symbols {
  readonly pattern: string;
  /** The file of each routine that the library has, by its name. */
  readonly files: ReadonlyMap<string, string>;
}

/** Undefined if it has none of the routines. */
export async function symbolsOf(
  library: Library,
  of: Interface,
  prefersWide: boolean = false,
): Promise<Symbols | undefined> {
  const isLater = (pattern: string): number => Number(isWide(pattern) !== prefersWide);
  for (const pattern of PATTERNS[of].toSorted((a, b) => isLater(a) - isLater(b))) {
    const found = await library.filesOf(ALL_ROUTINES.map((routine) => symbolBy(pattern, routine)));
    const files = new Map(found.flatMap((file, k) => (file === null ? [] : [[ALL_ROUTINES[k], file] as const])));
    if (files.size > 0) return { pattern, files };
  }
  return undefined;
}
