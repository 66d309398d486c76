import { type Complex, unitScale } from "./scalar.js";

/** A real or complex vector. `im` is null when it is real. */
export interface Vector {
  readonly re: Float64Array;
  readonly im: Float64Array | null;
}

/** max |xᵢ|: 0 when empty, NaN if any entry is. */
export function maxAbs(x: Float64Array, start: number = 0, end: number = x.length): number {
  let largest = 0;
  for (let i = start; i < end; i++) {
    // Math.max would make each step wait for the one before.
    const size = Math.abs(x[i]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return size;
    largest = size;
  }
  return largest;
}

/** The largest real or imaginary part, in absolute value. */
export function largestPart({ re, im }: Vector): number {
  return Math.max(maxAbs(re), im ? maxAbs(im) : 0);
}

export function scaled(x: Float64Array, factor: number): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = x[i] * factor;
  return result;
}

/** The real part, and the imaginary part if there is one, for work that treats them alike. */
export function partsOf({ re, im }: Vector): Float64Array[] {
  return im ? [re, im] : [re];
}

/** Entries `start` to `end` − 1, sharing storage with `x`. */
export function segment(x: Vector, start: number, end: number = x.re.length): Vector {
  return { re: x.re.subarray(start, end), im: x.im ? x.im.subarray(start, end) : null };
}

export function zeroVector(length: number, complex: boolean): Vector {
  return { re: new Float64Array(length), im: complex ? new Float64Array(length) : null };
}

/** The Euclidean norm, without overflow or underflow in the squares. */
export function norm2(x: Vector): number {
  const scale = unitScale(largestPart(x));
  let sum = 0;
  for (const part of partsOf(x)) {
    for (let i = 0; i < part.length; i++) sum += part[i] * scale * (part[i] * scale);
  }
  return Math.sqrt(sum) / scale;
}

export function copyOf({ re, im }: Vector): Vector {
  return { re: re.slice(), im: im?.slice() ?? null };
}

/** Overwrites `to`, which has the length and the field of `from`. */
export function assign(to: Vector, from: Vector): void {
  to.re.set(from.re);
  if (from.im) to.im?.set(from.im);
}

function realDot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** xᴴy, for two real vectors or two complex ones of moderate size. */
export function dot(x: Vector, y: Vector): Complex {
  if (!x.im || !y.im) return { re: realDot(x.re, y.re), im: 0 };
  return { re: realDot(x.re, y.re) + realDot(x.im, y.im), im: realDot(x.re, y.im) - realDot(x.im, y.re) };
}

function addReal(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** y += αx, for two real vectors or two complex ones. */
export function addMultiple(y: Vector, alpha: Complex, x: Vector): void {
  addReal(y.re, alpha.re, x.re);
  if (!x.im || !y.im) return;
  addReal(y.im, alpha.re, x.im);
  if (alpha.im === 0) return;
  addReal(y.re, -alpha.im, x.im);
  addReal(y.im, alpha.im, x.re);
}

/** x ← αx */
export function rescale(x: Vector, alpha: number): void {
  for (const part of partsOf(x)) for (let i = 0; i < part.length; i++) part[i] *= alpha;
}
