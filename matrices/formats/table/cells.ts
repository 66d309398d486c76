/** The numbers in a table's cells, as spreadsheets and programs write them: real or complex, with either decimal mark. */
import type { Complex } from "../../../src/core/scalar.js";
import { SPREADSHEET_ERROR } from "../cursor.js";
import { complexIn, floatIn, isRead, LONGEST_NUMBER, NOT_FINITE, type RealReader, realIn } from "../numbers.js";
import { type Origin, quoted } from "../origin.js";
import type { Reading } from "../reading.js";

type Mark = NonNullable<Reading["decimal"]>;

const OTHER: Readonly<Record<Mark, Mark>> = { point: "comma", comma: "point" };

const GROUPED: Readonly<Record<Mark, RegExp>> = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,'’\p{Zs}]\d{3}){1,200}(?:\.\d*)?$/u,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.'’\p{Zs}]\d{3}){1,200}(?:,\d+)?$/u,
};

const FLOAT_IN: Readonly<Record<Mark, RealReader>> = {
  point(text) {
    const plain = floatIn(text);
    return Number.isNaN(plain) && GROUPED.point.test(text) ? floatIn(text.replace(/[,'’\s]/g, "")) : plain;
  },
  comma(text) {
    if (GROUPED.comma.test(text)) return floatIn(text.replace(/[.'’\s]/g, "").replace(",", "."));
    return text.includes(".") ? Number.NaN : floatIn(text.replace(",", "."));
  },
};

/** How Julia prints a zero that is not stored. */
const UNSTORED = "⋅";

/** NaN in a part that cannot be read with this mark. */
function valueIn(cell: string, mark: Mark): Complex {
  if (cell.length > LONGEST_NUMBER) return { re: Number.NaN, im: 0 };
  const re = cell === UNSTORED ? 0 : realIn(cell, FLOAT_IN[mark]);
  // The letter i alone is a label.
  if (!Number.isNaN(re) || /^[a-z]*$/i.test(cell)) return { re, im: 0 };
  return complexIn(cell.replaceAll("−", "-").replaceAll(" ", ""), FLOAT_IN[mark]);
}

/** NaN, an infinity, or a complex number with such a part. */
const isNotFinite = (cell: string): boolean =>
  NOT_FINITE.test(cell) ||
  (/nan|inf/i.test(cell) && isRead(valueIn(cell.replace(/nan|inf(?:inity)?/gi, "1"), "point")));

/** NaN, infinities and a spreadsheet's errors count, so that their rows are refused and not passed over as text. */
export function isNumeric(cell: string): boolean {
  return (
    isRead(valueIn(cell, "point")) ||
    isRead(valueIn(cell, "comma")) ||
    isNotFinite(cell) ||
    SPREADSHEET_ERROR.test(cell)
  );
}

const NEVER_A_LABEL = [
  // The marks of a missing value.
  /^(?:[-–—?*.#_\s]+|null|none|nil|missing|undefined|indeterminate|<na>|n\.\s?a\.?|n\.d\.?|err(?:or)?:\s?\d+)$/i,
  // A number with a currency, a bound, a percentage or stars of significance, or in an accountant's brackets.
  /^[-+]?[$€£¥<>≤≥~≈]\s?[-+]?[\d.,]+$|^[-+]?[\d.,]+\s?(?:[%‰$€£¥]|\*+)$|^\(\d*[.,][\d.,]+\)$/,
  // A formula, or a fraction in a form that is not read.
  /^=|^[-+]?(?:[\d.]*\*?(?:pi\b|π|√|sqrt\b)|[\d.(]+[*^][-\d.(]|\d+\/[(√]|\d+\/sqrt|\d+ \d+\/\d+$|\d*[¼-¾⅐-⅞]$)/,
];

/** Words, as opposed to anything that could be a value or a missing one. */
export const isWords = (cell: string): boolean =>
  !isNumeric(cell) && !NEVER_A_LABEL.some((form) => form.test(cell.slice(0, LONGEST_NUMBER)));

export interface Cells {
  /** An empty cell is NaN. */
  re: Float64Array;
  im: Float64Array | null;
}

function store(cells: Cells, j: number, { re, im }: Complex): void {
  cells.re[j] = re;
  if (im !== 0) cells.im ??= new Float64Array(cells.re.length);
  if (cells.im) cells.im[j] = im;
}

const emptyCells = (count: number): Cells => ({ re: new Float64Array(count).fill(Number.NaN), im: null });

/** Reads the cells of one table. Those such as 1,234 and 1.234 take their decimal mark from the others. */
export class CellReader {
  /** How many cells can be read with that mark alone. */
  private readonly votes: Record<Mark, number> = { point: 0, comma: 0 };
  /** The rows with such cells, and what those are with the mark that is not the usual one. */
  private readonly open: { cells: Cells; otherwise: Cells }[] = [];
  /** Of such cells, how many have each mark in them, and the first. */
  private readonly having: Partial<Record<Mark, { count: number; cell: string; line: number }>> = {};

  /** `usual` is the mark that is taken as decimal, where it stands, if no cell decides. */
  constructor(
    private readonly origin: Origin,
    private readonly chosen: Mark | undefined,
    private readonly usual: Mark,
  ) {}

  /** The values may change until `settle` is called. */
  read(texts: readonly string[], line: number): Cells {
    const cells = emptyCells(texts.length);
    let otherwise: Cells | undefined;
    for (let j = 0; j < texts.length; j++) {
      const cell = texts[j];
      if (cell === "") continue;
      const value = this.certain(cell, line);
      store(cells, j, value ?? this.readAs(this.usual, cell, line));
      if (value) continue;
      otherwise ??= emptyCells(texts.length);
      store(otherwise, j, this.readAs(OTHER[this.usual], cell, line));
      const mark = cell.includes(".") ? "point" : "comma";
      this.having[mark] ??= { count: 0, cell, line };
      this.having[mark].count++;
    }
    if (otherwise) this.open.push({ cells, otherwise });
    return cells;
  }

  /** Once every cell has been seen. */
  settle(): void {
    const { votes, having, usual } = this;
    const mark = votes[OTHER[usual]] > 0 ? OTHER[usual] : usual;
    const grouped = having[OTHER[mark]];
    // One cell may be a slip, and must not make many others a thousand times larger.
    const isThin = grouped && (votes[mark] === 0 || (votes[mark] === 1 && grouped.count > 2));
    const doubt = votes[OTHER[mark]] > 0 ? (grouped ?? having[mark]) : isThin ? grouped : undefined;
    if (doubt) {
      const [point, comma] = [valueIn(doubt.cell, "point").re, valueIn(doubt.cell, "comma").re];
      const cause = `${quoted(doubt.cell)} is ${point} with decimal points and ${comma} with commas`;
      this.origin.fail(`${cause}. Pass --decimal point or --decimal comma`, doubt.line);
    }
    const open = this.open.splice(0);
    if (mark === usual) return;
    for (const { cells, otherwise } of open) {
      for (const [j, re] of otherwise.re.entries())
        if (!Number.isNaN(re)) store(cells, j, { re, im: otherwise.im?.[j] ?? 0 });
    }
  }

  /** The value, or undefined if it depends on the decimal mark. */
  private certain(cell: string, line: number): Complex | undefined {
    if (this.chosen || !/[.,]/.test(cell)) return this.readAs(this.chosen ?? "point", cell, line);
    const { votes } = this;
    if (votes.point + votes.comma > 1 && votes.point * votes.comma === 0) {
      const value = valueIn(cell, votes.point > 0 ? "point" : "comma");
      if (Number.isFinite(value.re) && Number.isFinite(value.im)) return value;
    }
    const [point, comma] = [valueIn(cell, "point"), valueIn(cell, "comma")];
    // The comma of (1,2) is no decimal mark.
    if (isRead(point) && isRead(comma) && (point.re !== comma.re || point.im !== comma.im)) return undefined;
    const mark = isRead(comma) ? "comma" : "point";
    if (isRead(point) !== isRead(comma)) votes[mark]++;
    return this.readAs(mark, cell, line);
  }

  private readAs(mark: Mark, cell: string, line: number): Complex {
    const value = valueIn(cell, mark);
    if (Number.isFinite(value.re) && Number.isFinite(value.im)) return value;
    const fail = (cause: string): never => this.origin.fail(`${quoted(cell)}${cause}`, line);
    if (isNotFinite(cell) || (isRead(value) && cell.includes("/"))) fail(": every entry must be finite");
    if (isRead(value)) fail(" is too large for binary64");
    return fail(` is not a number${isRead(valueIn(cell, OTHER[mark])) ? ` with --decimal ${mark}` : ""}`);
  }
}
