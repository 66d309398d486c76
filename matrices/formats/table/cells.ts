/** The numbers in a table's cells, as spreadsheets and programs write them: real or complex, with either decimal mark. */
import type { Complex } from "../../../src/core/scalar.js";
import { SPREADSHEET_ERROR } from "../cursor.js";
import { complexIn, floatIn, isRead, NOT_FINITE, type RealReader, realIn } from "../numbers.js";
import { type Origin, quoted } from "../origin.js";
import type { Reading } from "../reading.js";

type Mark = NonNullable<Reading["decimal"]>;

const GROUPED: Readonly<Record<Mark, RegExp>> = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,'’\s]\d{3}){1,200}(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.'’\s]\d{3}){1,200}(?:,\d*)?$/,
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
export const isWords = (cell: string): boolean => !isNumeric(cell) && !NEVER_A_LABEL.some((form) => form.test(cell));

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
  private readonly marksSeen = new Set<Mark>();
  /** The rows with such cells, and what those are with the mark that is not the usual one. */
  private readonly open: { cells: Cells; otherwise: Cells }[] = [];
  /** The first such cell, and the first in which the usual mark is not the one that stands. */
  private first?: { cell: string; line: number };
  private firstUnusual?: { cell: string; line: number };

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
      store(otherwise, j, this.readAs(this.usual === "point" ? "comma" : "point", cell, line));
      this.first ??= { cell, line };
      if (!cell.includes(this.usual === "point" ? "." : ",")) this.firstUnusual ??= { cell, line };
    }
    if (otherwise) this.open.push({ cells, otherwise });
    return cells;
  }

  /** Once every cell has been seen. */
  settle(): void {
    const { marksSeen, usual } = this;
    const doubt = marksSeen.size === 0 ? this.firstUnusual : marksSeen.size === 2 ? this.first : undefined;
    if (doubt) {
      const [point, comma] = [valueIn(doubt.cell, "point").re, valueIn(doubt.cell, "comma").re];
      const cause = `${quoted(doubt.cell)} is ${point} with decimal points and ${comma} with commas`;
      this.origin.fail(`${cause}. Pass --decimal point or --decimal comma`, doubt.line);
    }
    const open = this.open.splice(0);
    if (marksSeen.size === 0 || marksSeen.has(usual)) return;
    for (const { cells, otherwise } of open) {
      for (const [j, re] of otherwise.re.entries())
        if (!Number.isNaN(re)) store(cells, j, { re, im: otherwise.im?.[j] ?? 0 });
    }
  }

  /** The value, or undefined if it depends on the decimal mark. */
  private certain(cell: string, line: number): Complex | undefined {
    if (this.chosen || !/[.,]/.test(cell)) return this.readAs(this.chosen ?? "point", cell, line);
    if (this.marksSeen.size === 1) {
      const re = FLOAT_IN[this.marksSeen.has("point") ? "point" : "comma"](cell);
      if (Number.isFinite(re)) return { re, im: 0 };
    }
    const [point, comma] = [valueIn(cell, "point"), valueIn(cell, "comma")];
    // The comma of (1,2) is no decimal mark.
    if (isRead(point) && isRead(comma) && (point.re !== comma.re || point.im !== comma.im)) return undefined;
    const mark = isRead(comma) ? "comma" : "point";
    if (isRead(point) !== isRead(comma)) this.marksSeen.add(mark);
    return this.readAs(mark, cell, line);
  }

  private readAs(mark: Mark, cell: string, line: number): Complex {
    const value = valueIn(cell, mark);
    if (Number.isFinite(value.re) && Number.isFinite(value.im)) return value;
    const fail = (cause: string): never => this.origin.fail(`${quoted(cell)}${cause}`, line);
    if (isNotFinite(cell) || (isRead(value) && cell.includes("/"))) fail(": every entry must be finite");
    if (isRead(value)) fail(" is too large for binary64");
    const other = mark === "point" ? "comma" : "point";
    return fail(` is not a number${isRead(valueIn(cell, other)) ? ` with --decimal ${mark}` : ""}`);
  }
}
