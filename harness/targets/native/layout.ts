/** Matrices as Fortran arguments: with a leading dimension, and with the parts that the routine must leave alone. */
import type { Matrix, Triangle } from "../../../src/core/matrix.js";
import type { Vector } from "../../../src/core/vector.js";
import type { Reserved } from "./argument.js";
import type { Content } from "./fortran-call.js";

interface Layout {
  readonly order: number;
  readonly padded?: boolean;
}

/** Odd, so that padding also puts columns off the alignment that a vectorized routine may take for granted. */
const PADDING = 3;

export function strideOf({ padded }: Layout, rows: number): number {
  return Math.max(rows, 1) + (padded ? PADDING : 0);
}

/** An array of n columns, of which the routine may use the first `columns`. */
export function matrixArgument(
  problem: Layout,
  rows: number,
  columns: number,
  data?: Vector,
): Content & { reserved: Reserved[] } {
  const stride = strideOf(problem, rows);
  const length = stride * problem.order;
  const reserved = [
    { start: columns * stride, end: length, what: columns > 0 ? "the unused columns" : "the unreferenced whole" },
  ];
  for (let j = 0; stride > rows && j < columns; j++)
    reserved.push({ start: j * stride + rows, end: (j + 1) * stride, what: "the padding" });

  const spread = (part: Float64Array): Float64Array => {
    if (stride === rows && part.length === length) return part.slice();
    const result = new Float64Array(length);
    for (let j = 0; j < columns; j++) result.set(part.subarray(j * rows, (j + 1) * rows), j * stride);
    return result;
  };
  return {
    type: "scalar",
    length,
    stride,
    shape: [rows, columns],
    reserved,
    re: data && spread(data.re),
    im: data?.im && spread(data.im),
  };
}

/** One triangle of `a`. The other holds NaN, since a routine that took the wrong one would otherwise find the same matrix. */
export function triangleArgument(problem: Layout, a: Matrix, triangle: Triangle, otherIsKept: boolean): Content {
  const n = problem.order;
  const content = matrixArgument(problem, n, n, a);
  const stride = strideOf(problem, n);
  for (let j = 0; j < n; j++) {
    const [top, bottom] = triangle === "lower" ? [0, j] : [j + 1, n];
    const [start, end] = [j * stride + top, j * stride + bottom];
    for (const part of [content.re, content.im]) if (part instanceof Float64Array) part.fill(Number.NaN, start, end);
    if (otherIsKept) content.reserved.push({ start, end, what: "the other triangle" });
  }
  return content;
}
