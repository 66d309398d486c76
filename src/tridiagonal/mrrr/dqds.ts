/**
 * All eigenvalues of a positive definite LDLᵀ by the dqds algorithm of Fernando and Parlett: transform with a shift just
 * below the smallest eigenvalue until it splits off at the bottom. No step subtracts two computed numbers, so each
 * eigenvalue is right to a small multiple of n·ulp.
 *
 * The shift is Laguerre's, which never overshoots and converges cubically. It needs the traces of the inverse and of its
 * square, and these follow from recurrences that run alongside the transform.
 */
import { ULP } from "../../core/precision.js";
import type { Representation } from "./representation.js";

/** About four an eigenvalue are the rule. The results are guesses that bisection confirms, so running out only costs time. */
const SWEEPS_PER_EIGENVALUE = 20;

const NEGLIGIBLE = ULP * ULP;

/** Rows `first` to `last`, whose eigenvalues have had `shift` taken off. */
interface Segment {
  first: number;
  last: number;
  shift: number;
}

/** A lower bound on the smallest eigenvalue of the rows; 0 if the traces overflow. */
function laguerreBound(q: Float64Array, e: Float64Array, { first, last }: Segment): number {
  let f = 0;
  let g = 0;
  let trace = 0;
  let traceOfSquare = 0;
  for (let i = first; i <= last; i++) {
    const reciprocal = 1 / q[i];
    const ratio = i > first ? e[i - 1] * reciprocal : 0;
    const carried = ratio * (g + f * f);
    f = reciprocal + ratio * f;
    g = f * f + carried;
    trace += f;
    traceOfSquare += g;
  }
  const n = last - first + 1;
  const bound = n / (trace + Math.sqrt((n - 1) * Math.max(n * traceOfSquare - trace * trace, 0)));
  // The margin is for rounding in the traces.
  return bound > 0 ? bound * (1 - 4 * n * ULP) : 0;
}

/** One transform from (q, e) into (nextQ, nextE). False if the shift was too large. */
function transform([q, e, nextQ, nextE]: Float64Array[], { first, last, shift }: Segment, step: number): boolean {
  // With no shift left to take, a d this small is an eigenvalue that has converged in mid-array. Zero carries it down.
  const converged = step === 0 ? (ULP / 2) * shift : 0;
  let d = q[first] - step;
  for (let i = first; i < last; i++) {
    if (!(d >= 0)) return false;
    if (d < converged) d = 0;
    nextQ[i] = d + e[i];
    const ratio = q[i + 1] / nextQ[i];
    nextE[i] = e[i] * ratio;
    d = d * ratio - step;
  }
  nextQ[last] = d;
  return d >= 0;
}

/** Ascending. */
export function dqds({ d, lld }: Representation): Float64Array {
  const [q, e] = [d.slice(), lld.slice()];
  const n = q.length;
  // The small end should be at the bottom, and reversing the arrays keeps the eigenvalues.
  if (q[0] < q[n - 1]) for (const part of [q, e.subarray(0, n - 1)]) part.reverse();
  const arrays = [q, e, new Float64Array(n), new Float64Array(n)];
  const values = new Float64Array(n);
  const pending: Segment[] = [{ first: 0, last: n - 1, shift: 0 }];
  let sweepsLeft = SWEEPS_PER_EIGENVALUE * n;

  for (let rows = pending.pop(); rows; rows = pending.pop()) {
    while (rows.last >= rows.first) {
      const { last, shift } = rows;
      if (last === rows.first || e[last - 1] <= NEGLIGIBLE * (shift + q[last]) || sweepsLeft <= 0) {
        values[rows.last--] = shift + q[last];
        continue;
      }
      let top = last - 1;
      while (top > rows.first && e[top - 1] > NEGLIGIBLE * shift) top--;
      if (top > rows.first) pending.push({ first: rows.first, last: top - 1, shift });
      rows.first = top;

      const bound = laguerreBound(q, e, rows);
      const step = (bound > (ULP / 4) * shift ? [bound, bound / 2, 0] : [0]).find((tried) =>
        transform(arrays, rows, tried),
      );
      sweepsLeft = step === undefined ? 0 : sweepsLeft - 1;
      if (step === undefined) continue;
      rows.shift += step;
      q.set(arrays[2].subarray(top, last + 1), top);
      e.set(arrays[3].subarray(top, last), top);
    }
  }
  return values.sort();
}
