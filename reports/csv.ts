/** Every ratio of a record, for a spreadsheet or a data frame. */
import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { RecordError } from "./record/layout.js";
import { linesOf } from "./record/lines.js";
import { entriesOf, type RunRecord } from "./record/reader.js";
import { errorOf } from "./record/results.js";
import { LineWriter } from "./record/writer.js";
import { type Cells, csvLines } from "./text/csv-lines.js";

const COLUMNS = "target,routine,precision,matrix,order,case,check,test,outcome,ratio,advisory,cause,seconds";
const ROWS_AT_ONCE = 2000;

/** An earlier export may be replaced. Any other file, such as one meant for --known, is the user's own. */
export function requireReplaceable(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return;
  const [first] = linesOf(path);
  if (!/^\W*target\W+routine\W+precision\W/.test(first))
    throw new RecordError(
      `--csv: ${path} is not an earlier export, and would be overwritten. Remove it, or give another name`,
    );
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
      const { target, routine, precision, matrix, order, id, seconds } = entry;
      for (const each of entry.results) {
        const [{ check, test, outcome, ratio, nan, advisory }, failure] = [each, errorOf({ entry, result: each })];
        const result = [check, test, outcome, failure ? undefined : nan ? "NaN" : ratio, advisory ? "true" : "false"];
        rows.push([target, routine, precision, matrix, order, id, ...result, failure?.cause, seconds]);
      }
    }
    writer.write(csvLines(rows));
  } finally {
    writer.close();
  }
}
