import { InputError } from "../../src/core/errors.js";
import { decimalIn, NOT_FINITE } from "./numbers.js";

export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

export const counted = (count: number, one: string, many: string = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

export function notANumber(text: string): string {
  return NOT_FINITE.test(text) ? `${quoted(text)}: every entry must be finite` : `${quoted(text)} is not a number`;
}

/** Where input comes from, and errors that name the place. */
export class Origin {
  /** The line being read, or 0 in a file that has no lines. */
  number = 0;

  constructor(readonly path: string) {}

  at(line: number = this.number): string {
    return line > 0 ? `${this.path}:${line}` : this.path;
  }

  fail(cause: string, line: number = this.number): never {
    throw new InputError(`${this.at(line)}: ${cause}`);
  }

  real(text: string): number {
    const value = decimalIn(text);
    if (Number.isFinite(value)) return value;
    if (!Number.isNaN(value)) this.fail(`${quoted(text)} is too large for binary64`);
    return this.fail(notANumber(text) + (text.includes(",") ? ". The format has decimal points and no commas" : ""));
  }

  whole(text: string): number {
    const value = this.real(text);
    return Number.isInteger(value) && value >= 0 ? value : this.fail(`${quoted(text)} is not a whole number`);
  }
}
