/** Which eigenvalues are wanted. */
export type Range = { readonly kind: "all" } | IndexRange | ValueRange;

/** Positions `start` to `end` − 1 of the ascending spectrum, from 0. */
export interface IndexRange {
  readonly kind: "index";
  readonly start: number;
  readonly end: number;
}

/** The eigenvalues in (lower, upper]. */
export interface ValueRange {
  readonly kind: "value";
  readonly lower: number;
  readonly upper: number;
}

export const ALL: Range = { kind: "all" };

/** The same eigenvalues of the matrix times `factor`, which is positive. */
export function scaledRange(range: Range, factor: number): Range {
  return range.kind === "value" ? { kind: "value", lower: range.lower * factor, upper: range.upper * factor } : range;
}
