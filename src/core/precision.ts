/** LAPACK's four precisions. Numbers are always held in binary64; a precision says what they are rounded to. */

export const PRECISION_LETTERS = ["s", "d", "c", "z"] as const;
export type PrecisionLetter = (typeof PRECISION_LETTERS)[number];

export interface Precision {
  readonly letter: PrecisionLetter;
  /** The letter of the real precision of the same width. */
  readonly realLetter: "s" | "d";
  readonly complex: boolean;
  /** Bytes in one real number. */
  readonly bytes: 4 | 8;
  /** The distance from 1 to the next number. */
  readonly ulp: number;
  /** The smallest normal number. */
  readonly tiny: number;
  round(x: number): number;
}

/** 2⁻⁵² and 2⁻¹⁰²², for code that computes in binary64 whatever the precision of its input. */
export const ULP = Number.EPSILON;
export const TINY = 2.2250738585072014e-308;

const binary32 = {
  realLetter: "s",
  bytes: 4,
  ulp: 1.1920928955078125e-7,
  tiny: 1.1754943508222875e-38,
  round: Math.fround,
} as const;

const binary64 = { realLetter: "d", bytes: 8, ulp: ULP, tiny: TINY, round: (x: number): number => x } as const;

export const PRECISIONS: Readonly<Record<PrecisionLetter, Precision>> = {
  s: { letter: "s", complex: false, ...binary32 },
  d: { letter: "d", complex: false, ...binary64 },
  c: { letter: "c", complex: true, ...binary32 },
  z: { letter: "z", complex: true, ...binary64 },
};

export function isPrecisionLetter(text: string): text is PrecisionLetter {
  return Object.hasOwn(PRECISIONS, text);
}
