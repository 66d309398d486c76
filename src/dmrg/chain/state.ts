/** A matrix product state whose matrices are tiled, and the same with its zeros written out. */
import { type Matrix, zeros } from "../../core/matrix.js";
import type { ProductState } from "../../core/product-state.js";
import type { Site } from "./site.js";
import { addAt } from "./tiles.js";

export interface TiledState {
  readonly sites: readonly Site[];
  /** As in `ProductState`. */
  readonly center: number;
}

/** Where each sector starts among the states between two sites, and how many those are. */
function bondBetween(before?: Site, after?: Site): { starts: Record<number, number>; size: number } {
  const sizes = new Map([
    ...(before ?? []).flat().map(({ column, matrix }) => [column, matrix.columns] as const),
    ...(after ?? []).flat().map(({ row, matrix }) => [row, matrix.rows] as const),
  ]);
  const starts: Record<number, number> = {};
  let size = 0;
  for (const [sector, count] of sizes) {
    starts[sector] = size;
    size += count;
  }
  return { starts, size };
}

export function productStateOf({ sites, center }: TiledState): ProductState {
  const dense = sites.map((site, i) => {
    const [left, right] = [bondBetween(sites[i - 1], site), bondBetween(site, sites[i + 1])];
    const forSpin = (spin: number): Matrix => {
      const a = zeros(left.size, right.size, false);
      for (const { row, column, matrix } of site[spin]) addAt(a, left.starts[row], right.starts[column], 1, matrix);
      return a;
    };
    return [forSpin(0), forSpin(1)] as const;
  });
  return { sites: dense, center };
}
