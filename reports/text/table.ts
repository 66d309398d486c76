/** A small table of text. The first column names the row, and the others are figures. */
export interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function tableLines({ headings, rows }: Table): string[] {
  const all = [headings, ...rows];
  const widths = headings.map((_, k) => all.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  return all.map((row) => row.map((cell, k) => (k > 0 ? cell.padStart(widths[k]) : cell.padEnd(widths[k]))).join("  "));
}
