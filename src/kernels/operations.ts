/** Real and complex operations on panels. A complex product is four real ones, or fewer when a factor is real. */
import type { Complex } from "../core/scalar.js";
import { kernels } from "./backend.js";
import type { Panel } from "./panel.js";

/** Which factors of a product stand for their conjugate transposes. */
export type Form = "AB" | "AᴴB" | "ABᴴ" | "AᴴBᴴ";

/** C += α·AB, in the given form. C must be complex if a factor is, and must not overlap them. */
export function addProduct(c: Panel, alpha: number, form: Form, a: Panel, b: Panel): void {
  const aSign = form === "AB" || form === "ABᴴ" ? 1 : -1;
  const bSign = form === "AB" || form === "AᴴB" ? 1 : -1;
  const depth = aSign > 0 ? a.columns : a.rows;
  if (c.rows === 0 || c.columns === 0 || depth === 0) return;
  const aDown = aSign > 0 ? 8 : 8 * a.stride;
  const aAcross = aSign > 0 ? 8 * a.stride : 8;
  const bDown = bSign > 0 ? 8 : 8 * b.stride;
  const bAcross = bSign > 0 ? 8 * b.stride : 8;
  const add = (to: number | null, factor: number, left: number | null, right: number | null): void => {
    if (to === null || left === null || right === null) return;
    kernels.gemm(
      c.rows,
      c.columns,
      depth,
      factor,
      8 * left,
      aDown,
      aAcross,
      8 * right,
      bDown,
      bAcross,
      8 * to,
      8 * c.stride,
    );
  };
  add(c.re, alpha, a.re, b.re);
  add(c.re, -aSign * bSign * alpha, a.im, b.im);
  add(c.im, bSign * alpha, a.re, b.im);
  add(c.im, aSign * alpha, a.im, b.re);
}

/**
 * y += Bx for single columns x and y, where the Hermitian B is zero but for the lower trapezoid of `a` and its mirror
 * image. All three are real or all complex.
 */
export function addHermitianProduct(y: Panel, a: Panel, x: Panel): void {
  const add = (to: number, alpha: number, mirror: number, part: number, from: number): void =>
    kernels.symv(a.rows, a.columns, alpha, mirror, 8 * part, 8 * a.stride, 8 * from, 8 * to);
  add(y.re, 1, 1, a.re, x.re);
  if (y.im === null || a.im === null || x.im === null) return;
  add(y.im, 1, 1, a.re, x.im);
  add(y.re, -1, -1, a.im, x.im);
  add(y.im, 1, -1, a.im, x.re);
}

/** Columns (x, y) of `a` become (cx + sy, cy − sx). */
export function rotateColumns(a: Panel, x: number, y: number, c: number, s: number): void {
  kernels.rotate(a.rows, 8 * (a.re + x * a.stride), 8 * (a.re + y * a.stride), c, s);
  if (a.im !== null) kernels.rotate(a.rows, 8 * (a.im + x * a.stride), 8 * (a.im + y * a.stride), c, s);
}

/** Multiplies column j by a number, which is real if `a` is. That is a rotation of the two parts, stretched. */
export function scaleColumn(a: Panel, j: number, { re, im }: Complex): void {
  const at = j * a.stride;
  kernels.rotate(a.rows, 8 * (a.re + at), 8 * ((a.im ?? a.re) + at), re, a.im === null ? 0 : -im);
}
