/**
 * One call of a routine with all its options spelt out, as a hunt makes them. Its variant, and so its case id, holds them:
 *
 *     call-V-L-i2_4-tol0-padded    vectors, lower triangle, eigenvalues 2 to 4, ABSTOL = 0, padded arrays
 *     call-least-as-V-U            the suite's step V-U, with the least workspace
 */
import type { Triangle } from "../../src/core/matrix.js";
import type { Family } from "../catalogue/routines.js";

/** The words for the options that are on or off. `basis` is COMPZ = V with Z = I. */
const WORDS = {
  vectors: "V",
  basis: "basis",
  byBlock: "blocks",
  defaultTolerance: "tol0",
  padded: "padded",
  leastWorkspace: "least",
} as const;

export type Switch = keyof typeof WORDS;
export const SWITCHES = Object.keys(WORDS) as Switch[];

export interface Call extends Readonly<Partial<Record<Switch, boolean>>> {
  readonly routine: Family;
  readonly triangle?: Triangle;
  /** Positions `start` to `end` − 1 of the spectrum. The bounds of a value range lie halfway to their neighbours. */
  readonly range?: { readonly kind: "index" | "value"; readonly start: number; readonly end: number };
  /** The variant of a suite's step that poses and tests the call, for what the options above cannot say. */
  readonly as?: string;
}

export function variantOf(call: Call): string {
  const { triangle, range, as } = call;
  const [vectors, ...others] = SWITCHES.map((name) => call[name] && WORDS[name]);
  const span = range && `${range.kind[0]}${range.start + 1}_${range.end}`;
  return ["call", vectors, triangle?.[0].toUpperCase(), span, ...others, as && `as-${as}`].filter(Boolean).join("-");
}

/** Undefined if the variant is not that of a call. */
export function parseCall(routine: Family, variant: string): Call | undefined {
  const [own, as] = variant.split(/-as-(.*)/);
  const words = own.split("-");
  const [, kind, first, last] = /-([iv])([1-9]\d{0,3})_([1-9]\d{0,3})/.exec(own) ?? [];
  const call: Call = {
    routine,
    ...Object.fromEntries(SWITCHES.filter((name) => words.includes(WORDS[name])).map((name) => [name, true])),
    triangle: words.includes("U") ? "upper" : words.includes("L") ? "lower" : undefined,
    range: kind ? { kind: kind === "i" ? "index" : "value", start: Number(first) - 1, end: Number(last) } : undefined,
    as,
  };
  return variantOf(call) === variant ? call : undefined;
}
