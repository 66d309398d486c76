/** Cuts the lines of a table into cells, at the delimiter that makes the most sense of them. */
import { CsvError, parse } from "csv-parse/sync";
import type { Cursor } from "../cursor.js";
import type { Line } from "../text-lines.js";
import { isNumeric } from "./cells.js";

/** In the order in which a tie is settled. A blank stands for any run of white space. */
const DELIMITERS = [";", "|", ",", " ", "\t"] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const LINES_SAMPLED = 40;
const CHARACTERS_SAMPLED = 2000;

/** The frames that programs draw around a matrix and between its columns, and the mark with which pandas wraps a line. */
const FRAME = /[│┆┌┐└┘⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]|\s\\$/g;
/** A complex number as (re,im). */
const PAIR = /\(\s*([-+]?[\d.][\w.+-]{0,60}|[-+]?(?:nan|inf))\s*,\s*([-+]?[\d.][\w.+-]{0,60}|[-+]?(?:nan|inf))\s*\)/gi;
/** The sign of 2 - 3i. In 2 -3i there are two entries. */
const SPACED_SIGN = / ?([-+−]) (?=[\w.+*/-]{0,60}(?:im|[ij])\)?(?: |$))/gi;

/** Without the blanks that do not separate cells. */
function singleSpaced(raw: string): string {
  const text = raw.replace(FRAME, " ").trim().replace(/\s+/g, " ");
  return text.replace(SPACED_SIGN, (whole, sign, at) => (/[\d.]|N|n|f/.test(text[at - 1] ?? "") ? sign : whole));
}

function cellsOf(raw: string, delimiter: Delimiter): string[] {
  let text = delimiter === " " ? singleSpaced(raw) : raw;
  const hasQuotes = text.includes('"');
  if (!hasQuotes && text.includes("(")) text = text.replace(PAIR, delimiter === "," ? '"($1,$2)"' : "($1,$2)");
  // Told the record delimiter, csv-parse does not look for one at every character, which is most of its time.
  const options = { delimiter, record_delimiter: "\n", relax_quotes: true, trim: !/\s/.test(delimiter) };
  const cells = text.includes('"') ? ((parse(text, options)[0] ?? []) as string[]) : text.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** Without the empty cells at the end, which spreadsheets add. */
const trimmed = (cells: readonly string[]): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1);

/** How many lines are, after a label at most, nothing but numbers; and for a tie, how many are mostly numbers. */
function score(lines: readonly string[], delimiter: Delimiter): number {
  let sum = 0;
  for (const line of lines) {
    try {
      const all = trimmed(cellsOf(line, delimiter));
      // The last cell of a line that was cut for the sample may be half of one.
      const cells = (line.length < CHARACTERS_SAMPLED ? all : all.slice(0, -1)).filter(Boolean);
      const numbers = cells.filter(isNumeric).length;
      // A first cell that ends in another delimiter is no label.
      const isRow = cells.slice(1).every(isNumeric) && !/\d[,;|]$/.test(cells[0] ?? "");
      if (all.length > 1 && numbers > 0) sum += isRow ? 1 : numbers / cells.length / 100;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
  }
  return sum;
}

/** Single tabs keep an empty cell and a blank within a number. Runs of them line the columns up, unless they leave one empty. */
function isLinedUp(lines: readonly string[]): boolean {
  const rows = lines.filter((line) => line.includes("\t")).map((line) => line.split("\t").map((cell) => cell.trim()));
  const runs = rows.map((cells) =>
    cells.findIndex((cell, k) => cell === "" && k > cells.findIndex(Boolean) && cells.slice(k).some(Boolean)),
  );
  const at = runs.find((k) => k >= 0);
  return at !== undefined && rows.slice(1).some((cells) => cells[at]);
}

export function delimiterOf(cursor: Cursor): Delimiter {
  const lines = cursor.peek(LINES_SAMPLED).map(({ raw }) => {
    const start = raw.slice(0, CHARACTERS_SAMPLED);
    return start.split('"').length % 2 === 0 && start !== raw ? `${start}"` : start;
  });
  const scores = DELIMITERS.map((delimiter) => score(lines, delimiter));
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  const isTabbed =
    scores[DELIMITERS.indexOf("\t")] === Math.max(...scores) && lines.some((line) => line.includes("\t"));
  return best === " " && isTabbed && !isLinedUp(lines) ? "\t" : best;
}

export interface Row {
  readonly line: number;
  /** None, in a row that is nothing but delimiters. */
  readonly cells: readonly string[];
  /** How many empty cells follow them. */
  readonly padding: number;
}

export function rowOf(line: number, all: readonly string[]): Row {
  const cells = trimmed(all);
  return { line, cells, padding: all.length - cells.length };
}

/** A quoted cell may hold line breaks, as a heading does that wraps, but not without end. */
const MOST_LINES_IN_A_ROW = 10_000;

function cellsFrom(cursor: Cursor, { raw, number }: Line, delimiter: Delimiter): string[] {
  for (let text = raw; ; ) {
    try {
      return cellsOf(text, delimiter);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      if (error.code !== "CSV_QUOTE_NOT_CLOSED") cursor.fail("a quotation mark is out of place", number);
      let more: string;
      do {
        const line = cursor.number < number + MOST_LINES_IN_A_ROW ? cursor.line() : undefined;
        more = line ?? cursor.fail("a quotation mark is never closed", number);
        text += ` ${more}`;
      } while (!more.includes('"'));
    }
  }
}

export function* rowsOf(cursor: Cursor, delimiter: Delimiter): Generator<Row> {
  const empty = delimiter === "\t" ? cursor.emptyRows : [];
  for (;;) {
    const next = cursor.content();
    while (empty[0] < (next?.number ?? Number.POSITIVE_INFINITY)) yield rowOf(empty.splice(0, 1)[0], []);
    if (!next) return;
    const row = rowOf(next.number, cellsFrom(cursor, next, delimiter));
    if (row.cells.length > 0 || row.padding > 1) yield row;
  }
}
