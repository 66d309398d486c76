/** Dense matrices as CSV, TSV or blank-separated text, and as a prompt prints them. */
import type { Held } from "../choice.js";
import type { Cursor } from "../cursor.js";
import type { LoadedMatrix } from "../loaded.js";
import { counted, type Origin, quoted } from "../origin.js";
import type { ReadOptions } from "../reading.js";
import { halfFilled, squareOf, widthOf } from "../square.js";
import { unwrapped } from "./blocks.js";
import { type Grid, readGrids, textOf } from "./grid.js";
import { type Body, bodyOf } from "./labels.js";
import { delimiterOf, type Row, rowsOf } from "./rows.js";
import { blame, suspectAmong } from "./suspects.js";

const MOST_QUOTED = 4;

/** All that was taken off the table, for the user to check. */
function passedOver({ headings, rowLabels, emptyColumns }: Body, text: readonly Row[]): string[] {
  const lines = [
    ...text.filter(({ cells }) => cells.length > 0).map((row) => ({ line: row.line, text: textOf(row) })),
    ...headings.map(({ line, label, re }) => ({
      line,
      text: [label ?? [], ...re.filter(Number.isFinite)].flat().join(" "),
    })),
  ].sort((a, b) => a.line - b.line);
  const some = (count: number, what: string): string[] => (count > 0 ? [counted(count, what)] : []);
  return [
    ...lines.slice(0, MOST_QUOTED).map(({ line, text }) => `line ${line} (${quoted(text)})`),
    ...some(lines.length - MOST_QUOTED, "more line"),
    ...(rowLabels.length > 0 ? [`the rows' labels (${quoted(rowLabels.slice(0, 40).join(" "))})`] : []),
    ...some(text.filter(({ cells }) => cells.length === 0).length, "empty row"),
    ...some(emptyColumns, "empty column"),
  ];
}

function matrixOf(origin: Origin, { blocks, text, flaw }: Grid, options: ReadOptions): LoadedMatrix {
  if (flaw) throw flaw;
  if (blocks.length === 0) {
    const suspect = suspectAmong(text);
    if (suspect) blame(origin, suspect);
    origin.fail("not a matrix in any known format: there is no row of numbers", 1);
  }
  const { rows, notes } = unwrapped(origin, blocks);
  const body = bodyOf(origin, rows, text);
  const dropped = passedOver(body, text);
  if (dropped.length > 0) notes.push(`${origin.path}: not taken as entries: ${dropped.join(", ")}`);
  const half = !options.triangle && body.isLabelledAlike ? halfFilled(body.rows) : undefined;
  if (half) notes.push(`${origin.path}: it gives the ${half} triangle, which is mirrored`);
  return squareOf(origin, body.rows, { ...options, triangle: half ?? options.triangle }, notes);
}

export function tablesIn(origin: Origin, grids: readonly Grid[], options: ReadOptions): Held[] {
  return grids.map((grid) => {
    const { name, blocks } = grid;
    const rows = blocks[0]?.rows ?? [];
    const columns = blocks.reduce((sum, block) => sum + widthOf(block.rows), 0);
    // Without a name, a row or a column with labels may be a piece of the table above it.
    const isAside =
      name === undefined ? columns < 2 && !rows.some(({ label }) => label) : Math.min(rows.length, columns) < 2;
    return {
      name,
      line: rows[0]?.line,
      rows: rows.length,
      columns,
      isAside,
      read: () => matrixOf(origin, grid, options),
    };
  });
}

export function readTables(cursor: Cursor, options: ReadOptions): Held[] {
  const delimiter = delimiterOf(cursor);
  return tablesIn(cursor, readGrids(cursor, rowsOf(cursor, delimiter), delimiter, options), options);
}
