/** Checks on what an answer holds, apart from its accuracy. */
import type { Matrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import { largestPart, segment, type Vector } from "../../src/core/vector.js";
import { ratio } from "./ratio.js";

/** 0, or NaN if any number is NaN or infinite. */
export function finiteness(outputs: readonly Vector[]): number {
  return outputs.every((output) => Number.isFinite(largestPart(output))) ? 0 : Number.NaN;
}

/** (The largest entry outside its vector's support) / ulp. A support that is not within the vector is as bad as can be. */
export function outsideSupports(
  z: Matrix,
  supports: readonly (readonly [number, number])[],
  precision: Precision,
): number {
  let largest = supports.length === z.columns ? 0 : Number.POSITIVE_INFINITY;
  for (const [j, [start, end]] of supports.entries()) {
    const column = segment(z, j * z.rows, (j + 1) * z.rows);
    const isWithin = start >= 0 && start < end && end <= z.rows;
    const outside = Math.max(largestPart(segment(column, 0, start)), largestPart(segment(column, end)));
    largest = Math.max(largest, isWithin ? outside : Number.POSITIVE_INFINITY);
  }
  return ratio(largest, precision.ulp, precision);
}
