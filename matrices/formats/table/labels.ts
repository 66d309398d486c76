/** Takes the headings, labels and margins off a table. Whatever could be a value, or a missing one, stays or is refused. */
import { segment } from "../../../src/core/vector.js";
import type { Origin } from "../origin.js";
import { widthOf } from "../square.js";
import type { GridRow } from "./grid.js";
import type { Row } from "./rows.js";
import {
  filledCells,
  refuseHole,
  requireAllNamed,
  requireLabels,
  requireNoHole,
  requireNoLostRow,
  suspectAmong,
} from "./suspects.js";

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
  // The first row of a lower triangle has one number too.
  if (first.label && below[0].label) return numbers.length === 1 && width > 1 && width <= n;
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
  requireNoLostRow(origin, rows, text);
  const names = [...headings.map((row) => numbersOf(row).map(String)), ...text.map(filledCells)];
  const isLabelledAlike = names.some(
    (each) =>
      rowLabels.length > 0 &&
      each.length <= rows.length + 1 &&
      rowLabels.every((label, i) => label.toLowerCase() === each.at(i - rows.length)?.toLowerCase()),
  );
  return { rows, headings, rowLabels, isLabelledAlike, emptyColumns: margin.length + empty.length };
}
