/** Work on the columns of a tall panel that serves as a basis. */
import { unitScale } from "../core/scalar.js";
import { largestPart, rescale } from "../core/vector.js";
import { withScratch } from "./arena.js";
import { addProduct, scaleColumn } from "./operations.js";
import { block, columnOf, columnView, copy, newPanel, type Panel, read } from "./panel.js";

/**
 * Gram–Schmidt is repeated until a pass leaves this share of the length. The usual 1/√2 lets a new column inherit the
 * whole of the basis's loss of orthogonality, which then grows without end in a basis that is restarted.
 */
const LENGTH_KEPT = 0.99;
/** What is left of a vector below this share of its length is mostly rounding. */
const DEPENDENT = 1e-12;
/** A change of basis takes this many rows at a time, so that it needs no second copy. */
const ROWS_AT_ONCE = 960;

export const columns = (a: Panel, first: number, count: number): Panel => block(a, 0, first, a.rows, count);

/** The length of one column whose entries are of moderate size. */
export function lengthOf(column: Panel): number {
  return withScratch(() => {
    const square = newPanel(1, 1, column.im !== null);
    addProduct(square, 1, "AᴴB", column, column);
    return Math.sqrt(read(square, 0, 0).re);
  });
}

/** Makes column j a unit vector orthogonal to those before it. False if it depends on them, or is not finite. */
export function orthonormalize(a: Panel, j: number): boolean {
  const [column, earlier] = [columnOf(a, j), columns(a, 0, j)];
  let length = lengthOf(column);
  if (!(length > 1e-100 && length < 1e100)) {
    rescale(columnView(a, j), unitScale(largestPart(columnView(a, j))));
    length = lengthOf(column);
  }
  const least = DEPENDENT * length;
  for (let before = Number.POSITIVE_INFINITY; j > 0 && length < LENGTH_KEPT * before && length > least; ) {
    withScratch(() => {
      const overlaps = newPanel(j, 1, a.im !== null);
      addProduct(overlaps, 1, "AᴴB", earlier, column);
      addProduct(column, -1, "AB", earlier, overlaps);
    });
    [before, length] = [length, lengthOf(column)];
  }
  if (!(length > least && Number.isFinite(length))) return false;
  scaleColumn(a, j, { re: 1 / length, im: 0 });
  return true;
}

/** The columns of `a` from `first` on become their product with y, which has no more columns than rows. */
export function transformColumns(a: Panel, first: number, y: Panel): void {
  for (let row = 0; row < a.rows; row += ROWS_AT_ONCE) {
    const rows = Math.min(ROWS_AT_ONCE, a.rows - row);
    withScratch(() => {
      const product = newPanel(rows, y.columns, a.im !== null);
      addProduct(product, 1, "AB", block(a, row, first, rows, y.rows), y);
      copy(block(a, row, first, rows, y.columns), product);
    });
  }
}
