/** The product of two ordinary matrices. Copying them in and out of the kernels' memory is O(n²) beside its O(n³). */
import type { Matrix } from "../core/matrix.js";
import { withScratch } from "./arena.js";
import { addProduct } from "./operations.js";
import { newPanel, type Panel, toMatrix, toPanel } from "./panel.js";

/** A matrix, or its conjugate transpose. */
export type Operand = Matrix & { readonly adjoint?: true };

/** Aᴴ, as a factor of `multiply`. Nothing is copied. */
export function adjoint(a: Matrix): Operand {
  return { rows: a.columns, columns: a.rows, re: a.re, im: a.im, adjoint: true };
}

const stored = (a: Operand): Panel => toPanel(a.adjoint ? { rows: a.columns, columns: a.rows, re: a.re, im: a.im } : a);

export function multiply(a: Operand, b: Operand): Matrix {
  if (a.columns !== b.rows) throw new RangeError(`cannot multiply ${a.rows}×${a.columns} by ${b.rows}×${b.columns}`);
  return withScratch(() => {
    const result = newPanel(a.rows, b.columns, Boolean(a.im || b.im));
    addProduct(result, 1, `${a.adjoint ? "Aᴴ" : "A"}${b.adjoint ? "Bᴴ" : "B"}`, stored(a), stored(b));
    return toMatrix(result);
  });
}
