/**
 * Eigenpairs of a positive definite tridiagonal matrix, to high relative accuracy. With T = BᵀB for an upper bidiagonal B,
 * they are the squared singular values and right singular vectors of B, which the QR algorithm of Demmel and Kahan finds
 * without ever subtracting where that would cost a small one its digits.
 */
import { ConvergenceError, InputError } from "../core/errors.js";
import type { Matrix } from "../core/matrix.js";
import { ULP } from "../core/precision.js";
import { direction } from "../core/scalar.js";
import type { Tridiagonal } from "../core/tridiagonal.js";
import { rotateColumns } from "../kernels/operations.js";
import type { Eigensystem } from "./eigenpairs.js";
import { accumulating, type Rotate } from "./implicit-qr.js";
import { SWEEPS_PER_EIGENVALUE, wilkinsonShift } from "./qr-iteration.js";
import { type OrientedBlock, orientedBlock, unreducedBlocks } from "./split.js";

/** Rows `first` to `last` of the bidiagonal matrix with diagonal d and superdiagonal e. */
type Sweep = (d: Float64Array, e: Float64Array, first: number, last: number, rotate: Rotate) => void;

/** A shifted sweep errs by ulp·σmax. It is used while that is within this many n·ulp of σmin. */
const SHIFTED_CONDITION = 10;

/** Overwrites the block with B. */
function factor({ diagonal: d, offDiagonal: e, rowOf }: OrientedBlock): void {
  for (let i = 0; i < d.length; i++) {
    const pivot = i > 0 ? d[i] - e[i - 1] * e[i - 1] : d[i];
    if (!(pivot > 0))
      throw new InputError(`the matrix is not positive definite: its pivot in row ${rowOf(i) + 1} is not positive`);
    d[i] = Math.sqrt(pivot);
    if (i < e.length) e[i] /= d[i];
  }
}

/** Every entry comes out as a product or a root of a sum of squares. */
const unshiftedSweep: Sweep = (d, e, first, last, rotate) => {
  let right = 1;
  let left = { re: 1, im: 0 };
  for (let i = first; i < last; i++) {
    const { re: c, im: s } = direction({ re: d[i] * right, im: e[i] });
    const length = c * d[i] * right + s * e[i];
    if (i > first) e[i - 1] = left.im * length;
    const x = left.re * length;
    const y = d[i + 1] * s;
    left = direction({ re: x, im: y });
    d[i] = left.re * x + left.im * y;
    right = c;
    rotate(i, c, s);
  }
  e[last - 1] = d[last] * right * left.im;
  d[last] *= right * left.re;
};

/** Golub and Kahan's step, with Wilkinson's shift for BBᵀ. The shift is worked out in units of d[first]. */
const shiftedSweep: Sweep = (d, e, first, last, rotate) => {
  const [p, q, r] = [d[last - 1], e[last - 1], d[last]].map((value) => value / d[first]);
  let x = 1 - wilkinsonShift(p * p + q * q, q * r, r * r);
  let bulge = e[first] / d[first];
  for (let i = first; i < last; i++) {
    const { re: c, im: s } = direction({ re: x, im: bulge });
    if (i > first) e[i - 1] = c * x + s * bulge;
    const top = c * d[i] + s * e[i];
    const under = s * d[i + 1];
    const beside = c * e[i] - s * d[i];
    const next = c * d[i + 1];
    const left = direction({ re: top, im: under });
    d[i] = left.re * top + left.im * under;
    x = e[i] = left.re * beside + left.im * next;
    d[i + 1] = left.re * next - left.im * beside;
    if (i + 1 < last) {
      bulge = left.im * e[i + 1];
      e[i + 1] *= left.re;
    }
    rotate(i, c, s);
  }
};

/**
 * Zeroes the superdiagonal entries whose loss changes every singular value by a relative ulp at most. Returns the
 * condition number of rows `first` to `last`, to within √n, or null if it zeroed any.
 */
function deflate(d: Float64Array, e: Float64Array, first: number, last: number): number | null {
  if (Math.abs(e[last - 1]) <= ULP * Math.abs(d[last])) {
    e[last - 1] = 0;
    return null;
  }
  let mu = Math.abs(d[first]);
  let smallest = mu;
  let largest = mu;
  for (let i = first; i < last; i++) {
    if (Math.abs(e[i]) <= ULP * mu) {
      e[i] = 0;
      return null;
    }
    mu = Math.abs(d[i + 1]) * (mu / (mu + Math.abs(e[i])));
    smallest = Math.min(smallest, mu);
    largest = Math.max(largest, Math.abs(d[i + 1]), Math.abs(e[i]));
  }
  return largest / smallest;
}

function converge({ diagonal: d, offDiagonal: e }: Tridiagonal, rotate: Rotate): void {
  let sweepsLeft = SWEEPS_PER_EIGENVALUE * d.length;
  for (let last = d.length - 1; last > 0; ) {
    let first = last;
    while (first > 0 && e[first - 1] !== 0) first--;
    const condition = first === last ? null : deflate(d, e, first, last);
    if (first === last) last--;
    if (condition === null) continue;
    if (sweepsLeft-- === 0)
      throw new ConvergenceError(`the bidiagonal QR iteration left ${last + 1} eigenvalues unfound`);
    (condition > SHIFTED_CONDITION * d.length ? unshiftedSweep : shiftedSweep)(d, e, first, last, rotate);
  }
}

function iterate(t: Tridiagonal, rotationsOf: (block: OrientedBlock) => Rotate): Float64Array {
  const values = new Float64Array(t.diagonal.length);
  for (const rows of unreducedBlocks(t)) {
    const block = orientedBlock(t, rows);
    factor(block);
    converge(block, rotationsOf(block));
    for (const [i, sigma] of block.diagonal.entries()) values[block.rowOf(i)] = (sigma * sigma) / block.scale;
  }
  return values;
}

/** The eigenvalues in ascending order. */
export function definiteEigenvalues(t: Tridiagonal): Float64Array {
  return iterate(t, () => () => {}).sort();
}

/** The eigenvalues in ascending order, and the eigenvectors, times `basis` if there is one. */
export function definiteEigenpairs(t: Tridiagonal, basis?: Matrix): Required<Eigensystem> {
  return accumulating(t.diagonal.length, basis, (z) =>
    iterate(
      t,
      ({ rowOf }) =>
        (i, c, s) =>
          rotateColumns(z, rowOf(i), rowOf(i + 1), c, s),
    ),
  );
}
