import { InputError } from "../../src/core/errors.js";
import { withBytes } from "./bytes.js";
import { type Line, textLines } from "./text-lines.js";

/** Decimal, with an exponent as C or Fortran writes it: 1e-5, 1D-5, or 1.0-105. */
const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[eEdDqQ]([+-]?\d+)|(?<=\.\d*)([+-]\d{3}))?$/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?$/;

export const NOT_FINITE = /^[+-]?(?:nan|inf(?:inity)?|n\/?a|1\.#\w+)$/i;

export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** NaN if the text is not a number. */
export function numberIn(text: string): number {
  if (PLAIN_NUMBER.test(text)) return Number(text);
  const match = NUMBER.exec(text.replaceAll("−", "-"));
  return match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : Number.NaN;
}

const SPREADSHEET_ERROR = /^#(?:N\/A|[A-Z/0]+[!?]|#+[,;\t][-\d])/;

const isComment = ({ text }: Line): boolean => text[0] === "%" || (text[0] === "#" && !SPREADSHEET_ERROR.test(text));

export const fieldsOf = ({ text }: Line): string[] =>
  (text.includes("%") ? text.slice(0, text.indexOf("%")).trimEnd() : text).split(/\s+/);

/** The lines of one file, and errors that name the current one. */
export class Cursor {
  /** Lines that have been looked at and not yet taken, the next one at `taken`. */
  private held: Line[] = [];
  private taken = 0;
  /** Of the line last taken. */
  number = 1;

  constructor(
    readonly path: string,
    private readonly lines: Iterator<Line, undefined>,
  ) {}

  fail(cause: string, line: number = this.number): never {
    throw new InputError(`${this.path}:${line}: ${cause}`);
  }

  next(): Line | undefined {
    const line = this.taken < this.held.length ? this.held[this.taken++] : this.lines.next().value;
    if (line) this.number = line.number;
    return line;
  }

  line(): string | undefined {
    return this.next()?.text;
  }

  /** The next line that is not a comment. */
  content(): Line | undefined {
    let line = this.next();
    while (line && isComment(line)) line = this.next();
    return line;
  }

  fields(): string[] | undefined {
    const line = this.content();
    return line && fieldsOf(line);
  }

  /** The coming lines, without taking them. */
  *ahead(withComments: boolean = false): Generator<Line, undefined> {
    for (let k = this.taken; ; k++) {
      const line = this.held[k] ?? this.lines.next().value;
      if (!line) return;
      this.held[k] = line;
      if (withComments || !isComment(line)) yield line;
    }
  }

  /** Up to `count` of them. */
  peek(count: number, withComments: boolean = false): Line[] {
    const lines: Line[] = [];
    for (const line of this.ahead(withComments)) if (lines.push(line) === count) break;
    return lines;
  }

  real(text: string): number {
    const value = numberIn(text);
    if (Number.isFinite(value)) return value;
    if (!Number.isNaN(value)) this.fail(`${quoted(text)} is too large for binary64`);
    if (NOT_FINITE.test(text)) this.fail(`${quoted(text)}: every entry must be finite`);
    return this.fail(
      `${quoted(text)} is not a number${text.includes(",") ? ". The format has decimal points and no commas" : ""}`,
    );
  }

  whole(text: string): number {
    const value = this.real(text);
    return Number.isInteger(value) && value >= 0 ? value : this.fail(`${quoted(text)} is not a whole number`);
  }
}

export function withCursor<Result>(path: string, read: (cursor: Cursor) => Result): Result {
  return withBytes(path, (bytes) => read(new Cursor(bytes.path, textLines(bytes))));
}
