/**
 * Matrices that are sparse in blocks. A state of some spins belongs to a sector, the number of them that are down. An
 * operator that changes Sᶻ by a set amount joins each sector to one other, so only those tiles are stored.
 */
import { identity, type Matrix, transposed } from "../../core/matrix.js";
import { dot } from "../../core/vector.js";
import { withScratch } from "../../kernels/arena.js";
import { addProduct, type Form } from "../../kernels/operations.js";
import { newPanel, type Panel, toMatrix, toPanel } from "../../kernels/panel.js";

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

/** factor · AᵀEB, where a null E is the identity. */
export interface Sandwich {
  readonly factor: number;
  readonly a: Tiled;
  readonly e: Tiled | null;
  readonly b: Tiled;
}

/** A tile in the kernels' memory. */
interface Loaded {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
  readonly panel: Panel;
}

const load = (a: Tiled): Loaded[] =>
  a.map(({ row, column, matrix }) => ({
    row,
    column,
    rows: matrix.rows,
    columns: matrix.columns,
    panel: toPanel(matrix),
  }));

/** The place and shape of its transpose. The panel stays as it is stored. */
const swapped = ({ row, column, rows, columns, panel }: Loaded): Loaded => ({
  row: column,
  column: row,
  rows: columns,
  columns: rows,
  panel,
});

const store = (a: readonly Loaded[]): Tiled =>
  a.map(({ row, column, panel }) => ({ row, column, matrix: toMatrix(panel) }));

/** sum += factor · AB, in that form. */
function addTiles(sum: Loaded[], factor: number, form: Form, a: readonly Loaded[], b: readonly Loaded[]): Loaded[] {
  const [lefts, rights] = [form.startsWith("Aᴴ") ? a.map(swapped) : a, form.endsWith("Bᴴ") ? b.map(swapped) : b];
  for (const left of lefts) {
    for (const right of rights) {
      if (left.column !== right.row) continue;
      const [{ row, rows }, { column, columns }] = [left, right];
      let to = sum.find((tile) => tile.row === row && tile.column === column);
      if (!to) {
        to = { row, column, rows, columns, panel: newPanel(rows, columns, false) };
        sum.push(to);
      }
      addProduct(to.panel, factor, form, left.panel, right.panel);
    }
  }
  return sum;
}

export const product = (form: Form, a: Tiled, b: Tiled): Tiled =>
  withScratch(() => store(addTiles([], 1, form, load(a), load(b))));

/** Only the sum leaves the kernels' memory. */
export function sumOf(terms: readonly Sandwich[]): Tiled {
  return withScratch(() => {
    const sum: Loaded[] = [];
    for (const { factor, a, e, b } of terms)
      addTiles(sum, factor, "AᴴB", load(a), e ? addTiles([], 1, "AB", load(e), load(b)) : load(b));
    return store(sum);
  });
}

/** UᵀAU */
export const projected = (a: Tiled, u: Tiled): Tiled => sumOf([{ factor: 1, a: u, e: a, b: u }]);

/** tr AᵀB */
export function overlap(a: Tiled, b: Tiled): number {
  return a.reduce((sum, { row, column, matrix }) => {
    const other = tileAt(b, row, column);
    return other ? sum + dot(matrix, other).re : sum;
  }, 0);
}

/** Adds factor · a to the part of `to` that starts at (row, column). */
export function addAt(to: Matrix, row: number, column: number, factor: number, a: Matrix): void {
  const { re: target } = to;
  const { re: source, rows } = a;
  for (let j = 0; j < a.columns; j++) {
    const at = row + (column + j) * to.rows;
    for (let i = 0; i < rows; i++) target[at + i] += factor * source[i + j * rows];
  }
}
