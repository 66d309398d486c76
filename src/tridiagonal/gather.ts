/** Gathers the eigenpairs of diagonal blocks into those of the whole matrix. */
import { type Matrix, zeros } from "../core/matrix.js";
import type { BlockValues } from "./bisection.js";

export function allValues(blocks: readonly BlockValues[]): Float64Array {
  return Float64Array.from(blocks.flatMap(({ values }) => [...values]));
}

/**
 * A matrix of zeros with a column for each value, and for each block the views of it that its vectors are to be written
 * into. Column k is for the value at position `order[k]` of `allValues`.
 */
export function vectorSpace(
  n: number,
  blocks: readonly BlockValues[],
  order: readonly number[],
): { vectors: Matrix; views: Float64Array[][] } {
  const vectors = zeros(n, order.length, false);
  const columnOf = new Int32Array(order.length);
  for (const [column, position] of order.entries()) columnOf[position] = column;
  let position = 0;
  const views = blocks.map(({ start, end, values }) =>
    Array.from(values, () => {
      const top = n * columnOf[position++];
      return vectors.re.subarray(top + start, top + end);
    }),
  );
  return { vectors, views };
}
