/** Parsers for option values. Each throws an `InputError` that says what would be right. */
import { FAMILY_NAMES, type FamilyName } from "../../../matrices/families/families.js";
import { TYPE_NUMBERS } from "../../../matrices/lapack/types.js";
import { CORRECTOR_NAMES, type CorrectorName, correctorOfText } from "../../../src/core/correctors.js";
import { InputError } from "../../../src/core/errors.js";
import type { Shard } from "../../plan/shard.js";

/** Puts the name of a flag before the error in its value. */
export function blaming<Value>(flag: string, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

export function listOf<Item>(parseItem: (text: string) => Item | Item[]): (text: string) => Item[] {
  return (text) => {
    const items = text.split(",").map((item) => item.trim());
    if (items.includes("")) throw new InputError("the list has an empty item");
    return [...new Set(items.flatMap(parseItem))];
  };
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const choice = choices.find((candidate) => candidate === text.toLowerCase());
    if (!choice) throw new InputError(`"${text}" is not one of ${choices.join(", ")}`);
    return choice;
  };
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InputError(`"${text}" is not a whole number from ${least} to ${most}`);
  };
}

/** Numbers and ranges, as in 1,3,8-12. */
export function numberList(least: number, most: number): (text: string) => number[] {
  const whole = wholeNumber(least, most);
  return listOf((item) => {
    const [first, last = first] = (/^(\d+)-(\d+)$/.exec(item)?.slice(1) ?? [item]).map(whole);
    if (last < first) throw new InputError(`the range ${item} runs backwards`);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
}

export function positiveNumber(text: string): number {
  const value = Number(text.replace(/(?<=[\d.])d(?=[+-]?\d)/i, "e"));
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InputError(`"${text}" is not a number above 0`);
}

export function path(text: string): string {
  if (text === "") throw new InputError("the path is empty");
  return text;
}

const isName = (text: string): boolean => /^[a-z]/i.test(text);

/** One of LAPACK's numbered types, or a named matrix. */
export function matrixType(text: string): number | FamilyName {
  return isName(text) ? oneOf(FAMILY_NAMES)(text) : wholeNumber(1, TYPE_NUMBERS.length)(text);
}

export const matrixTypes: (text: string) => (number | FamilyName)[] = listOf<number | FamilyName>((item) =>
  isName(item) ? matrixType(item) : numberList(1, TYPE_NUMBERS.length)(item),
);

/** A whole number that may be negative. */
export function integer(text: string): number {
  if (/^[+-]?\d{1,9}$/.test(text)) return Number(text);
  throw new InputError(`"${text}" is not a whole number`);
}

export function notNegative(text: string): number {
  return text.trim() !== "" && Number(text) === 0 ? 0 : positiveNumber(text);
}

export function corrector(text: string): CorrectorName {
  return correctorOfText(text) ?? oneOf(CORRECTOR_NAMES)(text);
}

const MOST_SHARDS = 1000;

export function shard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InputError(`"${text}" is not a shard such as 2/3. They count from 1, and there may be ${MOST_SHARDS}`);
}
