/** Dense matrices as CSV, TSV or blank-separated text. */

import { type Matrix, setEntry, zeros } from "../../../src/core/matrix.js";
import { segment } from "../../../src/core/vector.js";
import { type Cursor, quoted } from "../cursor.js";
import { FROM_ONE, type LoadedMatrix, requireHermitian, requireSize } from "../loaded.js";
import type { ReadOptions } from "../reading.js";
import { isNumeric } from "./cells.js";
import { type Grid, type GridRow, readGrid } from "./grid.js";
import type { Row } from "./rows.js";

/** 0, 1, 2, … or 1, 2, 3, … */
const isCounting = (list: ArrayLike<number>): boolean =>
  (list[0] === 0 || list[0] === 1) && Array.from(list).every((value, k) => value === list[0] + k);

const widthOf = (rows: readonly GridRow[]): number => Math.max(0, ...rows.map(({ re }) => re.length));
const withoutFirstColumn = (rows: readonly GridRow[]): GridRow[] => rows.map((row) => ({ ...row, ...segment(row, 1) }));

/** Whether the first row is a title with a number in it, a line that gives the size, or the columns' numbers. */
function isHeading([first, ...below]: readonly GridRow[]): boolean {
  const [n, width] = [below.length, widthOf(below)];
  const numbers = first.re.filter((value) => !Number.isNaN(value));
  const hasEmptyCorner = !first.label && Number.isNaN(first.re[0]);
  if (n === 0) return false;
  if (first.label)
    return numbers.length === 1 ? width > 1 : !below[0].label && numbers.length === n && isCounting(numbers);
  if (hasEmptyCorner) return numbers.length === n && (isCounting(numbers) || below.every(({ label }) => label));
  // A table that is square as it stands is the matrix, whatever its first row holds.
  if (width === n + 1 && first.re.length === n + 1) return false;
  const isSize = numbers.length <= 2 && width === n && numbers.every((value) => value === n);
  return isSize || (numbers.length === n && isCounting(numbers) && (n > 1 || width === 1));
}

/**
 * The rows without the headings and labels that are numbers themselves, and a note on each one dropped.
 * `hasSuspect`: a line of the table's width was passed over, so one column too many may be one row too few.
 */
function body(
  all: readonly GridRow[],
  path: string,
  hasSuspect: boolean,
): { rows: readonly GridRow[]; notes: string[] } {
  let rows = all;
  const notes: string[] = [];
  const dropEmptyColumns = (): void => {
    while (rows.every(({ re }) => Number.isNaN(re[0]))) rows = withoutFirstColumn(rows);
  };
  dropEmptyColumns();
  // A title and a heading can both hold numbers.
  for (; notes.length < 2 && isHeading(rows); rows = rows.slice(1)) {
    notes.push(`${path}:${rows[0].line}: this line is taken as a heading`);
  }
  dropEmptyColumns();
  const isOneTooWide = widthOf(rows) === rows.length + 1 && rows.every(({ label }) => !label);
  if (isOneTooWide && !hasSuspect && isCounting(rows.map(({ re }) => re[0])) && rows.length + notes.length > 1) {
    notes.push(`${path}: the first column is taken as the rows' numbers`);
    rows = withoutFirstColumn(rows);
  }
  return { rows, notes };
}

function blame(cursor: Cursor, { cells, line }: Row): never {
  return cursor.fail(
    `${quoted(cells.findLast((cell) => cell !== "" && !isNumeric(cell)) ?? "")} is not a number`,
    line,
  );
}

/** Gives the likeliest reason why the rows are not a square. It returns if they are one, or the half that was asked for. */
function requireSquare(cursor: Cursor, rows: readonly GridRow[], { suspect }: Grid, options: ReadOptions): void {
  const [n, width] = [rows.length, widthOf(rows)];
  const labelled = rows.filter(({ label }) => label);
  if (labelled.length > 0 && labelled.length < n) {
    cursor.fail(`${quoted(labelled[0].label ?? "")} is not a number`, labelled[0].line);
  }
  if (n < width && suspect) blame(cursor, suspect);
  const odd = rows.find(({ re }) => re.length !== rows[0].re.length);
  if (odd && !options.triangle) {
    const half = rows.every(({ re }, i) => re.length === i + 1) ? "lower" : "upper";
    const isHalf = half === "lower" || rows.every(({ re }, i) => re.length === n - i);
    const remedy = isHalf ? `. Pass --triangle ${half} to read one half` : "";
    cursor.fail(`this row has ${odd.re.length} entries and the first has ${rows[0].re.length}${remedy}`, odd.line);
  }
  if (width === 3 && n > 3 && rows.every(({ re }) => Number.isInteger(re[0]) && Number.isInteger(re[1]))) {
    cursor.fail(
      `not square: ${n} rows and 3 columns. A list of entries needs a header, as in Matrix Market`,
      rows[0].line,
    );
  }
  requireSize(`${cursor.path}:${rows[n - 1].line}`, { rows: n, columns: width }, options);
}

function filled(cursor: Cursor, rows: readonly GridRow[], { triangle }: ReadOptions): Matrix {
  const n = rows.length;
  const matrix = zeros(
    n,
    n,
    rows.some(({ im }) => im),
  );
  for (const [i, { re, im, line }] of rows.entries()) {
    // Blanks cannot mark an empty cell, so a row of an upper triangle may start at the diagonal.
    const first = triangle === "upper" && re.length === n - i && !Number.isNaN(re[0]) ? i : 0;
    for (let j = triangle === "upper" ? i : 0; j <= (triangle === "lower" ? i : n - 1); j++) {
      if (!Number.isFinite(re[j - first])) {
        const remedy = triangle || i === j ? "" : `, or pass --triangle ${i < j ? "lower" : "upper"} to read one half`;
        cursor.fail(`entry ${FROM_ONE(i, j)} is empty. Write 0 for a zero${remedy}`, line);
      }
      setEntry(matrix, i, j, { re: re[j - first], im: im?.[j - first] ?? 0 });
    }
  }
  return matrix;
}

export function readTable(cursor: Cursor, options: ReadOptions): LoadedMatrix {
  const grid = readGrid(cursor, options);
  if (grid.rows.length === 0 && grid.suspect) blame(cursor, grid.suspect);
  if (grid.rows.length === 0) cursor.fail("not a matrix in any known format: there is no row of numbers", 1);
  const { rows, notes } = body(grid.rows, cursor.path, grid.suspect?.cells.length === widthOf(grid.rows));
  requireSquare(cursor, rows, grid, options);
  const loaded = requireHermitian(filled(cursor, rows, options), options, (i) => `${cursor.path}:${rows[i].line}`);
  return { matrix: loaded.matrix, notes: [...notes, ...loaded.notes] };
}
