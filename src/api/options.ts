/** Checks the options of a call. A misspelt one is an error, since ignoring it would give a wrong answer quietly. */
import { InputError } from "../core/errors.js";
import { ALL, type Range } from "../core/range.js";
import { type DriverOptions, METHODS } from "../drivers/tridiagonal.js";
import type { EigenvalueRange, TridiagonalOptions } from "./types.js";

export const shown = (value: unknown): string => (typeof value === "string" ? `"${value}"` : String(value));

export function requireKeys(name: string, object: unknown, keys: readonly string[]): void {
  if (typeof object !== "object" || object === null || Array.isArray(object)) {
    throw new InputError(`${name} must be an object with any of: ${keys.join(", ")}`);
  }
  const unknown = Object.keys(object).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw new InputError(`${name} has no "${unknown}". It takes: ${keys.join(", ")}`);
}

export function choice<Choice>(
  name: string,
  value: Choice | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (value === undefined || choices.includes(value)) return value;
  throw new InputError(`${name} is ${shown(value)} and must be one of: ${choices.map(shown).join(", ")}`);
}

export function whole(name: string, value: number, least: number, most: number = Number.POSITIVE_INFINITY): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const bounds = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new InputError(`${name} is ${shown(value)} and must be a whole number ${bounds}`);
}

export function positive(name: string, value: number): number {
  if (typeof value === "number" && value > 0 && Number.isFinite(value)) return value;
  throw new InputError(`${name} is ${shown(value)} and must be a number above 0`);
}

export function finite(name: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw new InputError(`${name} is ${shown(value)} and must be a finite number`);
}

function rangeOf(range: EigenvalueRange, order: number): Range {
  requireKeys("range", range, ["start", "end", "lower", "upper"]);
  const byIndex = range.start !== undefined || range.end !== undefined;
  const byValue = range.lower !== undefined || range.upper !== undefined;
  if (byIndex && byValue) throw new InputError("range takes start and end, or lower and upper, but not both");
  if (byIndex) {
    const start = whole("range.start", range.start ?? 0, 0, order);
    return { kind: "index", start, end: whole("range.end", range.end ?? order, start, order) };
  }
  const { lower = Number.NEGATIVE_INFINITY, upper = Number.POSITIVE_INFINITY } = range;
  if (typeof lower !== "number" || typeof upper !== "number" || !(lower <= upper)) {
    throw new InputError(`range needs numbers with lower ≤ upper, not ${shown(lower)} and ${shown(upper)}`);
  }
  return byValue ? { kind: "value", lower, upper } : ALL;
}

/** `more` names the options that the caller reads itself. */
export function driverOptions(options: TridiagonalOptions, order: number, more: readonly string[] = []): DriverOptions {
  requireKeys("options", options, ["method", "range", "vectors", ...more]);
  const range = options.range === undefined ? ALL : rangeOf(options.range, order);
  return {
    range,
    method: choice("method", options.method, METHODS) ?? (range.kind === "all" ? "divide-and-conquer" : "mrrr"),
    vectors: choice("vectors", options.vectors, [true, false]) ?? true,
  };
}
