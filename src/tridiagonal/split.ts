import { ULP } from "../core/precision.js";
import { normalized, principalBlock, type Tridiagonal } from "../core/tridiagonal.js";

/** Rows `start` to `end` − 1. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/**
 * The diagonal blocks left when negligible off-diagonal entries are dropped. An entry is measured against the geometric
 * mean of its neighbours, so that the small eigenvalues of a graded matrix keep their digits. An entry up to `floor` is
 * dropped in any case.
 */
export function unreducedBlocks({ diagonal: d, offDiagonal: e }: Tridiagonal, floor: number = 0): Block[] {
  const blocks: Block[] = [];
  for (let start = 0, end = 1; end <= d.length; end++) {
    const mean = end < d.length ? Math.sqrt(Math.abs(d[end - 1])) * Math.sqrt(Math.abs(d[end])) : 0;
    if (end === d.length || Math.abs(e[end - 1]) <= Math.max((ULP / 2) * mean, floor)) {
      blocks.push({ start, end });
      start = end;
    }
  }
  return blocks;
}

/**
 * A scaled copy of a block, turned so that its larger end comes first, and the row of `t` that each of its rows is. A QR
 * sweep runs downwards, and must start at the large end of a graded matrix or the shift is lost in rounding.
 */
export function orientedBlock(t: Tridiagonal, { start, end }: Block): OrientedBlock {
  const block = normalized(principalBlock(t, start, end));
  const flip = Math.abs(t.diagonal[end - 1]) > Math.abs(t.diagonal[start]);
  if (flip) for (const part of [block.diagonal, block.offDiagonal]) part.reverse();
  return { ...block, rowOf: (i) => (flip ? end - 1 - i : start + i) };
}

export interface OrientedBlock extends Tridiagonal {
  readonly scale: number;
  rowOf(i: number): number;
}
