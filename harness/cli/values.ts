/** Parsers for option values. Each throws an `InputError` that says what would be right. */
import { InputError } from "../../src/core/errors.js";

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
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InputError(`"${text}" is not a number above 0`);
}

export function path(text: string): string {
  if (text === "") throw new InputError("the path is empty");
  return text;
}
