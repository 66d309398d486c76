/** Takes the headings, labels and margins off a table. Whatever could be a value, or a missing one, stays or is refused. */
import { segment } from "../../../src/core/vector.js";
import { type Origin, quoted } from "../origin.js";
import { widthOf } from "../square.js";
import { isNumeric, isWords } from "./cells.js";
import type { GridRow } from "./grid.js";
import type { Row } from "./rows.js";

export interface Body {
  readonly rows: readonly GridRow[];
  /** The first rows, if they are numbers and yet headings. */
  readonly headings: readonly GridRow[];
  readonly rowLabels: readonly string[];
  /** The heading names the same things as the rows' labels, so that the table's order is known without counting. */
  readonly isLabelledAlike: boolean;
  readonly emptyColumns: number;
}

/** 0, 1, 2, … or 1, 2, 3, … */
const isCounting = (list: readonly number[]): boolean =>
  (list[0] === 0 || list[0] === 1) && list.every((value, k) => value === list[0] + k);

const isYears = (list: readonly number[]): boolean =>
  list.length > 1 &&
  list.every((value) => Number.isInteger(value) && value >= 1800 && value <= 2200) &&
  [1, -1].some((sign) => list.every((value, k) => k === 0 || sign * value > sign * list[k - 1]));

/** Other numbers are entries: the first row and column of a symmetric matrix are alike too. */
const areLabels = (list: readonly number[]): boolean => isCounting(list) || isYears(list);

const numbersOf = ({ re }: GridRow): number[] => Array.from(re).filter((value) => !Number.isNaN(value));

/** Whether the first row is a title with a number in it, a line that gives the size, or the columns' labels. */
function isHeading([first, ...below]: readonly GridRow[]): boolean {
  const [n, width, numbers] = [below.length, widthOf(below), numbersOf(first)];
  if (n === 0) return false;
  const isOfColumns = numbers.length === n && areLabels(numbers);
  if (first.label && below[0].label)
    return numbers.length === 1 && width > 1 && below[0].re.length === width && width === n;
  if (first.label) return numbers.length === 1 ? width > 1 : isOfColumns;
  const areBelowLabelled = numbers.length === n && below.every(({ label }) => label);
  if (Number.isNaN(first.re[0]) || areBelowLabelled) return (isOfColumns && n > 1) || areBelowLabelled;
  // A table that is square as it stands is the matrix, whatever its first row holds.
  if (width === n + 1 && first.re.length === n + 1) return false;
  const isSize = numbers.length <= 2 && width === n && numbers.every((value) => value === n);
  return isSize || (isOfColumns && (n > 1 || width === 1));
}

/** The columns in which no row has a number. */
function emptyColumnsOf(rows: readonly GridRow[]): number[] {
  const columns = Array.from({ length: widthOf(rows) }, (_, j) => j);
  return columns.filter((j) => rows.every(({ re }) => !Number.isFinite(re[j])));
}

function withoutColumns(rows: readonly GridRow[], columns: readonly number[]): readonly GridRow[] {
  if (columns.length === 0) return rows;
  const dropped = new Set(columns);
  return rows.map((row) => {
    let kept = 0;
    for (let j = 0; j < row.re.length; j++) {
      if (dropped.has(j)) continue;
      if (row.im) row.im[kept] = row.im[j];
      row.re[kept++] = row.re[j];
    }
    return { ...row, ...segment(row, 0, kept) };
  });
}

const filledCells = ({ cells }: Row): string[] => cells.filter(Boolean);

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

function refuseHole(origin: Origin, rows: readonly GridRow[], line: number): never {
  const k = rows.filter((row) => row.line < line).length + 1;
  const remedy = "Write 0 for a zero, or delete the row and the column";
  return origin.fail(`entry (${k},${k}) is empty, as are its whole row and column. ${remedy}`, line);
}

/** An empty row and an empty column may be a margin, or a variable of which no value is known. */
function requireNoHole(origin: Origin, rows: readonly GridRow[], text: readonly Row[], empty: readonly number[]): void {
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
function requireLabels(origin: Origin, rows: readonly GridRow[], heading: Row | undefined): void {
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
function requireAllNamed(origin: Origin, rows: readonly GridRow[], text: readonly Row[]): void {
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

/** `text` is the rows around these that are not numbers. */
export function bodyOf(origin: Origin, all: readonly GridRow[], text: readonly Row[]): Body {
  const margin = emptyColumnsOf(all).filter((j, k) => j === k);
  const titled = withoutColumns(all, margin);
  let rows = titled;
  // A title and a heading can both hold numbers.
  for (let count = 0; count < 2 && isHeading(rows); count++) rows = rows.slice(1);
  const headings = titled.slice(0, titled.length - rows.length);
  const empty = emptyColumnsOf(rows);
  const bare = rows.find(({ label, re, padding }) => !label && re.length === 1 && padding === rows.length);
  if (bare && all.length + text.length > rows.length && areLabels(rows.map(({ re }) => re[0])))
    refuseHole(origin, rows, bare.line);
  requireNoHole(origin, rows, text, [...margin, ...empty.map((j) => j + margin.length)]);
  rows = withoutColumns(rows, empty);
  const heading = text.findLast(({ line, cells }) => line < rows[0].line && cells.length > 0);
  requireLabels(origin, rows, heading);
  requireAllNamed(origin, rows, text);
  let rowLabels = rows.flatMap(({ label }) => label ?? []);
  const firsts = rows.map(({ re }) => re[0]);
  // If a line of the table's width was passed over, one column too many may be one row too few.
  const suspect = suspectAmong(text);
  const isOneTooWide = widthOf(rows) === rows.length + 1 && suspect?.cells.length !== widthOf(rows);
  if (rowLabels.length === 0 && isOneTooWide && areLabels(firsts) && all.length > 1) {
    [rowLabels, rows] = [firsts.map(String), withoutColumns(rows, [0])];
  }
  if (suspect && rows.length < widthOf(rows)) blame(origin, suspect);
  const piece = text.find((row) => isPieceOfRow(row) && Math.abs(filledCells(row).length - rows.length - 0.5) > 1);
  if (piece) blame(origin, piece);
  // One number is not the matrix in a file that has lines of others.
  const [, other] = rows.length === 1 ? text.filter(({ cells }) => /\d/.test(cells.join(""))) : [];
  if (other) blame(origin, other);
  const names = [...headings.map((row) => numbersOf(row).map(String)), ...text.map(filledCells)];
  const isLabelledAlike = names.some(
    (each) =>
      rowLabels.length > 0 &&
      each.length <= rows.length + 1 &&
      rowLabels.every((label, i) => label.toLowerCase() === each.at(i - rows.length)?.toLowerCase()),
  );
  return { rows, headings, rowLabels, isLabelledAlike, emptyColumns: margin.length + empty.length };
}
