/** The numbers in a table's cells, as spreadsheets and programs write them: real or complex, with either decimal mark. */
import type { Complex } from "../../../src/core/scalar.js";
import { type Cursor, NOT_FINITE, numberIn, quoted } from "../cursor.js";
import type { Reading } from "../reading.js";

type Mark = NonNullable<Reading["decimal"]>;

const GROUPED: Readonly<Record<Mark, RegExp>> = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d*)?$/,
};

function realIn(text: string, mark: Mark): number {
  if (mark === "point") {
    const plain = numberIn(text);
    return Number.isNaN(plain) && GROUPED.point.test(text) ? numberIn(text.replace(/[,'’\s]/g, "")) : plain;
  }
  if (GROUPED.comma.test(text)) return numberIn(text.replace(/[.'’\s]/g, "").replace(",", "."));
  return text.includes(".") ? Number.NaN : numberIn(text.replace(",", "."));
}

/** NaN in a part that cannot be read with this mark. A complex number is written 1+2i, (1+2j) or 1 + 2im. */
function valueIn(cell: string, mark: Mark): Complex {
  const text = cell.replaceAll("−", "-");
  const re = realIn(text, mark);
  const [, sum] = (Number.isNaN(re) && /^\(?([^()]*?)\*?(?:im|[ij])\)?$/i.exec(text.replaceAll(" ", ""))) || [];
  if (!sum) return { re, im: 0 };
  const cut = sum.search(/(?<=[\d.,])[+-]/);
  const imaginary = sum.slice(Math.max(cut, 0)).replace("+-", "-");
  return { re: cut < 0 ? 0 : realIn(sum.slice(0, cut), mark), im: realIn(imaginary, mark) };
}

const isRead = ({ re, im }: Complex): boolean => !Number.isNaN(re) && !Number.isNaN(im);

/** NaN and infinities count, so that their rows are refused and not passed over as text. */
export function isNumeric(cell: string): boolean {
  return isRead(valueIn(cell, "point")) || isRead(valueIn(cell, "comma")) || NOT_FINITE.test(cell);
}

/** Reads the cells of one table. Those such as 1,234 and 1.234 take their decimal mark from the others. */
export class CellReader {
  private readonly marksSeen = new Set<Mark>();

  /** `usual` is the mark that is taken as decimal, where it stands, if no cell decides. */
  constructor(
    private readonly cursor: Cursor,
    private readonly chosen: Mark | undefined,
    private readonly usual: Mark,
  ) {}

  /** The value, or undefined if it depends on the decimal mark. */
  read(cell: string, line: number): Complex | undefined {
    if (this.chosen || !/[.,]/.test(cell)) return this.readAs(this.chosen ?? "point", cell, line);
    if (this.marksSeen.size === 1) {
      const [seen] = this.marksSeen;
      const re = realIn(cell, seen);
      if (Number.isFinite(re)) return { re, im: 0 };
    }
    const marks = (["point", "comma"] as const).filter((mark) => isRead(valueIn(cell, mark)));
    if (marks.length === 2) return undefined;
    this.marksSeen.add(marks[0] ?? "point");
    return this.readAs(marks[0] ?? "point", cell, line);
  }

  /** The value of a cell that `read` left open, once every cell has been seen. */
  settle(cell: string, line: number): Complex {
    const { marksSeen, usual } = this;
    if (marksSeen.size === 1) return this.readAs([...marksSeen][0], cell, line);
    if (marksSeen.size === 0 && cell.includes(usual === "point" ? "." : ",")) return this.readAs(usual, cell, line);
    const [point, comma] = [valueIn(cell, "point").re, valueIn(cell, "comma").re];
    const remedy = "Pass --decimal point or --decimal comma";
    return this.cursor.fail(
      `${quoted(cell)} is ${point} with decimal points and ${comma} with commas. ${remedy}`,
      line,
    );
  }

  private readAs(mark: Mark, cell: string, line: number): Complex {
    const value = valueIn(cell, mark);
    if (Number.isFinite(value.re) && Number.isFinite(value.im)) return value;
    const fail = (cause: string): never => this.cursor.fail(`${quoted(cell)}${cause}`, line);
    if (isRead(value)) fail(" is too large for binary64");
    if (NOT_FINITE.test(cell)) fail(": every entry must be finite");
    return fail(` is not a number${isNumeric(cell) ? ` with --decimal ${mark}` : ""}`);
  }
}
