import { ULP } from "../core/precision.js";
import { normalized, principalBlock, type Tridiagonal } from "../core/tridiagonal.js";

/** Rows `start` to `end` − 1. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/** Cuts 0 to `length` − 1 into runs [start, end), before each k that is not joined to k − 1. */
export function runsOf(length: number, isJoined: (k: number) => boolean): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let start = 0, end = 1; end <= length; end++) {
    if (end < length && isJoined(end)) continue;
    runs.push([start, end]);
    start = end;
  }
  return runs;
}

/**
 * The diagonal blocks left when negligible off-diagonal entries are dropped. An entry is measured against the geometric
 * mean of its neighbours, so that the small eigenvalues of a graded matrix keep their digits. An entry up to `floor` is
 * dropped in any case.
 */
export function unreducedBlocks({ diagonal: d, offDiagonal: e }: Tridiagonal, floor: number = 0): Block[] {
  const mean = (i: number): number => Math.sqrt(Math.abs(d[i - 1])) * Math.sqrt(Math.abs(d[i]));
  const isCoupled = (i: number): boolean => Math.abs(e[i - 1]) > Math.max((ULP / 2) * mean(i), floor);
  return runsOf(d.length, isCoupled).map(([start, end]) => ({ start, end }));
}

/**
 * A scaled copy of a block, turned so that its larger end comes first, and the row of `t` that each of its rows is. A QR
 * sweep runs downwards, and must start at the large end of a graded matrix or the shift is lost in rounding.
 */
export function orientedBlock(t: Tridiagonal, { start, end }: Block): OrientedBlock {
  const { diagonal, offDiagonal, scale } = normalized(principalBlock(t, start, end));
  const flip = Math.abs(t.diagonal[end - 1]) > Math.abs(t.diagonal[start]);
  if (flip) for (const part of [diagonal, offDiagonal]) part.reverse();
  return { diagonal, offDiagonal, scale, rowOf: (i) => (flip ? end - 1 - i : start + i) };
}

export interface OrientedBlock extends Tridiagonal {
  readonly scale: number;
  rowOf(i: number): number;
}
