/** Householder reflectors H = I − τvvᴴ with v₀ = 1. A complex τ lets Hᴴx come out real. */
import { type Complex, unitScale } from "../core/scalar.js";
import { cells, withScratch } from "../kernels/arena.js";
import { addProduct, scaleColumn } from "../kernels/operations.js";
import { newPanel, type Panel, read, write } from "../kernels/panel.js";

/** Re xᴴy for two columns. */
export function realDot(x: Panel, y: Panel): number {
  const data = cells();
  let sum = 0;
  for (let i = 0; i < x.rows; i++) sum += data[x.re + i] * data[y.re + i];
  if (x.im !== null && y.im !== null) for (let i = 0; i < x.rows; i++) sum += data[x.im + i] * data[y.im + i];
  return sum;
}

function largestBelowHead({ rows, re, im }: Panel): number {
  const data = cells();
  let largest = 0;
  for (let i = 1; i < rows; i++)
    largest = Math.max(largest, Math.abs(data[re + i]), im === null ? 0 : Math.abs(data[im + i]));
  return largest;
}

/**
 * Overwrites the column x with the v for which Hᴴx = βe₀, and returns τ and the real β. β takes the sign opposite to x₀,
 * so that x₀ − β does not cancel. τ is 0 when x has that form already.
 */
export function makeReflector(x: Panel): { tau: Complex; beta: number } {
  const head = read(x, 0, 0);
  const rest = Math.max(largestBelowHead(x), Math.abs(head.im));
  if (rest === 0) {
    write(x, 0, 0, 1);
    return { tau: { re: 0, im: 0 }, beta: head.re };
  }
  // v and τ do not depend on the scale of x, and near underflow they would lose digits without this.
  const scale = unitScale(Math.max(rest, Math.abs(head.re)));
  scaleColumn(x, 0, { re: scale, im: 0 });
  const beta = (head.re < 0 ? 1 : -1) * Math.sqrt(realDot(x, x));
  const pivot = { re: head.re * scale - beta, im: head.im * scale };
  const square = pivot.re * pivot.re + pivot.im * pivot.im;
  scaleColumn(x, 0, pivot.im === 0 ? { re: 1 / pivot.re, im: 0 } : { re: pivot.re / square, im: -pivot.im / square });
  write(x, 0, 0, 1);
  return { tau: { re: -pivot.re / beta, im: -pivot.im / beta }, beta: beta / scale };
}

/** A ← HᴴA */
export function reflectRows(a: Panel, v: Panel, tau: Complex): void {
  withScratch(() => {
    const w = newPanel(a.columns, 1, a.im !== null);
    addProduct(w, 1, "AᴴB", a, v);
    scaleColumn(w, 0, tau);
    addProduct(a, -1, "ABᴴ", v, w);
  });
}

/** A ← AH */
export function reflectColumns(a: Panel, v: Panel, tau: Complex): void {
  withScratch(() => {
    const w = newPanel(a.rows, 1, a.im !== null);
    addProduct(w, 1, "AB", a, v);
    scaleColumn(w, 0, tau);
    addProduct(a, -1, "ABᴴ", w, v);
  });
}

/** Turns y = Bv into the w for which HᴴBH = B − vwᴴ − wvᴴ, namely τy − ½|τ|²(vᴴy)v. */
export function completeUpdate(y: Panel, v: Panel, tau: Complex): void {
  const factor = -0.5 * (tau.re * tau.re + tau.im * tau.im) * realDot(v, y);
  scaleColumn(y, 0, tau);
  const data = cells();
  for (let i = 0; i < y.rows; i++) data[y.re + i] += factor * data[v.re + i];
  if (y.im !== null && v.im !== null) for (let i = 0; i < y.rows; i++) data[y.im + i] += factor * data[v.im + i];
}
