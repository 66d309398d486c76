/** A small table of text. The first column names the row, and the others are figures. */
export interface Table {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function tableLines({ headings, rows }: Table, figures: "left" | "right" = "right"): string[] {
  const all = [headings, ...rows];
  const widths = headings.map((_, k) => all.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  const pad = (k: number): "padStart" | "padEnd" => (k > 0 && figures === "right" ? "padStart" : "padEnd");
  return all.map((row) => row.map((cell, k) => cell[pad(k)](widths[k])).join("  "));
}
