import { stringify } from "csv-stringify/sync";

export type Cells = readonly (string | number | undefined)[];

/** Without the last line end. Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvLines(rows: readonly Cells[], delimiter: string = ","): string {
  return stringify(rows as Cells[], { delimiter, escape_formulas: true, eof: false, quoted_match: /[;\t\r]/ });
}
