/** A few real vectors in the columns of a table, or of a Matrix Market array. */
import { withCursor } from "./cursor.js";
import { BANNER } from "./matrix-market.js";
import type { Reading } from "./reading.js";
import { unwrapped } from "./table/blocks.js";
import { readGrids } from "./table/grid.js";
import { delimiterOf, rowsOf } from "./table/rows.js";

export function readVectors(path: string, order: number, reading: Reading): Float64Array[] {
  return withCursor(path, (cursor) => {
    const isArray = BANNER.test(cursor.peek(1, true)[0]?.text ?? "");
    const [length, count] = isArray ? (cursor.fields() ?? []).map((text) => cursor.whole(text)) : [];
    const delimiter = delimiterOf(cursor);
    const [{ blocks, flaw }, second] = readGrids(
      cursor,
      rowsOf(cursor, delimiter),
      delimiter,
      reading,
      Number.POSITIVE_INFINITY,
    );
    if (flaw) throw flaw;
    if (second) cursor.fail("a second table starts here", second.blocks[0].rows[0].line);
    const rows = blocks.length > 0 ? unwrapped(cursor, blocks).rows : [];
    const width = isArray ? 1 : (rows[0]?.re.length ?? 0);
    const odd = rows.find(({ re, im }) => im || re.length !== width || re.some(Number.isNaN));
    if (odd) cursor.fail(`expected ${width} real number${width > 1 ? "s" : ""} in this row`, odd.line);
    if ((length ?? rows.length) !== order) {
      cursor.fail(`the vectors have ${length ?? rows.length} rows, and the order of the matrix is ${order}`);
    }
    if (isArray && rows.length !== order * count) cursor.fail(`expected ${order * count} entries, not ${rows.length}`);
    return Array.from({ length: count ?? width }, (_, j) =>
      Float64Array.from({ length: order }, (_, i) => (isArray ? rows[i + j * order].re[0] : rows[i].re[j])),
    );
  });
}
