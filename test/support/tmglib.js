// LAPACK's own generators, called with the arguments that its testers pass.
import koffi from "koffi";
import { paths } from "./system.js";

let libraries;
function routine(name, pointers, characters) {
  libraries ??= [paths.blas, paths.lapack, paths.tmglib].map((path) => koffi.load(path));
  const call = libraries[2].func(`${name}_`, "void", [
    ...Array(pointers).fill("void *"),
    ...Array(characters).fill("size_t"),
  ]);
  return (...parameters) => call(...parameters, ...Array(characters).fill(1));
}

const routines = new Map();
function cached(name, ...shape) {
  if (!routines.has(name)) routines.set(name, routine(name, ...shape));
  return routines.get(name);
}

const int = (...values) => Int32Array.from(values);
const char = (letter) => Buffer.from(letter);
const MODE = [0, 0, 4, 3, 1, 4, 4, 4, 3, 1, 4, 4, 0, 0, 0, 4, 3, 1, 4, 4, 3];

export function tmglibMatrix({ precision, type, order: n, seed }) {
  const single = "sc".includes(precision);
  const width = "cz".includes(precision) ? 2 : 1;
  const Real = single ? Float32Array : Float64Array;
  const real = (...values) => Real.from(values);
  const work = () => new Real(8 * n + 8);
  const ulp = single ? 2 ** -23 : 2 ** -52;
  const root = single ? 2 ** 63 : 2 ** 511;
  const scale = [6, 11, 14, 19].includes(type) ? (root * ulp) / n : [7, 12, 15, 20].includes(type) ? n / root / ulp : 1;
  const [size, lda, iseed, info] = [int(n), int(Math.max(n, 1)), int(...seed), int(0)];
  const a = new Real(width * n * n + 1);
  const symmetry = char(type > 15 ? "P" : width === 2 ? "H" : "S");

  if (type === 2) for (let i = 0; i < n; i++) a[width * i * (n + 1)] = 1;
  else if (type >= 13 && type <= 15) {
    const diagonal = [work(), int(6), real(1), real(1, 0), char("T")];
    const noGrading = [char("N"), work(), int(1), real(1), work(), int(1), real(1), char("N"), int(1)];
    const rest = [size, size, real(0), real(scale), char("N"), a, lda, new Int32Array(n + 1), info];
    cached(`${precision}latmr`, 28, 6)(size, size, char("S"), iseed, symmetry, ...diagonal, ...noGrading, ...rest);
  } else if (type > 2) {
    const band = int(type < 8 ? 0 : type === 21 ? 1 : n);
    const spectrum = [
      work(),
      int(MODE[type - 1]),
      real(type > 15 ? 1 / ulp / Math.max(n, 1) / 10 : 1 / ulp),
      real(scale),
    ];
    const rest = [band, band, char("N"), a, lda, work(), info];
    cached(`${precision}latms`, 16, 3)(size, size, char("S"), iseed, symmetry, ...spectrum, ...rest);
  }
  if (info[0] !== 0) throw new Error(`the generator returned INFO=${info[0]}`);

  const part = (offset) => Float64Array.from({ length: n * n }, (_, k) => a[width * k + offset]);
  const matrix = { rows: n, columns: n, re: part(0), im: width === 2 ? part(1) : null };
  if (type === 21) capOffDiagonal(matrix, single ? Math.fround : (x) => x);
  return { matrix, nextSeed: [...iseed] };
}

/** The testers do this themselves, after the library's generator. */
function capOffDiagonal({ rows: n, re, im }, round) {
  for (let i = 1; i < n; i++) {
    const [below, above] = [i + (i - 1) * n, i - 1 + i * n];
    const cap = 0.5 * round(Math.sqrt(round(Math.abs(re[below - 1] * re[above + 1]))));
    const size = Math.hypot(re[below], im?.[below] ?? 0);
    if (size <= cap) continue;
    for (const at of [below, above]) {
      re[at] = im ? round(re[at] * (cap / size)) : cap;
      if (im) im[at] = round(im[at] * (cap / size));
    }
  }
}
