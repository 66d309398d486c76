/**
 * One step of the Lanczos recurrence BV = VH + fbᴴ. The remainder f is the column after V in the basis, and bᴴ the row
 * after H in the projection. Since b says what Bf holds of V, a pass over the whole basis has only rounding to remove.
 */
import { ULP } from "../core/precision.js";
import { hypot } from "../core/scalar.js";
import { withScratch } from "../kernels/arena.js";
import { columns, lengthOf } from "../kernels/columns.js";
import { addProduct, scaleColumn } from "../kernels/operations.js";
import { block, clear, columnOf, newPanel, type Panel, read, write } from "../kernels/panel.js";
import { runsOf } from "../tridiagonal/split.js";
import type { Operator } from "./operator.js";

/** An overlap below this share of a vector's length is no more than taking it away would leave. */
const NEGLIGIBLE = ULP;

/** A pass that takes away more than this share of what it leaves has rounding errors that need another. */
const MUCH = 0.1;

function sizeAt(a: Panel, i: number, j: number): number {
  const { re, im } = read(a, i, j);
  return hypot(re, im);
}

/** Takes from w what it holds of `earlier`, and adds that to `overlaps`. Returns w's length, or 0 if it is below `least`. */
function reorthogonalize(w: Panel, earlier: Panel, overlaps: Panel, least: number): number {
  return withScratch(() => {
    const found = newPanel(earlier.columns, 1, w.im !== null);
    for (let length = lengthOf(w); length > least; ) {
      clear(found);
      addProduct(found, 1, "AᴴB", earlier, w);
      // Orthogonality is lost towards a few columns: those that have converged, and the newest.
      const matters = (i: number): boolean => sizeAt(found, i, 0) > NEGLIGIBLE * length;
      const runs = runsOf(found.rows, (i) => matters(i) === matters(i - 1)).filter(([start]) => matters(start));
      if (runs.length === 0) return length;
      for (const [start, end] of runs) {
        addProduct(w, -1, "AB", columns(earlier, start, end - start), block(found, start, 0, end - start));
        for (let i = start; i < end; i++) {
          const [sum, term] = [read(overlaps, i, 0), read(found, i, 0)];
          write(overlaps, i, 0, sum.re + term.re, sum.im + term.im);
        }
      }
      length = lengthOf(w);
      if (length > least && lengthOf(found) <= MUCH * length) return length;
    }
    return 0;
  });
}

/**
 * Takes the remainder, which is column j, into V and makes the next one. It fills column j of the projection down to the
 * diagonal, and row j + 1. That row is zero if V has become invariant, and there is then no remainder.
 */
export function lanczosStep(operator: Operator, basis: Panel, projection: Panel, j: number): void {
  const [v, w, overlaps] = [columnOf(basis, j), columnOf(basis, j + 1), block(projection, 0, j, j + 1, 1)];
  operator.apply(v, w);
  for (let i = 0; i < j; i++) write(overlaps, i, 0, read(projection, j, i).re, -read(projection, j, i).im);
  write(overlaps, j, 0, 0);
  addProduct(block(overlaps, j, 0), 1, "AᴴB", v, w);
  // Except after a restart, only the column before is coupled to this one.
  let first = 0;
  while (first < j && sizeAt(overlaps, first, 0) === 0) first++;
  addProduct(w, -1, "AB", columns(basis, first, j + 1 - first), block(overlaps, first, 0));
  const length = reorthogonalize(w, columns(basis, 0, j + 1), overlaps, ULP * operator.norm);
  clear(block(projection, j + 1, 0, 1, j));
  write(projection, j + 1, j, length);
  if (length > 0) scaleColumn(basis, j + 1, { re: 1 / length, im: 0 });
}
