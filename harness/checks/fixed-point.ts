/**
 * Linear algebra on integers that count units of 2⁻²⁰⁰, for confirming a ratio. Matrices are scaled to size 1 first, so
 * that fixed point is enough. `tick` is called now and then, and may throw to give up.
 */
import type { Matrix } from "../../src/core/matrix.js";

const BITS = 200n;
const ONE = 2 ** 200;

export type Tick = () => void;

export interface Fixed {
  readonly rows: number;
  readonly columns: number;
  readonly re: readonly bigint[];
  readonly im: readonly bigint[] | null;
}

/** The entries times `scale` must be finite, and below 10²⁰⁰. */
export function toFixed({ rows, columns, re, im }: Matrix, scale: number = 1): Fixed {
  const part = (x: Float64Array): bigint[] => Array.from(x, (value) => BigInt(Math.round(value * scale * ONE)));
  return { rows, columns, re: part(re), im: im && part(im) };
}

export function conjugateTransposed({ rows, columns, re, im }: Fixed): Fixed {
  const part = (x: readonly bigint[], sign: bigint): bigint[] =>
    x.map((_, at) => sign * x[Math.floor(at / columns) + (at % columns) * rows]);
  return { rows: columns, columns: rows, re: part(re, 1n), im: im && part(im, -1n) };
}

export function product(a: Fixed, b: Fixed, tick: Tick): Fixed {
  const sums = (x: Fixed["im"], y: Fixed["im"]): bigint[] => {
    const result = new Array<bigint>(a.rows * b.columns).fill(0n);
    for (let j = 0; x && y && j < b.columns; j++) {
      tick();
      for (let k = 0; k < a.columns; k++) {
        const factor = y[k + j * b.rows];
        for (let i = 0; factor !== 0n && i < a.rows; i++) result[i + j * a.rows] += x[i + k * a.rows] * factor;
      }
    }
    return result;
  };
  const [both, crossed] = [sums(a.im, b.im), sums(a.im, b.re)];
  return {
    rows: a.rows,
    columns: b.columns,
    re: sums(a.re, b.re).map((sum, at) => (sum - both[at]) >> BITS),
    im: (a.im ?? b.im) && sums(a.re, b.im).map((sum, at) => (sum + crossed[at]) >> BITS),
  };
}

/** A − B, rounded to binary64 only after the cancellation. */
export function difference(a: Fixed, b: Fixed): Matrix {
  const part = (x: Fixed["im"], y: Fixed["im"]): Float64Array =>
    Float64Array.from(a.re, (_, at) => Number((x?.[at] ?? 0n) - (y?.[at] ?? 0n)) / ONE);
  return { rows: a.rows, columns: a.columns, re: part(a.re, b.re), im: part(a.im, b.im) };
}

/** By Newton's method, from above. */
function squareRoot(square: bigint): bigint {
  let root = BigInt(Math.ceil(Math.sqrt(Number(square)) * 1.000001)) + 1n;
  for (let next = (root + square / root) / 2n; next < root && next > 0n; next = (root + square / root) / 2n)
    root = next;
  return root;
}

const dot = (x: readonly bigint[], y: readonly bigint[]): bigint => x.reduce((sum, value, i) => sum + value * y[i], 0n);

/** The diagonal, and the squares of the entries beside it in units of 2⁻⁴⁰⁰, by Householder's reflections. */
function reduced(symmetric: bigint[][], tick: Tick): { diagonal: bigint[]; squares: bigint[] } {
  const [diagonal, squares]: bigint[][] = [[], [0n]];
  for (let rows = symmetric; rows.length > 0; ) {
    tick();
    const [[corner, ...v], ...others] = rows;
    diagonal.push(corner);
    squares.push(dot(v, v));
    rows = others.map((row) => row.slice(1));
    if (v.slice(1).every((value) => value === 0n)) continue;
    v[0] += (v[0] < 0n ? -1n : 1n) * squareRoot(dot(v, v));
    const length = dot(v, v);
    const w = rows.map((row) => ((2n * dot(row, v)) << BITS) / length);
    const overlap = (dot(v, w) << BITS) / length;
    const q = w.map((value, i) => value - ((overlap * v[i]) >> BITS));
    rows = rows.map((row, i) => row.map((value, j) => value - ((v[i] * q[j] + q[i] * v[j]) >> BITS)));
  }
  return { diagonal, squares };
}

const HALVINGS = 130;

/** Of a Hermitian matrix with entries below 2, ascending, each the binary64 number nearest to one within 10⁻³⁰ of the truth. */
export function fixedEigenvalues({ rows: n, re, im }: Fixed, tick: Tick): Float64Array {
  // [Re, −Im; Im, Re] is real, and has each eigenvalue twice.
  const copies = im ? 2 : 1;
  const entry = (i: number, j: number): bigint => {
    const at = (i % n) + (j % n) * n;
    return i < n === j < n ? re[at] : (i < n ? -1n : 1n) * (im?.[at] ?? 0n);
  };
  const size = { length: copies * n };
  const { diagonal, squares } = reduced(
    Array.from(size, (_, i) => Array.from(size, (_, j) => entry(i, j))),
    tick,
  );
  const countUpTo = (shift: bigint): number => {
    let [pivot, count] = [1n, 0];
    for (const [i, value] of diagonal.entries()) {
      pivot = value - shift - squares[i] / pivot || -1n;
      if (pivot < 0n) count++;
    }
    return count;
  };
  return Float64Array.from({ length: n }, (_, k) => {
    tick();
    let [lower, upper] = [BigInt(-4 * n) << BITS, BigInt(4 * n) << BITS];
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (lower + upper) / 2n;
      if (countUpTo(middle) > copies * k) upper = middle;
      else lower = middle;
    }
    return Number(upper) / ONE;
  });
}
