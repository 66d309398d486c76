/** Checks on what an answer holds, apart from its accuracy. */

import type { Matrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import { largestPart, maxAbs, norm2, partsOf, segment, type Vector } from "../../src/core/vector.js";
import { ratio } from "./ratio.js";

/** 0, or NaN if any number is NaN or infinite. */
export function finiteness(outputs: readonly (Vector | Float64Array | undefined)[]): number {
  const isFine = (x?: Vector | Float64Array): boolean => !x || Number.isFinite("re" in x ? largestPart(x) : maxAbs(x));
  return outputs.every(isFine) ? 0 : Number.NaN;
}

/** (The largest entry outside its vector's support) / ulp. A support that is not within the vector is as bad as can be. */
export function outsideSupports(
  z: Matrix,
  supports: readonly (readonly [number, number])[],
  precision: Precision,
): number {
  let largest = supports.length === z.columns ? 0 : Number.POSITIVE_INFINITY;
  for (const [j, [start, end]] of supports.entries()) {
    if (!(start >= 0 && start < end && end <= z.rows)) largest = Number.POSITIVE_INFINITY;
    for (const part of partsOf(z)) {
      for (let i = 0; i < z.rows; i++) {
        if (i === start && end > start) i = end - 1;
        else largest = Math.max(largest, Math.abs(part[i + j * z.rows]));
      }
    }
  }
  return ratio(largest, precision.ulp, precision);
}

/** maxⱼ |1 − ‖zⱼ‖₂| / (n ulp): has each vector the length 1? */
export function unitLength(z: Matrix, precision: Precision): number {
  const errors = Array.from({ length: z.columns }, (_, j) =>
    Math.abs(1 - norm2(segment(z, j * z.rows, (j + 1) * z.rows))),
  );
  return ratio(Math.max(0, ...errors), z.rows * precision.ulp, precision);
}
