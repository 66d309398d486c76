/**
 * Matrices that are sparse in blocks. A state of some spins belongs to a sector, the number of them that are down. An
 * operator that changes Sᶻ by a set amount joins each sector to one other, so only those tiles are stored.
 */
import { identity, type Matrix, transposed, zeros } from "../../core/matrix.js";
import { addMultiple, dot } from "../../core/vector.js";
import { adjoint, multiply, type Operand } from "../../kernels/multiply.js";

/** The entries between the states of two sectors. */
export interface Tile {
  readonly row: number;
  readonly column: number;
  readonly matrix: Matrix;
}

/** A tile that is left out is zero. */
export type Tiled = readonly Tile[];

/** How many states each sector has. */
export type Sizes = ReadonlyMap<number, number>;

export const tileAt = (a: Tiled, row: number, column: number): Matrix | undefined =>
  a.find((tile) => tile.row === row && tile.column === column)?.matrix;

export const identityOn = (sizes: Sizes): Tiled =>
  Array.from(sizes, ([sector, size]) => ({ row: sector, column: sector, matrix: identity(size, false) }));

export const transpose = (a: Tiled): Tiled =>
  a.map(({ row, column, matrix }) => ({ row: column, column: row, matrix: transposed(matrix) }));

/** The tile of `a` at that place, which is added as zeros if there is none. */
export function ensureTile(a: Tile[], row: number, column: number, rows: number, columns: number): Matrix {
  const found = tileAt(a, row, column);
  if (found) return found;
  const matrix = zeros(rows, columns, false);
  a.push({ row, column, matrix });
  return matrix;
}

/** sum += factor · AB or factor · AᵀB */
export function addTiledProduct(sum: Tile[], factor: number, form: "AB" | "AᵀB", a: Tiled, b: Tiled): Tile[] {
  for (const tile of a) {
    const [row, inner] = form === "AB" ? [tile.row, tile.column] : [tile.column, tile.row];
    const left: Operand = form === "AB" ? tile.matrix : adjoint(tile.matrix);
    for (const { row: from, column, matrix } of b) {
      if (from !== inner) continue;
      const term = multiply(left, matrix);
      if (factor === 1 && !tileAt(sum, row, column)) sum.push({ row, column, matrix: term });
      else addMultiple(ensureTile(sum, row, column, term.rows, term.columns), { re: factor, im: 0 }, term);
    }
  }
  return sum;
}

export const product = (form: "AB" | "AᵀB", a: Tiled, b: Tiled): Tiled => addTiledProduct([], 1, form, a, b);

/** tr AᵀB */
export function overlap(a: Tiled, b: Tiled): number {
  return a.reduce((sum, { row, column, matrix }) => {
    const other = tileAt(b, row, column);
    return other ? sum + dot(matrix, other).re : sum;
  }, 0);
}

/** Adds factor · a to the part of `to` that starts at (row, column). */
export function addAt(to: Matrix, row: number, column: number, factor: number, a: Matrix): void {
  const [target, source, { rows }] = [to.re, a.re, a];
  for (let j = 0; j < a.columns; j++) {
    const at = row + (column + j) * to.rows;
    for (let i = 0; i < rows; i++) target[at + i] += factor * source[i + j * rows];
  }
}
