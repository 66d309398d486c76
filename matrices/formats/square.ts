/** From the rows of a table or a literal to a Hermitian matrix. */
import { type Matrix, zeros } from "../../src/core/matrix.js";
import type { Vector } from "../../src/core/vector.js";
import { FROM_ONE, type LoadedMatrix, requireHermitian, requireSize } from "./loaded.js";
import { counted, type Origin } from "./origin.js";
import type { ReadOptions } from "./reading.js";

/** An empty cell is NaN. */
export interface NumberRow extends Vector {
  readonly line: number;
}

export const widthOf = (rows: readonly Vector[]): number => rows.reduce((most, { re }) => Math.max(most, re.length), 0);

/** Blanks cannot mark an empty cell, so a row of an upper triangle may start at the diagonal. */
const startsAtDiagonal = ({ re }: Vector, i: number, n: number): boolean => re.length === n - i && !Number.isNaN(re[0]);

/** The half that the rows fill, if they leave all of the other empty. */
export function halfFilled(rows: readonly Vector[]): ReadOptions["triangle"] {
  const n = rows.length;
  if (n < 2) return undefined;
  if (rows.every(({ re }, i) => re.length === i + 1)) return "lower";
  const isUpper = (row: Vector, i: number): boolean =>
    startsAtDiagonal(row, i, n) || (row.re.length === n && row.re.subarray(0, i).every(Number.isNaN));
  return rows.every(isUpper) ? "upper" : undefined;
}

/** Gives the likeliest reason why the rows are not a square. It returns if they are one, or the half that was asked for. */
function requireSquare(origin: Origin, rows: readonly NumberRow[], options: ReadOptions): void {
  const [n, width] = [rows.length, widthOf(rows)];
  const odd = rows.find(({ re }) => re.length !== rows[0].re.length);
  if (odd && !options.triangle) {
    const half = halfFilled(rows);
    const remedy = half ? `. Pass --triangle ${half} to read one half` : "";
    origin.fail(
      `this row has ${counted(odd.re.length, "entry", "entries")} and the first has ${rows[0].re.length}${remedy}`,
      odd.line,
    );
  }
  if (width === 3 && n > 3 && rows.every(({ re }) => Number.isInteger(re[0]) && Number.isInteger(re[1]))) {
    origin.fail(
      `not square: ${n} rows and 3 columns. A list of entries needs a header, as in Matrix Market`,
      rows[0].line,
    );
  }
  requireSize(origin.at(rows[n - 1].line), { rows: n, columns: width }, options);
}

function filled(origin: Origin, rows: readonly NumberRow[], { triangle }: ReadOptions): Matrix {
  const n = rows.length;
  const matrix = zeros(
    n,
    n,
    rows.some(({ im }) => im),
  );
  for (const [i, row] of rows.entries()) {
    const first = triangle === "upper" && startsAtDiagonal(row, i, n) ? i : 0;
    for (let j = triangle === "upper" ? i : 0; j <= (triangle === "lower" ? i : n - 1); j++) {
      if (!Number.isFinite(row.re[j - first])) {
        const remedy = triangle || i === j ? "" : `, or pass --triangle ${i < j ? "lower" : "upper"} to read one half`;
        origin.fail(`entry ${FROM_ONE(i, j)} is empty. Write 0 for a zero${remedy}`, row.line);
      }
      matrix.re[i + j * n] = row.re[j - first];
      if (matrix.im && row.im) matrix.im[i + j * n] = row.im[j - first];
    }
  }
  return matrix;
}

export function squareOf(
  origin: Origin,
  rows: readonly NumberRow[],
  options: ReadOptions,
  notes: readonly string[],
): LoadedMatrix {
  requireSquare(origin, rows, options);
  const loaded = requireHermitian(filled(origin, rows, options), options, (i) => origin.at(rows[i].line));
  return { matrix: loaded.matrix, notes: [...notes, ...loaded.notes] };
}
