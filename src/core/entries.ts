/** From a list of entries in any order to a sparse Hermitian matrix. */
import { type Asymmetry, describeAsymmetry, type Place } from "./asymmetry.js";
import type { Triangle } from "./matrix.js";
import { type Complex, hypot } from "./scalar.js";
import { type SparseMatrix, sparseByRows } from "./sparse.js";
import type { Vector } from "./vector.js";

/** Positions are from 0. */
export interface Entries extends Vector {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

export interface Assembly {
  /** What an entry says of its mirror image, where that is not listed: nothing (it is 0), or that it is the same or the conjugate. */
  readonly symmetry: "general" | "symmetric" | "hermitian";
  /** Take this half and ignore the other. */
  readonly triangle?: Triangle;
  readonly place: Place;
}

export interface Assembled {
  /** Where the halves differ, the lower is used. */
  readonly matrix: SparseMatrix;
  /** With the index of an entry that it concerns. */
  readonly asymmetry: (Asymmetry & { readonly entry: number }) | null;
  /** The index of an entry whose position came earlier too. */
  readonly repeated: number | null;
}

/** `indices`, stably sorted by a key below `order`. */
export function sortedBy(indices: Int32Array, order: number, key: (index: number) => number): Int32Array {
  const next = new Int32Array(order + 1);
  for (let k = 0; k < indices.length; k++) next[key(indices[k]) + 1]++;
  for (let i = 0; i < order; i++) next[i + 1] += next[i];
  const sorted = new Int32Array(indices.length);
  for (let k = 0; k < indices.length; k++) sorted[next[key(indices[k])]++] = indices[k];
  return sorted;
}

/** The whole matrix from its lower triangle, whose entries are in the order of their rows and then their columns. */
function fromLower(order: number, { rows, columns, re, im }: Entries): SparseMatrix {
  const byColumn = sortedBy(
    rows.map((_, k) => k),
    order,
    (k) => columns[k],
  );
  let [left, right] = [0, 0];
  return sparseByRows(order, im !== null, (i, put) => {
    if (i === 0) [left, right] = [0, 0];
    for (; rows[left] === i; left++) put(columns[left], re[left], im && columns[left] < i ? im[left] : 0);
    for (; right < rows.length && columns[byColumn[right]] === i; right++) {
      const k = byColumn[right];
      if (rows[k] > i) put(rows[k], re[k], im ? 0 - im[k] : 0);
    }
  });
}

export function assemble(order: number, entries: Entries, { symmetry, triangle, place }: Assembly): Assembled {
  const { rows, columns, re, im } = entries;
  const high = (k: number): number => Math.max(rows[k], columns[k]);
  const low = (k: number): number => Math.min(rows[k], columns[k]);
  // An entry and its mirror image are now neighbours.
  const sorted = sortedBy(
    sortedBy(
      rows.map((_, k) => k),
      order,
      low,
    ),
    order,
    high,
  );
  const valueAt = (k: number, mirror: number): Complex => {
    if (k >= 0) return { re: re[k], im: im ? im[k] : 0 };
    if (symmetry === "general") return { re: 0, im: 0 };
    return { re: re[mirror], im: im ? (symmetry === "hermitian" ? 0 - im[mirror] : im[mirror]) : 0 };
  };

  const lower = { rows: rows.slice(), columns: columns.slice(), re: re.slice(), im: im?.slice() ?? null };
  let count = 0;
  let repeated: number | null = null;
  let worst: { gap: number; entry: number; below: Complex; above: Complex } | undefined;
  for (let at = 0; at < sorted.length; count++) {
    const entry = sorted[at];
    const [i, j] = [high(entry), low(entry)];
    let [under, over] = [-1, -1];
    for (; at < sorted.length && high(sorted[at]) === i && low(sorted[at]) === j; at++) {
      const k = sorted[at];
      if ((rows[k] >= columns[k] ? under : over) >= 0) repeated = Math.min(repeated ?? k, k);
      if (rows[k] >= columns[k]) under = k;
      if (rows[k] <= columns[k]) over = k;
    }
    const [below, above] = [valueAt(under, over), valueAt(over, under)];
    const gap = triangle && i > j ? 0 : hypot(below.re - above.re, below.im + above.im);
    if (gap > (worst?.gap ?? 0)) worst = { gap, entry: under >= 0 ? under : over, below, above };
    lower.rows[count] = i;
    lower.columns[count] = j;
    lower.re[count] = triangle === "upper" ? above.re : below.re;
    if (lower.im) lower.im[count] = triangle === "upper" ? 0 - above.im : below.im;
  }
  const matrix = fromLower(order, { ...lower, rows: lower.rows.subarray(0, count) });
  const asymmetry = worst && {
    entry: worst.entry,
    ...describeAsymmetry({ ...worst, i: high(worst.entry), j: low(worst.entry) }, entries, place),
  };
  return { matrix, asymmetry: asymmetry ?? null, repeated };
}
