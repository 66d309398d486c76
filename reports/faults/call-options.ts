/** The options of a call, read back from its case id. A released id keeps its call, so this holds for every record. */
import { variantOf } from "../counting/describe-results.js";
import type { CaseEntry, RunHeader } from "../record/schema.js";
import { circumstanceOf } from "./circumstances.js";

/** Where two of them tell the same cases apart, the later one is the reason that is given. */
export const OPTION_NAMES = [
  "tolerance",
  "range",
  "basis",
  "vectors",
  "triangle",
  "itype",
  "end",
  "corrector",
  "scale",
  "circumstance",
] as const;
export type OptionName = (typeof OPTION_NAMES)[number];

/** An option that the routine does not have is absent. */
export type CallOptions = Readonly<Partial<Record<OptionName, string>>>;

/** An index range for one eigenvalue, and for any number. */
export const SINGLES = ["first", "middle", "last"];
export const INDEX_RANGES = [...SINGLES, "several"];

export function optionsOfVariant(family: string, variant: string): CallOptions {
  const words = variant.split("-");
  const among = (...choices: string[]): string | undefined => choices.find((word) => words.includes(word));
  if (family === "davidson") {
    const corrector = variant.replace(/.*(left|right)-(k\d+-b\d+(-block\d+)?-?)?|-?from_\w+$/g, "") || "none";
    return { end: among("left", "right"), corrector, circumstance: circumstanceOf(variant) };
  }
  const isSpeltOut = words[0] === "call" && !among("as");
  const takesRange = /[eg]v[xr]|stebz|stemr|larr/.test(family);
  const [, span, first, last] = /-([iv])(\d+)_(\d+)/.exec(variant) ?? [];
  const byValue = Number(first) > Number(last) ? "empty" : "value";
  const named =
    span === "v"
      ? byValue
      : span || among("index")
        ? "several"
        : among("positive")
          ? "value"
          : among("value", "empty", ...SINGLES);
  const scale = among("huge", "tiny");
  const hasDefaultTolerance = scale ?? among("tol0", "empty", ...SINGLES);
  return {
    vectors: among("V", "I") || family === "larrv" ? "yes" : among("N") || isSpeltOut ? "no" : undefined,
    range: takesRange ? (named ?? "all") : undefined,
    tolerance: /[eg]v[xr]|stebz/.test(family) ? (hasDefaultTolerance ? "0" : "tiny") : undefined,
    basis:
      !/^(stedc|steqr|pteqr)$/.test(family) || !among("V", "I")
        ? undefined
        : among("I") || (isSpeltOut && !among("basis"))
          ? "I"
          : "V",
    triangle: among("U", "L"),
    itype: /^s[yp]g/.test(family) ? (among("t2", "t3")?.[1] ?? "1") : undefined,
    scale,
    circumstance: circumstanceOf(variant),
  };
}

/** The scale of each of LAPACK's types that is not of ordinary size. */
export function scalesOfTypes({ types }: Pick<RunHeader, "types">): ReadonlyMap<CaseEntry["matrix"], string> {
  return new Map(
    types.flatMap(({ number, title }) => title.match(/(small|large)$/g)?.map((scale) => [number, scale]) ?? []),
  );
}

/** The record of a case that failed also tells which eigenvalues its index range held. */
export function optionsOfCase(entry: Omit<CaseEntry, "target">, scaleOfType: string = "ordinary"): CallOptions {
  const options = optionsOfVariant(entry.family, variantOf(entry));
  const single = options.range === "several" && entry.order > 1 && /\bIL=(\d+), IU=\1\b/.exec(entry.call ?? "")?.[1];
  const range = !single ? options.range : single === "1" ? "first" : Number(single) === entry.order ? "last" : "middle";
  return { ...options, range, scale: options.scale ?? scaleOfType };
}
