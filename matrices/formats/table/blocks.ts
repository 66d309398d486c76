/** Joins the blocks of columns into which a prompt wraps a wide table. */
import { segment, zeroVector } from "../../../src/core/vector.js";
import type { Origin } from "../origin.js";
import type { Block, GridRow } from "./grid.js";

function requireFit(origin: Origin, blocks: readonly Block[]): void {
  const [first] = blocks;
  let next = 1;
  for (const { rows, columns } of blocks) {
    const { line } = columns ?? rows[0];
    if (rows.length !== first.rows.length)
      origin.fail(`these columns have ${rows.length} rows, and the first have ${first.rows.length}`, line);
    if (Boolean(columns) !== Boolean(first.columns)) origin.fail("the numbers of some columns are missing", line);
    if (columns && columns.from !== next) origin.fail(`expected column ${next}, not ${columns.from}`, line);
    const width = columns ? columns.to - columns.from + 1 : rows[rows.length - 1].re.length;
    // A heading of numbers has no cell above the labels.
    const odd = rows.find(({ re }, i) => re.length !== width && (columns || i > 0));
    if (odd) origin.fail(`this row has ${odd.re.length} entries and its block has ${width} columns`, odd.line);
    const stranger = rows.find(({ label }, i) => label !== first.rows[i].label);
    if (stranger) origin.fail("this row's label is not the one that it has in the first block", stranger.line);
    next += width;
  }
}

/** The rows of the whole table, and a note on its factor. */
export function unwrapped(origin: Origin, blocks: readonly Block[]): { rows: readonly GridRow[]; notes: string[] } {
  const notes = new Set<string>();
  for (const { scale } of blocks)
    if (scale) notes.add(`${origin.at(scale.line)}: the entries below are multiplied by 1e${scale.power}`);
  const [first] = blocks;
  // Only a table that is wrapped has its columns numbered.
  if (blocks.length === 1 && first.columns)
    origin.fail("the other columns are missing. Paste all of the output", first.columns.line);
  if (blocks.length === 1) return { rows: first.rows, notes: [...notes] };
  requireFit(origin, blocks);
  const height = first.rows.length;
  const rows = first.rows.map((row, i): GridRow => {
    // A block without the numbers of its columns repeats the rows' labels, which may be numbers too.
    const repeatsNumber =
      !first.columns &&
      !row.label &&
      row.re.length === first.rows[height - 1].re.length &&
      !first.rows[height - 1].label;
    const pieces = blocks.map(({ rows: each }, k) => segment(each[i], k > 0 && repeatsNumber ? 1 : 0));
    const { re, im } = zeroVector(
      pieces.reduce((sum, piece) => sum + piece.re.length, 0),
      pieces.some((piece) => piece.im),
    );
    let at = 0;
    for (const piece of pieces) {
      re.set(piece.re, at);
      if (piece.im) im?.set(piece.im, at);
      at += piece.re.length;
    }
    return { ...row, re, im };
  });
  return { rows, notes: [...notes] };
}
