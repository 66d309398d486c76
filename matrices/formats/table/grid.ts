/** The numbers of a table, without the titles, headings and labels in words that stand around them. */
import { MAX_ORDER } from "../../../src/core/matrix.js";
import { type Vector, zeroVector } from "../../../src/core/vector.js";
import { type Cursor, quoted } from "../cursor.js";
import type { Reading } from "../reading.js";
import { CellReader, isNumeric } from "./cells.js";
import { delimiterOf, type Row, rowsOf } from "./rows.js";

/** An empty cell is NaN. */
export interface GridRow extends Vector {
  readonly line: number;
  /** The words in its first cell, which is then not among the numbers. */
  readonly label?: string;
}

/** Room for a heading and a label of numbers. */
const MOST = MAX_ORDER + 2;

function split({ cells }: Row): { label?: string; rest: readonly string[] } {
  const first = cells.findIndex(Boolean);
  return isNumeric(cells[first]) ? { rest: cells } : { label: cells[first], rest: cells.slice(first + 1) };
}

const isData = ({ rest }: ReturnType<typeof split>): boolean =>
  rest.length > 0 && rest.every((cell) => cell === "" || isNumeric(cell));

export interface Grid {
  readonly rows: readonly GridRow[];
  /** The first line passed over that is half numbers. If the rest is not a matrix, it was a row that is damaged. */
  readonly suspect?: Row;
}

export function readGrid(cursor: Cursor, { decimal }: Reading, mostRows: number = MOST): Grid {
  const delimiter = delimiterOf(cursor);
  // Semicolons go with decimal commas, but programs write them with points too. Elsewhere a lone comma is a surprise.
  const reader = new CellReader(cursor, decimal, delimiter === ";" ? "comma" : "point");
  const rows: { line: number; label?: string; re: Float64Array; im: Float64Array | null }[] = [];
  const store = (row: (typeof rows)[number], j: number, { re, im }: { re: number; im: number }): void => {
    row.re[j] = re;
    if (im !== 0) row.im ??= new Float64Array(row.re.length);
    if (row.im) row.im[j] = im;
  };
  const open: (() => void)[] = [];
  let [suspect, footer]: (Row | undefined)[] = [];

  for (const next of rowsOf(cursor, delimiter)) {
    const { line } = next;
    const parts = split(next);
    // A line such as "Matrix 3" looks like a row with a label, so the titles may go on after it.
    const isAtTop = rows.length === 0 || (rows.length === 1 && rows[0].label !== undefined && rows[0].re.length === 1);
    if (isAtTop && !isData(parts)) {
      if (2 * next.cells.filter(isNumeric).length >= next.cells.length) suspect ??= next;
      continue;
    }
    if (!next.cells.some(isNumeric)) {
      footer ??= next;
      continue;
    }
    if (footer) cursor.fail(`${quoted(footer.cells.find(Boolean) ?? "")} is not a number`, footer.line);
    if (parts.rest.length > MOST || rows.length >= mostRows) {
      cursor.fail(
        `the table has over ${MAX_ORDER} ${rows.length < mostRows ? "columns" : "rows"}, the largest dense order`,
      );
    }
    const row = { line, label: parts.label, ...zeroVector(parts.rest.length, false) };
    for (const [j, cell] of parts.rest.entries()) {
      const value = cell === "" ? { re: Number.NaN, im: 0 } : reader.read(cell, line);
      if (value) store(row, j, value);
      else open.push(() => store(row, j, reader.settle(cell, line)));
    }
    rows.push(row);
  }
  for (const settle of open) settle();
  return { rows, suspect };
}
