import { withBytes } from "./bytes.js";
import { Origin } from "./origin.js";
import { type Line, LONG_LINE, textLines } from "./text-lines.js";

export { quoted } from "./origin.js";

/** In any language: #DIV/0!, #¡VALOR!, #N/A, #NV. */
export const SPREADSHEET_ERROR = /^#(?:N\/?[ADVB]\b|[\p{Lu}¡¿/0]+[!?])/u;

export const isComment = ({ text }: Line): boolean =>
  text[0] === "%" || (text[0] === "#" && !SPREADSHEET_ERROR.test(text) && !/^##+[,;\t][-\d]/.test(text));

export const fieldsOf = ({ text }: Line): string[] =>
  (text.includes("%") ? text.slice(0, text.indexOf("%")).trimEnd() : text).split(/\s+/);

const MOST_EMPTY_ROWS = 10_000;

/** The lines of one file, and errors that name the one last taken. */
export class Cursor extends Origin {
  /** Lines that have been looked at and not yet taken, the next one at `taken`. */
  private held: Line[] = [];
  private taken = 0;
  override number = 1;
  /** The lines of nothing but tabs that have been passed. They are blank to every format but a table. */
  readonly emptyRows: number[] = [];

  constructor(
    path: string,
    private readonly lines: Iterator<Line, undefined>,
  ) {
    super(path);
  }

  private pull(): Line | undefined {
    for (;;) {
      const line = this.lines.next().value;
      if (line?.text !== "") return line;
      if (this.emptyRows.length < MOST_EMPTY_ROWS) this.emptyRows.push(line.number);
    }
  }

  /** The next line, or the next piece of a very long one. */
  piece(): Line | undefined {
    const line = this.taken < this.held.length ? this.held[this.taken++] : this.pull();
    if (line) this.number = line.number;
    return line;
  }

  next(): Line | undefined {
    const line = this.piece();
    return line?.goesOn ? this.fail(LONG_LINE) : line;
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
      const line = this.held[k] ?? this.pull();
      if (!line) return;
      this.held[k] = line;
      if (withComments || !isComment(line)) yield line;
      if (line.goesOn) return;
    }
  }

  /** Up to `count` of them. */
  peek(count: number, withComments: boolean = false): Line[] {
    const lines: Line[] = [];
    for (const line of this.ahead(withComments)) if (lines.push(line) === count) break;
    return lines;
  }
}

export function withCursor<Result>(path: string, read: (cursor: Cursor) => Result): Result {
  return withBytes(path, (bytes) => read(new Cursor(bytes.path, textLines(bytes))));
}
