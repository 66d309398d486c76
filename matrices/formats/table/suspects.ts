/** Refuses a table if what would be passed over is rather a row of the matrix, with values that are missing or cannot be read. */
import { type Origin, quoted } from "../origin.js";
import { widthOf } from "../square.js";
import { isNumeric, isWords } from "./cells.js";
import type { GridRow } from "./grid.js";
import type { Row } from "./rows.js";

export const filledCells = ({ cells }: Row): string[] => cells.filter(Boolean);

/** A line that was passed over, if it is rather a row of the matrix with a cell that cannot be read. */
export function blame(origin: Origin, row: Row): never {
  const others = filledCells(row).filter((cell) => !isNumeric(cell));
  return origin.fail(
    `${quoted(others.findLast((cell) => !isWords(cell)) ?? others.at(-1) ?? "")} is not a number`,
    row.line,
  );
}

export const suspectAmong = (text: readonly Row[]): Row | undefined =>
  text.find(
    (row) =>
      2 * filledCells(row).filter((cell) => !isWords(cell)).length >= Math.max(row.cells.length, 1) &&
      row.cells.some(isNumeric),
  );

/** It starts like a number with decimals, and has no word. As long as a row, it could be a heading of ranges. */
const isPieceOfRow = (row: Row): boolean => /^[-+]?\d+\.\d+(?![.\d])(?!.*\p{L}{3})/u.test(filledCells(row).join(" "));

export function refuseHole(origin: Origin, rows: readonly GridRow[], line: number): never {
  const k = rows.filter((row) => row.line < line).length + 1;
  const remedy = "Write 0 for a zero, or delete the row and the column";
  return origin.fail(`entry (${k},${k}) is empty, as are its whole row and column. ${remedy}`, line);
}

/** An empty row and an empty column may be a margin, or a variable of which no value is known. */
export function requireNoHole(
  origin: Origin,
  rows: readonly GridRow[],
  text: readonly Row[],
  empty: readonly number[],
): void {
  const [top, bottom] = [rows[0].line, rows[rows.length - 1].line];
  const heading = text.findLast((row) => row.line < top && filledCells(row).length > 1);
  const names = new Set(heading ? filledCells(heading) : []);
  const isLabelled = rows.some(({ label }) => label);
  const above = text.findLast(({ line, cells }) => line < top && (cells.length > 0 || !isLabelled));
  const below = text.find(({ line, cells }) => line > bottom && (cells.length > 0 || !isLabelled));
  const width = widthOf(rows);
  const isPadded = rows.every(({ re, padding }) => re.length + padding > width);
  const columnsNamed =
    heading && names.size <= rows.length + (isLabelled && heading.cells[0] ? 1 : 0) && names.size >= rows.length;
  for (const row of text) {
    const [label, more] = filledCells(row);
    if (more || (label !== undefined) !== isLabelled) continue;
    const isAmong = row.line > top && row.line < bottom;
    const hasColumn =
      row === above ? empty[0] === 0 : row === below ? isPadded : isAmong && empty.some((j, k) => j > k);
    const isNamed = (row === above || row === below) && names.has(label) && !rows.some((each) => each.label === label);
    if (isNamed || (hasColumn && !columnsNamed)) refuseHole(origin, rows, row.line);
  }
}

/** Words in the first row and the first column are labels only if they tell the rows apart, and no value is among them. */
export function requireLabels(origin: Origin, rows: readonly GridRow[], heading: Row | undefined): void {
  const labelled = rows.filter(({ label }) => label);
  const [first] = labelled;
  if (!first) return;
  if (labelled.length < rows.length) origin.fail(`${quoted(first.label ?? "")} is not a number`, first.line);
  const cells = heading ? filledCells(heading) : [];
  if (!heading || cells.length !== rows.length + 1) return;
  if (isNumeric(cells[0]) && cells[0] !== `${rows.length}`) blame(origin, heading);
  const isOneWord = cells.every((cell) => cell === first.label) && rows.every(({ label }) => label === first.label);
  if (isOneWord) blame(origin, heading);
}

/** A line of text that starts with one of the heading's names is a row, if the others lack that one. */
export function requireAllNamed(origin: Origin, rows: readonly GridRow[], text: readonly Row[]): void {
  const labels = new Set(rows.map(({ label }) => label));
  const heading = text.find(
    (row) => filledCells(row).length > rows.length && row.cells.some((cell) => labels.has(cell)),
  );
  const names = new Set(heading?.cells.slice(1));
  const lost = text.find(
    ({ cells }) => cells.length > 1 && cells[0] !== "" && names.has(cells[0]) && !labels.has(cells[0]),
  );
  if (lost && lost !== heading) blame(origin, lost);
}

/** For the rows as they stand without their labels. */
export function requireNoLostRow(origin: Origin, rows: readonly GridRow[], text: readonly Row[]): void {
  const n = rows.length;
  const suspect = n < widthOf(rows) ? suspectAmong(text) : undefined;
  const piece = text.find((row) => isPieceOfRow(row) && ![n, n + 1].includes(filledCells(row).length));
  // One number is not the matrix in a file that has lines of others.
  const [, other] = n === 1 ? text.filter(({ cells }) => /\d/.test(cells.join(""))) : [];
  const lost = suspect ?? piece ?? other;
  if (lost) blame(origin, lost);
}
