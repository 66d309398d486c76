/** Every ratio of a record, for a spreadsheet or a data frame. */
import { basename, dirname } from "node:path";
import { stringify } from "csv-stringify/sync";
import { entriesOf, type RunRecord } from "./record/reader.js";
import { LineWriter } from "./record/writer.js";

const COLUMNS = "target,routine,precision,matrix,order,case,check,test,outcome,ratio,advisory,cause,seconds";
const ROWS_AT_ONCE = 2000;

export type Cells = readonly (string | number | undefined)[];

/** Without the last line end. Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvLines(rows: readonly Cells[], delimiter: string = ","): string {
  return stringify(rows as Cells[], { delimiter, escape_formulas: true, eof: false, quoted_match: /[;\t\r]/ });
}

export function writeCsv(record: RunRecord, path: string): void {
  const writer = new LineWriter(dirname(path), basename(path));
  try {
    let rows: Cells[] = [COLUMNS.split(",")];
    for (const { entry } of entriesOf(record)) {
      if (entry.kind !== "case") continue;
      if (rows.length >= ROWS_AT_ONCE) {
        writer.write(csvLines(rows));
        rows = [];
      }
      const { target, routine, precision, matrix, order, id, failure, seconds } = entry;
      for (const { check, test, outcome, ratio, nan, advisory } of entry.results) {
        const result = [check, test, outcome, failure ? undefined : nan ? "NaN" : ratio, advisory ? "true" : "false"];
        rows.push([target, routine, precision, matrix, order, id, ...result, failure?.cause, seconds]);
      }
    }
    writer.write(csvLines(rows));
  } finally {
    writer.close();
  }
}
