/** Matrices in brackets: JSON, the array literals of source code, and what NumPy, PyTorch and Mathematica print. */
import { segment } from "../../../src/core/vector.js";
import type { Held } from "../choice.js";
import type { Cursor } from "../cursor.js";
import { EntryList } from "../entry-list.js";
import type { LoadedMatrix } from "../loaded.js";
import type { ReadOptions } from "../reading.js";
import { halfFilled, type NumberRow, squareOf, widthOf } from "../square.js";
import { listsIn } from "./finder.js";
import { isFlat, type List, pairsAsRows } from "./list.js";

/** `isFolded`: the text does not show where a row ends. */
function rowsOf(list: List): { rows: readonly NumberRow[]; isFolded: boolean } {
  const { re, runs, line } = list;
  if (list.rows.length > 0) return { rows: list.rows, isFolded: false };
  const n = Math.sqrt(re.length);
  if (list.isOfPairs && !list.hasSemicolons && !Number.isInteger(n))
    return { rows: pairsAsRows(list), isFolded: false };
  const rows = runs.map((run, k) => ({ ...segment(list, run.start, runs[k + 1]?.start), line: run.line }));
  const isShown = halfFilled(rows) || rows.every((row) => row.re.length === rows.length);
  if (isShown || list.hasSemicolons || list.isRow || !list.hasCommas || !Number.isInteger(n))
    return { rows, isFolded: false };
  let run = 0;
  const folded = Array.from({ length: n }, (_, i) => {
    while (runs[run + 1]?.start <= i * n) run++;
    return { ...segment(list, i * n, (i + 1) * n), line: runs[run]?.line ?? line };
  });
  return { rows: folded, isFolded: true };
}

/** Rows that do not make a square stay as they are, to be refused. */
function transposed(rows: readonly NumberRow[]): readonly NumberRow[] {
  if (rows.some(({ re }) => re.length !== rows.length)) return rows;
  const isComplex = rows.some(({ im }) => im);
  return rows.map(({ line }, j) => ({
    line,
    re: Float64Array.from(rows, ({ re }) => re[j]),
    im: isComplex ? Float64Array.from(rows, ({ im }) => im?.[j] ?? 0) : null,
  }));
}

function tridiagonalOf(cursor: Cursor, [diagonal, beside]: readonly List[], options: ReadOptions): LoadedMatrix {
  const n = diagonal.re.length;
  if (diagonal.im || beside.im || ![n - 1, n].includes(beside.re.length))
    cursor.fail(`a diagonal of ${n} real numbers needs ${n - 1} beside it`, beside.line);
  const list = new EntryList(cursor, { rows: n, columns: n, entries: n }, options);
  for (let i = 0; i < n; i++) {
    list.add(i, i, diagonal.re[i]);
    if (i < n - 1) list.add(i + 1, i, beside.re[i]);
  }
  return {
    ...list.finish("symmetric"),
    notes: [`${cursor.at(diagonal.line)}: the two lists are taken as a tridiagonal matrix`],
  };
}

function matrixOf(cursor: Cursor, list: List, hasOtherText: boolean, options: ReadOptions): LoadedMatrix {
  const { flaw, line, isByColumns } = list;
  if (flaw) cursor.fail(flaw.cause, flaw.line);
  if (list.isTwoDiagonals) return tridiagonalOf(cursor, list.rows, options);
  const { rows, isFolded } = rowsOf(list);
  const notes = [
    ...(hasOtherText
      ? ["the matrix is the list that starts here, as it stands. The text around it is not evaluated"]
      : []),
    ...(isFolded || isByColumns ? [`the numbers are taken ${isByColumns ? "column by column" : "row by row"}`] : []),
  ];
  return squareOf(
    cursor,
    isByColumns ? transposed(rows) : rows,
    options,
    notes.map((note) => `${cursor.at(line)}: ${note}`),
  );
}

export function readLiterals(cursor: Cursor, options: ReadOptions): Held[] {
  const { lists, hasOtherText } = listsIn(cursor);
  // Code is full of short lists, such as sizes and arguments.
  const meant = lists.filter(({ count, strangers }) => count >= Math.max(strangers, 3));
  const largest = lists.reduce<List | undefined>(
    (most, list) => (list.count > (most?.count ?? 0) ? list : most),
    undefined,
  );
  if (!largest) cursor.fail("there is no list of numbers in brackets", 1);
  if (meant.length === 0 && hasOtherText && !largest.flaw)
    cursor.fail("there is no list of more than two numbers in brackets", 1);
  return (meant.length > 0 ? meant : [largest]).map((list) => {
    const { rows } = rowsOf(list);
    const isVector = isFlat(list) || widthOf(rows) < 2;
    return {
      name: list.name,
      line: list.line,
      rows: rows.length,
      columns: widthOf(rows),
      isAside: isVector && 2 * list.count <= largest.count,
      read: () => matrixOf(cursor, list, hasOtherText, options),
    };
  });
}

/** A number that another follows. */
const IN_A_ROW = /\d[\w.`*]{0,30}\)?(?=[\s,;&|"]+[-+−([]?\.?\d)/g;
/** Brackets that are no list: a complex number, R's label of a row or a column, an interval, and what is quoted. */
const NOT_A_LIST =
  /(?<![\w([{])\((?:[-+\s]*[\d.][^(),]{0,60},[^(),]{1,60}|[^(),]{1,120}[ij])\)|\[(?:\d+,|,\d+)\]|(?<![\w([{])(?:\[[-\d.]+[,;] ?[-\d.]+\)|\([-\d.]+[,;] ?[-\d.]+\])|"[^"]{0,200}"/g;
/** The first group is a bracket that opens a list, to judge by what follows it. */
const BRACKET =
  /([([{](?=\s*(?:$|[-+−]?\.?\d|[-+]?(?:im|[iI])\b|[&/]|[\w.:!<>]{0,60}[([{]))|<<|\\begin)|([([{])|[)\]}]|\\end/g;

/** Whether the first lines have more rows of numbers inside brackets than outside them. */
export function isLiteral(cursor: Cursor): boolean {
  let [depth, inside, outside, lines, hasBrackets, hasBareNumber] = [0, 0, 0, 0, false, false];
  for (const { text } of cursor.ahead()) {
    const sample = text.replace(NOT_A_LIST, (match) => (match[0] === "(" ? "0" : match.replace(/[^\d.]/g, " ")));
    let start = 0;
    const countTo = (end: number): void => {
      const count =
        `${sample.slice(start, Math.min(end, start + 2000))}${end === sample.length ? "" : "x"}`.match(IN_A_ROW)
          ?.length ?? 0;
      // A list may have one number to a line.
      if (depth > 0) inside += count + (end === sample.length && /\d[,;]?$/.test(sample.slice(-2)) ? 1 : 0);
      else outside += count;
      start = end;
    };
    for (const { 1: ofList, 2: other, index } of sample.matchAll(BRACKET)) {
      countTo(index);
      depth = ofList || (other && depth > 0) ? depth + 1 : Math.max(depth - 1, 0);
      hasBrackets ||= depth > 0;
      if (inside > 10_000) return true;
    }
    countTo(sample.length);
    hasBareNumber ||= depth === 0 && /\d/.test(text.slice(-1)) && !text.includes("=");
    if (++lines >= 2000 || (lines >= 8 && inside + outside >= 100)) break;
  }
  return hasBrackets && inside >= outside && (inside > 0 || !hasBareNumber);
}
