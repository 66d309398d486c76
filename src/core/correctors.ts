/** The correctors, with their codes in NA18's input file. */
export const CORRECTOR_CODES = {
  none: 0,
  diagonal: 1,
  tridiagonal: 2,
  pentadiagonal: 3,
  "gauss-seidel": -1,
  "incomplete-cholesky": -2,
  exponential: -3,
} as const;

export type CorrectorName = keyof typeof CORRECTOR_CODES;
export const CORRECTOR_NAMES = Object.keys(CORRECTOR_CODES) as CorrectorName[];

/** By its name or its code. */
export function correctorOfText(text: string): CorrectorName | undefined {
  return CORRECTOR_NAMES.find((name) => name === text.toLowerCase() || `${CORRECTOR_CODES[name]}` === text);
}
