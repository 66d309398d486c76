import { ULP } from "../core/precision.js";
import type { Tridiagonal } from "../core/tridiagonal.js";

/** Rows `start` to `end` − 1. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/**
 * The diagonal blocks left when negligible off-diagonal entries are dropped. An entry is measured against the geometric
 * mean of its neighbours, not against the norm, so that the small eigenvalues of a graded matrix keep their digits.
 */
export function unreducedBlocks({ diagonal: d, offDiagonal: e }: Tridiagonal): Block[] {
  const blocks: Block[] = [];
  for (let start = 0, end = 1; end <= d.length; end++) {
    const last = end === d.length;
    if (last || Math.abs(e[end - 1]) <= (ULP / 2) * Math.sqrt(Math.abs(d[end - 1])) * Math.sqrt(Math.abs(d[end]))) {
      blocks.push({ start, end });
      start = end;
    }
  }
  return blocks;
}
