/**
 * Two-sided Householder reflections for making matrices.
 *
 * The order of every sum here is part of what a seed means, so this file keeps its own loops and does not use the
 * kernels, which may be reordered for speed.
 */
import type { Matrix } from "../src/core/matrix.js";
import { type Complex, hypot } from "../src/core/scalar.js";
import { partsOf, type Vector, zeroVector } from "../src/core/vector.js";

type Round = (x: number) => number;

/** H = I − τvvᴴ with v₀ = 1. */
export interface Reflector {
  readonly v: Vector;
  readonly tau: number;
}

/** a/b by Smith's method. */
function quotient(a: Complex, b: Complex, round: Round): Complex {
  if (Math.abs(b.re) < Math.abs(b.im)) return quotient({ re: a.im, im: -a.re }, { re: b.im, im: -b.re }, round);
  const slope = round(b.im / b.re);
  const divisor = round(b.re + round(b.im * slope));
  return {
    re: round(round(a.re + round(a.im * slope)) / divisor),
    im: round(round(a.im - round(a.re * slope)) / divisor),
  };
}

/**
 * The reflector along x + (x₀/|x₀|)‖x‖e₀, which sends x to a multiple of e₀. The squares of x must not overflow or
 * all underflow.
 *
 * Each step is rounded by `round`. One ulp in τ moves a nearly rank-one matrix by about n/4 ulp of its largest entry,
 * so agreeing with LAPACK's generator means rounding where it rounds.
 */
export function reflectorAlong(x: Vector, round: Round): Reflector {
  const size = x.re.length;
  let squares = 0;
  for (let i = 0; i < size; i++) {
    squares = round(squares + round(x.re[i] * x.re[i]));
    if (x.im) squares = round(squares + round(x.im[i] * x.im[i]));
  }
  const norm = round(Math.sqrt(squares));
  const head = { re: x.re[0], im: x.im ? x.im[0] : 0 };
  const stretch = round(norm / round(hypot(head.re, head.im)));
  const shift =
    x.im && Number.isFinite(stretch)
      ? { re: round(stretch * head.re), im: round(stretch * head.im) }
      : { re: head.re < 0 ? -norm : norm, im: 0 };
  const pivot = { re: round(head.re + shift.re), im: round(head.im + shift.im) };
  const inverse = quotient({ re: 1, im: 0 }, pivot, round);

  const v = zeroVector(size, x.im !== null);
  v.re[0] = 1;
  for (let i = 1; i < size; i++) {
    const [re, im] = [x.re[i], x.im ? x.im[i] : 0];
    v.re[i] = round(round(re * inverse.re) - round(im * inverse.im));
    if (v.im) v.im[i] = round(round(re * inverse.im) + round(im * inverse.re));
  }
  return { v, tau: quotient(pivot, shift, round).re };
}

/** The trailing block of one part of a Hermitian matrix, of which only the lower triangle is kept. */
class Block {
  constructor(
    private readonly data: Float64Array,
    private readonly order: number,
    private readonly size: number,
    /** 1 for the real part, which is symmetric; −1 for the imaginary part. */
    private readonly mirror: 1 | -1,
  ) {}

  /** y += factor · B x. Two columns go together, which shortens the chain of additions and changes no sum's order. */
  addProduct(y: Float64Array, factor: number, x: Float64Array): void {
    const { data, size } = this;
    const across = factor * this.mirror;
    let j = 0;
    for (; j + 1 < size; j += 2) {
      const left = this.columnAt(j);
      const right = left + this.order;
      const xLeft = factor * x[j];
      const xRight = factor * x[j + 1];
      y[j + 1] += data[left + j + 1] * xLeft;
      let sumLeft = data[left + j + 1] * x[j + 1];
      let sumRight = 0;
      for (let i = j + 2; i < size; i++) {
        const a = data[left + i];
        const b = data[right + i];
        y[i] = y[i] + a * xLeft + b * xRight;
        sumLeft += a * x[i];
        sumRight += b * x[i];
      }
      y[j] += data[left + j] * xLeft + across * sumLeft;
      y[j + 1] += data[right + j + 1] * xRight + across * sumRight;
    }
    if (j < size) y[j] += data[this.columnAt(j) + j] * (factor * x[j]);
  }

  /** B −= x yᵀ ± y xᵀ, with the sign that keeps the block's symmetry. */
  subtractOuter(x: Float64Array, y: Float64Array): void {
    const { data, size, mirror } = this;
    for (let j = 0; j < size; j += 2) {
      const left = this.columnAt(j);
      const right = left + this.order;
      const yLeft = y[j];
      const xLeft = mirror * x[j];
      data[left + j] -= x[j] * yLeft + y[j] * xLeft;
      if (j + 1 === size) break;
      const yRight = y[j + 1];
      const xRight = mirror * x[j + 1];
      for (let i = j + 1; i < size; i++) {
        const xi = x[i];
        const yi = y[i];
        data[left + i] -= xi * yLeft + yi * xLeft;
        data[right + i] -= xi * yRight + yi * xRight;
      }
    }
  }

  private columnAt(j: number): number {
    const first = this.order - this.size;
    return first + (first + j) * this.order;
  }
}

/**
 * B ← HBH, where B is the trailing block of `a` with the order of H. Reads and overwrites the lower triangle only.
 * With y = τBv and w = y − ½τ(vᴴy)v, this is the update B − vwᴴ − wvᴴ. The vectors are rounded by `round`.
 */
export function reflectTrailingBlock(a: Matrix, { v, tau }: Reflector, round: Round): void {
  const size = v.re.length;
  const real = new Block(a.re, a.rows, size, 1);
  const imaginary = a.im && new Block(a.im, a.rows, size, -1);
  const w = zeroVector(size, a.im !== null);

  real.addProduct(w.re, tau, v.re);
  if (imaginary && v.im && w.im) {
    imaginary.addProduct(w.re, -tau, v.im);
    real.addProduct(w.im, tau, v.im);
    imaginary.addProduct(w.im, tau, v.re);
  }
  for (const part of partsOf(w)) for (let i = 0; i < size; i++) part[i] = round(part[i]);

  let overlap = 0;
  for (let i = 0; i < size; i++) {
    overlap = round(overlap + round(v.re[i] * w.re[i] + (v.im && w.im ? v.im[i] * w.im[i] : 0)));
  }
  const correction = round(0.5 * tau * overlap);
  for (let i = 0; i < size; i++) {
    w.re[i] = round(w.re[i] - round(correction * v.re[i]));
    if (v.im && w.im) w.im[i] = round(w.im[i] - round(correction * v.im[i]));
  }

  real.subtractOuter(v.re, w.re);
  if (imaginary && v.im && w.im) {
    real.subtractOuter(v.im, w.im);
    imaginary.subtractOuter(v.im, w.re);
    imaginary.subtractOuter(w.im, v.re);
  }
}
