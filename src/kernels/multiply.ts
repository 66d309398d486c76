/** Real and complex matrix products. A complex one is four real ones, or fewer when a factor is real. */
import { type Matrix, zeros } from "../core/matrix.js";
import { plainGemm } from "./gemm-plain.js";
import { simdGemm } from "./gemm-simd.js";
import type { Factor, Gemm } from "./product.js";

const gemm: Gemm = simdGemm ?? plainGemm;

/** A matrix, or its conjugate transpose. */
export type Operand = Matrix & { readonly adjoint?: true };

/** Aᴴ, as a factor of `multiply`. Nothing is copied. */
export function adjoint(a: Matrix): Operand {
  return { ...a, rows: a.columns, columns: a.rows, adjoint: true };
}

function factor(operand: Operand, data: Float64Array): Factor {
  return operand.adjoint
    ? { data, rowStride: operand.columns, columnStride: 1 }
    : { data, rowStride: 1, columnStride: operand.rows };
}

export function multiply(a: Operand, b: Operand): Matrix {
  if (a.columns !== b.rows) throw new RangeError(`cannot multiply ${a.rows}×${a.columns} by ${b.rows}×${b.columns}`);
  const result = zeros(a.rows, b.columns, Boolean(a.im || b.im));
  const add = (to: Float64Array | null, alpha: number, left: Float64Array | null, right: Float64Array | null): void => {
    if (!to || !left || !right) return;
    gemm(to, { rows: a.rows, columns: b.columns, depth: a.columns, alpha, a: factor(a, left), b: factor(b, right) });
  };
  const aSign = a.adjoint ? -1 : 1;
  const bSign = b.adjoint ? -1 : 1;
  add(result.re, 1, a.re, b.re);
  add(result.re, -aSign * bSign, a.im, b.im);
  add(result.im, bSign, a.re, b.im);
  add(result.im, aSign, a.im, b.re);
  return result;
}
