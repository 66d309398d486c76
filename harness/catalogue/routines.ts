/** Every routine that eigencheck knows. The native binding, the contracts and `list` are derived from these rows. */
import { PRECISION_LETTERS, PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";

export type Output = "values" | "vectors" | "tridiagonal" | "reflectors" | "unitary" | "blocks";

export interface Routine {
  readonly title: string;
  readonly storage: "full" | "packed" | "tridiagonal";
  /**
   * The Fortran arguments, by the names of their roles in `targets/native/arguments.ts`. WORK has the type of the
   * matrix and RWORK is real, whatever LAPACK calls them. Only the complex routine has those in brackets.
   */
  readonly arguments: string;
  /** Vectors are due only when the problem asks for them. */
  readonly returns: readonly Output[];
  /** The name for complex matrices if it differs, or null if the real routine serves them too. */
  readonly complexName?: string | null;
  /** The documented sizes of the work arrays that have no length argument. The others are sized by a query. */
  readonly workspace?: Readonly<Record<string, (n: number) => number>>;
}

const rows = {
  sytrd: {
    complexName: "hetrd",
    title: "reduction to tridiagonal form",
    storage: "full",
    arguments: "UPLO N A LDA D E TAU WORK LWORK INFO",
    returns: ["tridiagonal", "reflectors"],
  },
  orgtr: {
    complexName: "ungtr",
    title: "the reduction's Q, from its reflectors",
    storage: "full",
    arguments: "UPLO N A LDA TAU WORK LWORK INFO",
    returns: ["unitary"],
  },
  sptrd: {
    complexName: "hptrd",
    title: "reduction to tridiagonal form",
    storage: "packed",
    arguments: "UPLO N AP D E TAU INFO",
    returns: ["tridiagonal", "reflectors"],
  },
  opgtr: {
    complexName: "upgtr",
    title: "the reduction's Q, from its reflectors",
    storage: "packed",
    arguments: "UPLO N AP TAU Q LDQ WORK INFO",
    returns: ["unitary"],
    workspace: { WORK: (n) => n - 1 },
  },
  steqr: {
    title: "implicit QR",
    storage: "tridiagonal",
    arguments: "COMPZ N D E Z LDZ RWORK INFO",
    returns: ["values", "vectors"],
    workspace: { RWORK: (n) => 2 * n - 2 },
  },
  sterf: {
    complexName: null,
    title: "root-free QR, eigenvalues only",
    storage: "tridiagonal",
    arguments: "N D E INFO",
    returns: ["values"],
  },
  pteqr: {
    title: "QR on the Cholesky factor of a positive definite matrix",
    storage: "tridiagonal",
    arguments: "COMPZ N D E Z LDZ RWORK INFO",
    returns: ["values", "vectors"],
    workspace: { RWORK: (n) => 4 * n },
  },
  stebz: {
    complexName: null,
    title: "bisection",
    storage: "tridiagonal",
    arguments: "RANGE ORDER N VL VU IL IU ABSTOL D E M NSPLIT W IBLOCK ISPLIT RWORK IWORK INFO",
    returns: ["values", "blocks"],
    workspace: { RWORK: (n) => 4 * n, IWORK: (n) => 3 * n },
  },
  stein: {
    title: "inverse iteration",
    storage: "tridiagonal",
    arguments: "N D E M W IBLOCK ISPLIT Z LDZ RWORK IWORK IFAIL INFO",
    returns: ["vectors"],
    workspace: { RWORK: (n) => 5 * n, IWORK: (n) => n },
  },
  stedc: {
    title: "divide and conquer",
    storage: "tridiagonal",
    arguments: "COMPZ N D E Z LDZ WORK LWORK [RWORK] [LRWORK] IWORK LIWORK INFO",
    returns: ["values", "vectors"],
  },
  stemr: {
    title: "multiple relatively robust representations (MRRR)",
    storage: "tridiagonal",
    arguments: "JOBZ RANGE N D EWORK VL VU IL IU M W Z LDZ NZC ISUPPZ TRYRAC RWORK LRWORK IWORK LIWORK INFO",
    returns: ["values", "vectors"],
  },
  syev: {
    complexName: "heev",
    title: "driver: QR",
    storage: "full",
    arguments: "JOBZ UPLO N A LDA W WORK LWORK [RWORK] INFO",
    returns: ["values", "vectors"],
    workspace: { RWORK: (n) => 3 * n - 2 },
  },
  syevd: {
    complexName: "heevd",
    title: "driver: divide and conquer",
    storage: "full",
    arguments: "JOBZ UPLO N A LDA W WORK LWORK [RWORK] [LRWORK] IWORK LIWORK INFO",
    returns: ["values", "vectors"],
  },
  syevx: {
    complexName: "heevx",
    title: "driver: bisection and inverse iteration",
    storage: "full",
    arguments: "JOBZ RANGE UPLO N A LDA VL VU IL IU ABSTOL M W Z LDZ WORK LWORK [RWORK] IWORK IFAIL INFO",
    returns: ["values", "vectors"],
    workspace: { RWORK: (n) => 7 * n, IWORK: (n) => 5 * n },
  },
  syevr: {
    complexName: "heevr",
    title: "driver: MRRR",
    storage: "full",
    arguments:
      "JOBZ RANGE UPLO N A LDA VL VU IL IU ABSTOL M W Z LDZ ISUPPZ WORK LWORK [RWORK] [LRWORK] IWORK LIWORK INFO",
    returns: ["values", "vectors"],
  },
} satisfies Record<string, Routine>;

/** A routine's real LAPACK name without the precision letter. */
export type Family = keyof typeof rows;

export const ROUTINES: Readonly<Record<Family, Routine>> = rows;
export const FAMILIES = Object.keys(rows) as Family[];

/** The routine of the family that a matrix of this precision goes to, such as `zhetrd`. */
export function routineName(family: Family, letter: PrecisionLetter): string {
  const { complex, realLetter } = PRECISIONS[letter];
  const { complexName = family } = ROUTINES[family];
  return complex && complexName !== null ? letter + complexName : realLetter + family;
}

export function routineNames(family: Family): string[] {
  return [...new Set(PRECISION_LETTERS.map((letter) => routineName(family, letter)))];
}

export function findRoutine(name: string): { family: Family; precision: PrecisionLetter } | undefined {
  const precision = PRECISION_LETTERS.find((letter) => name.startsWith(letter));
  const family = FAMILIES.find((candidate) => routineNames(candidate).includes(name));
  return precision && family && { family, precision };
}

export function argumentNames(family: Family, letter: PrecisionLetter): string[] {
  return ROUTINES[family].arguments
    .split(" ")
    .filter((name) => PRECISIONS[letter].complex || !name.startsWith("["))
    .map((name) => name.replace(/[[\]]/g, ""));
}
