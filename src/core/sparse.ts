/** Sparse Hermitian matrices: compressed rows that hold both triangles, each row in the order of its columns. */
import { type Matrix, zeros } from "./matrix.js";
import { hypot } from "./scalar.js";
import { scaled, type Vector, zeroVector } from "./vector.js";

export interface SparseMatrix extends Vector {
  readonly order: number;
  /** Row i is entries `rowStarts[i]` to `rowStarts[i + 1]` − 1. */
  readonly rowStarts: Int32Array;
  readonly columnOf: Int32Array;
}

export type AnyMatrix = Matrix | SparseMatrix;

export const MAX_SPARSE_ORDER = 50_000_000;
export const MAX_SPARSE_ENTRIES = 200_000_000;

export const isSparse = (a: AnyMatrix): a is SparseMatrix => "rowStarts" in a;
export const orderOf = (a: AnyMatrix): number => (isSparse(a) ? a.order : a.rows);

export type Put = (column: number, re: number, im?: number) => void;

/** `row` puts the entries of row i in the order of their columns. It is called twice for each, first to count them. */
export function sparseByRows(order: number, complex: boolean, row: (i: number, put: Put) => void): SparseMatrix {
  const rowStarts = new Int32Array(order + 1);
  let at = 0;
  const count: Put = () => at++;
  for (let i = 0; i < order; i++) {
    row(i, count);
    rowStarts[i + 1] = at;
  }
  const a = { order, rowStarts, columnOf: new Int32Array(at), ...zeroVector(at, complex) };
  const store: Put = (column, re, im = 0) => {
    a.columnOf[at] = column;
    if (a.im) a.im[at] = im;
    a.re[at++] = re;
  };
  at = 0;
  for (let i = 0; i < order; i++) row(i, store);
  return a;
}

export function toSparse(a: AnyMatrix): SparseMatrix {
  if (isSparse(a)) return a;
  const { rows: n, re, im } = a;
  // Row i is the conjugate of column i, which lies in order in memory.
  return sparseByRows(n, im !== null, (i, put) => {
    for (let j = 0, at = i * n; j < n; j++, at++) if (re[at] !== 0 || im?.[at]) put(j, re[at], im ? 0 - im[at] : 0);
  });
}

export function toDense(a: AnyMatrix): Matrix {
  if (!isSparse(a)) return a;
  const dense = zeros(a.order, a.order, a.im !== null);
  for (let i = 0; i < a.order; i++) {
    for (let at = a.rowStarts[i]; at < a.rowStarts[i + 1]; at++) {
      dense.re[i + a.columnOf[at] * a.order] = a.re[at];
      if (dense.im && a.im) dense.im[i + a.columnOf[at] * a.order] = a.im[at];
    }
  }
  return dense;
}

export interface Coordinates {
  readonly order: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  readonly imaginary?: Float64Array;
}

/** A copy as a list of entries, row after row. */
export function toCoordinates({ order, rowStarts, columnOf, re, im }: SparseMatrix): Coordinates {
  const rows = new Int32Array(re.length);
  for (let i = 0; i < order; i++) rows.fill(i, rowStarts[i], rowStarts[i + 1]);
  return { order, rows, columns: columnOf.slice(), values: re.slice(), ...(im && { imaginary: im.slice() }) };
}

export function scaledSparse(a: SparseMatrix, factor: number): SparseMatrix {
  return { ...a, re: scaled(a.re, factor), im: a.im && scaled(a.im, factor) };
}

/** The real part of entry (i, j). */
export function entryAt({ rowStarts, columnOf, re }: SparseMatrix, i: number, j: number): number {
  for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) if (columnOf[at] === j) return re[at];
  return 0;
}

/** The 1-norm, which also bounds every eigenvalue. */
export function sparseNorm({ order, rowStarts, re, im }: SparseMatrix): number {
  let norm = 0;
  for (let i = 0; i < order; i++) {
    let sum = 0;
    for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) sum += im ? hypot(re[at], im[at]) : Math.abs(re[at]);
    norm = Math.max(norm, sum);
  }
  return norm;
}

function addRealProduct(a: SparseMatrix, values: Float64Array, sign: number, x: Float64Array, y: Float64Array): void {
  const { order, rowStarts, columnOf } = a;
  for (let i = 0, at = 0; i < order; i++) {
    let sum = 0;
    for (const end = rowStarts[i + 1]; at < end; at++) sum += values[at] * x[columnOf[at]];
    y[i] += sign * sum;
  }
}

/** y ← Ax. y is complex if A or x is. */
export function sparseProduct(a: SparseMatrix, x: Vector, y: Vector): void {
  addRealProduct(a, a.re, 1, x.re, y.re.fill(0));
  if (!y.im) return;
  y.im.fill(0);
  if (x.im) addRealProduct(a, a.re, 1, x.im, y.im);
  if (a.im) addRealProduct(a, a.im, 1, x.re, y.im);
  if (a.im && x.im) addRealProduct(a, a.im, -1, x.im, y.re);
}
