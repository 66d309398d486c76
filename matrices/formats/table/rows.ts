/** Cuts the lines of a table into cells, at the delimiter that makes the most sense of them. */
import { CsvError, parse } from "csv-parse/sync";
import type { Cursor } from "../cursor.js";
import { isNumeric } from "./cells.js";

/** In the order in which a tie is settled. A blank stands for any run of white space. */
const DELIMITERS = [";", "|", ",", " ", "\t"] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const LINES_SAMPLED = 40;
const CHARACTERS_SAMPLED = 2000;

/** Without the empty cells at the end, which spreadsheets add. */
function cellsOf(raw: string, delimiter: Delimiter): string[] {
  const text = delimiter === " " ? raw.trim().replace(/\s+/g, " ") : raw;
  // Told the record delimiter, csv-parse does not look for one at every character, which is most of its time.
  const options = {
    delimiter,
    record_delimiter: "\n",
    relax_quotes: true,
    trim: text.includes('"') && !/\s/.test(delimiter),
  };
  const cells = ((parse(text, options)[0] ?? []) as string[]).map((cell) => cell.trim());
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/** How many lines are, after a label at most, nothing but numbers; and for a tie, how many are mostly numbers. */
function score(lines: readonly string[], delimiter: Delimiter): number {
  let sum = 0;
  for (const line of lines) {
    try {
      const all = cellsOf(line, delimiter);
      // The last cell of a line that was cut for the sample may be half of one.
      const cells = (line.length < CHARACTERS_SAMPLED ? all : all.slice(0, -1)).filter(Boolean);
      const numbers = cells.filter(isNumeric).length;
      if (all.length > 1 && numbers > 0) sum += cells.slice(1).every(isNumeric) ? 1 : numbers / cells.length / 100;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
  }
  return sum;
}

export function delimiterOf(cursor: Cursor): Delimiter {
  const lines = cursor.peek(LINES_SAMPLED).map(({ raw }) => {
    const start = raw.slice(0, CHARACTERS_SAMPLED);
    return start.split('"').length % 2 === 0 && start !== raw ? `${start}"` : start;
  });
  const scores = DELIMITERS.map((delimiter) => score(lines, delimiter));
  const best = DELIMITERS[scores.indexOf(Math.max(...scores))];
  // Single tabs keep an empty cell and a blank within a number. Runs of them only line the columns up.
  const isTabbed =
    scores[DELIMITERS.indexOf("\t")] === Math.max(...scores) && !lines.some((line) => /\S\t\s*\t.*\S/.test(line));
  return best === " " && isTabbed && lines.some((line) => line.includes("\t")) ? "\t" : best;
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A quoted cell may hold line breaks, as a heading does that wraps, but not without end. */
const MOST_LINES_IN_A_ROW = 10_000;

export function* rowsOf(cursor: Cursor, delimiter: Delimiter): Generator<Row> {
  for (let next = cursor.content(); next; next = cursor.content()) {
    let [text, cells]: [string, string[] | undefined] = [next.raw, undefined];
    while (!cells) {
      try {
        cells = cellsOf(text, delimiter);
      } catch (error) {
        if (!(error instanceof CsvError)) throw error;
        if (error.code !== "CSV_QUOTE_NOT_CLOSED") cursor.fail("a quotation mark is out of place", next.number);
        let more: string;
        do {
          const line = cursor.number < next.number + MOST_LINES_IN_A_ROW ? cursor.line() : undefined;
          more = line ?? cursor.fail("a quotation mark is never closed", next.number);
          text += ` ${more}`;
        } while (!more.includes('"'));
      }
    }
    if (cells.length > 0) yield { line: next.number, cells };
  }
}
