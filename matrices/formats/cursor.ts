import { InputError } from "../../src/core/errors.js";
import { type Line, textLines } from "./text-lines.js";

/** Decimal, with an exponent as C or Fortran writes it: 1e-5, 1D-5, or 1.0-105. */
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eEdD]([+-]?\d+)|(?<=\.\d+)([+-]\d{3}))?$/;

export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** The lines of one file, and errors that name the current one. */
export class Cursor {
  private readonly lines: Generator<Line>;
  private held?: IteratorResult<Line, undefined>;
  /** Of the line last taken. */
  number = 1;

  constructor(readonly path: string) {
    this.lines = textLines(path);
  }

  fail(cause: string): never {
    throw new InputError(`${this.path}:${this.number}: ${cause}`);
  }

  line(): string | undefined {
    const { done, value } = this.held ?? this.lines.next();
    this.held = undefined;
    if (!done) this.number = value.number;
    return value?.text;
  }

  /** The fields of the next line that is not a comment. */
  fields(): string[] | undefined {
    let text = this.line();
    while (text?.startsWith("%")) text = this.line();
    return text?.replace(/%.*/s, "").trimEnd().split(/\s+/);
  }

  real(text: string): number {
    const match = NUMBER.exec(text.replaceAll("−", "-"));
    if (!match) {
      if (/^[+-]?(nan|inf)/i.test(text)) this.fail(`${quoted(text)}: every entry must be finite`);
      this.fail(
        `${quoted(text)} is not a number${text.includes(",") ? ". The format has decimal points and no commas" : ""}`,
      );
    }
    const value = Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`);
    return Number.isFinite(value) ? value : this.fail(`${quoted(text)} is too large for binary64`);
  }

  whole(text: string): number {
    const value = this.real(text);
    return Number.isInteger(value) && value >= 0 ? value : this.fail(`${quoted(text)} is not a whole number`);
  }

  /** The fields of the next line without taking it. */
  peek(): string[] | undefined {
    this.held ??= this.lines.next();
    return this.held.value?.text.split(/\s+/);
  }

  close(): void {
    this.lines.return(undefined);
  }
}

export function withCursor<Result>(path: string, read: (cursor: Cursor) => Result): Result {
  const cursor = new Cursor(path);
  try {
    return read(cursor);
  } finally {
    cursor.close();
  }
}
