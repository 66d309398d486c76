/**
 * A block and one more site. Sector q of the two holds the block's sector q with the spin up, and then its sector q − 1
 * with the spin down. A matrix with such rows splits into one for each spin, which is a site of a matrix product state.
 */
import { zeros } from "../../core/matrix.js";
import type { SiteOperator } from "./spin.js";
import { addAt, type Sizes, sumOf, type Tile, type Tiled, tileAt } from "./tiles.js";

export type Site = readonly [up: Tiled, down: Tiled];

/** Where the states with that spin on the site lie in a sector of the enlarged block. */
export function spanOf(sizes: Sizes, sector: number, spin: number): { first: number; count: number } {
  return { first: spin === 0 ? 0 : (sizes.get(sector) ?? 0), count: sizes.get(sector - spin) ?? 0 };
}

const enlargedSize = (sizes: Sizes, sector: number): number => (sizes.get(sector) ?? 0) + (sizes.get(sector - 1) ?? 0);

export function enlargedSizes(sizes: Sizes): Sizes {
  const sectors = [...sizes.keys()].flatMap((sector) => [sector, sector + 1]);
  return new Map(sectors.map((sector) => [sector, enlargedSize(sizes, sector)]));
}

/** The rows of `a` for each spin. `sizes` are the block's, without the site. */
export function splitBySpin(a: Tiled, sizes: Sizes): Site {
  const rowsFor = (spin: number): Tiled =>
    a.flatMap(({ row, column, matrix }) => {
      const { first, count } = spanOf(sizes, row, spin);
      if (count === 0) return [];
      const part = zeros(count, matrix.columns, false);
      const [to, from] = [part.re, matrix.re];
      for (let j = 0, at = first; j < part.columns; j++, at += matrix.rows) {
        for (let i = 0; i < count; i++) to[i + j * count] = from[at + i];
      }
      return [{ row: row - spin, column, matrix: part }];
    });
  return [rowsFor(0), rowsFor(1)];
}

/** The reverse of `splitBySpin`. */
export function joinSpins(site: readonly Tiled[], sizes: Sizes): Tiled {
  const joined: Tile[] = [];
  for (const [spin, tiles] of site.entries()) {
    for (const { row, column, matrix } of tiles) {
      const known = tileAt(joined, row + spin, column);
      const to = known ?? zeros(enlargedSize(sizes, row + spin), matrix.columns, false);
      if (!known) joined.push({ row: row + spin, column, matrix: to });
      addAt(to, spanOf(sizes, row + spin, spin).first, 0, 1, matrix);
    }
  }
  return joined;
}

/** Σ O(s, t) Aₛᵀ E Aₜ: E on the sites before and O on this one, in the basis after it. A null E is the identity. */
export function carried(before: Tiled | null, site: Site, operator: SiteOperator): Tiled {
  return sumOf(operator.map(([s, t, factor]) => ({ factor, a: site[s], e: before, b: site[t] })));
}
