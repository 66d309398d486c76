// Matrices as rows of [re, im] pairs, with the textbook loops: a second opinion that shares nothing with the source.
import seedrandom from "seedrandom";

const range = (n) => [...Array(n).keys()];
export const build = (rows, columns, at) => range(rows).map((i) => range(columns).map((j) => at(i, j)));

export const toRows = ({ rows, columns, re, im }) =>
  build(rows, columns, (i, j) => [re[i + j * rows], im?.[i + j * rows] ?? 0]);

export function toMatrix(a) {
  const [rows, columns] = [a.length, a[0].length];
  const part = (k) =>
    Float64Array.from({ length: rows * columns }, (_, at) => [a[at % rows][Math.floor(at / rows)]].flat()[k] ?? 0);
  return { rows, columns, re: part(0), im: a.flat().some((x) => x[1]) ? part(1) : null };
}

export const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
export const star = (a) => build(a[0].length, a.length, (i, j) => [a[j][i][0], -a[j][i][1]]);
export const minus = (a, b) => a.map((row, i) => row.map(([re, im], j) => [re - b[i][j][0], im - b[i][j][1]]));
export const eye = (n) => build(n, n, (i, j) => [Number(i === j), 0]);
export const norm = (a) => Math.max(...star(a).map((column) => column.reduce((sum, x) => sum + Math.hypot(...x), 0)));

export const product = (...factors) =>
  factors.reduce((a, b) =>
    build(a.length, b[0].length, (i, j) =>
      b.map((row, k) => times(a[i][k], row[j])).reduce(([p, q], [r, s]) => [p + r, q + s], [0, 0]),
    ),
  );

export const banded = (d, e = []) =>
  build(d.length, d.length, (i, j) => [i === j ? d[i] : Math.abs(i - j) === 1 ? (e[Math.min(i, j)] ?? 0) : 0, 0]);

export function randomRows(rows, columns, complex, seed) {
  const random = seedrandom(seed);
  return build(rows, columns, () => [random() - 0.5, complex ? random() - 0.5 : 0]);
}

export const tridiagonal = (d, e) => ({ diagonal: Float64Array.from(d), offDiagonal: Float64Array.from(e) });

/** The 1-2-1 matrix, and its eigenvalues in closed form. */
export const oneTwoOne = (n, scale = 1) => ({
  t: tridiagonal(Array(n).fill(2 * scale), Array(n - 1).fill(-scale)),
  values: Float64Array.from(range(n), (k) => scale * 4 * Math.sin(((k + 1) * Math.PI) / (2 * (n + 1))) ** 2),
});

export const farthest = (a, b) =>
  a.length === b.length ? Math.max(0, ...a.map((x, i) => Math.abs(x - b[i]))) : Number.NaN;
