/** LAPACK's own generators, called with the arguments that its testers pass. */

import { type Generated, MASS_CONDITION, type Recipe } from "../../../matrices/lapack/generate.js";
import { isPositiveType, matrixType, scaleOf } from "../../../matrices/lapack/types.js";
import { InputError } from "../../../src/core/errors.js";
import { bandStorage, expanded } from "../../../src/core/hermitian.js";
import { entry, identity, type Matrix, mirrorLower, setEntry, zeros } from "../../../src/core/matrix.js";
import { PRECISIONS, type Precision } from "../../../src/core/precision.js";
import { hypot } from "../../../src/core/scalar.js";
import type { Tuning } from "../../kinds/source.js";
import { type Content, character, real } from "./fortran-call.js";
import { Frame } from "./frame.js";
import { load, procedureOf } from "./loader.js";
import { addressOf, type SharedLibrary } from "./system.js";

const MODES = { clustered: 1, geometric: 3, even: 4 } as const;

const integer = (...re: number[]): Content => ({ type: "integer", length: re.length, re });

const libraries = new Map<string, SharedLibrary>();

function call(path: string, routine: string, parameters: Record<string, Content>, precision: Precision): Frame {
  const library = libraries.get(path) ?? load(path);
  libraries.set(path, library);
  if (!addressOf(library, `${routine}_`))
    throw new InputError(`--tmglib: ${path} is not libtmglib: it has no ${routine}_`);
  const named = Object.entries(parameters).map(([name, content]) => ({ name, ...content }));
  const frame = new Frame(named, precision, 4);
  procedureOf(library, `${routine}_`, frame)(...frame.parameters());
  if (frame.integer("INFO") !== 0) throw new InputError(`--tmglib: ${routine} returned INFO=${frame.integer("INFO")}`);
  return frame;
}

/** The testers cap the off-diagonal of type 21 themselves, in the working precision. */
function capOffDiagonal(a: Matrix, { round }: Precision): void {
  for (let i = 1; i < a.rows; i++) {
    const cap = 0.5 * round(Math.sqrt(round(Math.abs(entry(a, i - 1, i - 1).re * entry(a, i, i).re))));
    const { re, im } = entry(a, i, i - 1);
    const size = round(hypot(re, im));
    const factor = round(cap / size);
    if (size > cap)
      setEntry(a, i, i - 1, a.im ? { re: round(re * factor), im: round(im * factor) } : { re: cap, im: 0 });
  }
  mirrorLower(a);
}

function seedIn(frame: Frame): Generated["nextSeed"] {
  const [a, b, c, d] = frame.integers("ISEED", 4);
  return [a, b, c, d];
}

/** The B that the tester of the generalized problem makes. */
export function tmglibMass(path: string, { precision, order: n, seed }: Omit<Recipe, "type">, k: number): Generated {
  if (n === 0) return { matrix: zeros(0, 0, PRECISIONS[precision].complex), nextSeed: seed };
  const work: Content = { type: "scalar", length: 4 * n };
  const parameters = {
    ...{ M: integer(n), N: integer(n), DIST: character("U"), ISEED: integer(...seed), SYM: character("P") },
    ...{ D: work, MODE: integer(5), COND: real(MASS_CONDITION), DMAX: real(1), KL: integer(k), KU: integer(k) },
    ...{ PACK: character("N"), A: { type: "scalar", length: n * n } as const, LDA: integer(n) },
  };
  const frame = call(path, `${precision}latms`, { ...parameters, WORK: work, INFO: integer(0) }, PRECISIONS[precision]);
  const matrix = frame.matrix("A", n, n);
  mirrorLower(matrix);
  return { matrix, nextSeed: seedIn(frame) };
}

/** The library must have 32-bit integers. `bandwidth` is as for `generateMatrix`. */
export function tmglibMatrix(path: string, recipe: Recipe & Tuning, bandwidth: number = recipe.order): Generated {
  const { precision: name, type: number, order: n, seed } = recipe;
  const precision = PRECISIONS[name];
  const { complex, round, ulp, tiny } = precision;
  const type = matrixType(number);
  if (type.form === "identity") return { matrix: identity(n, complex), nextSeed: seed };
  if (type.form === "zero" || n === 0) return { matrix: zeros(n, n, complex), nextSeed: seed };

  // The testers multiply by a rounded 1/n where the formula divides by n.
  const perOrder = round(1 / n);
  const scale =
    type.magnitude === "large" ? round((ulp / Math.sqrt(tiny)) * perOrder) : scaleOf(type.magnitude, n, precision);
  const work: Content = { type: "scalar", length: 4 * n };
  const unused = { D: work, MODE: integer(1), COND: real(1) };
  const prefixed = (side: string): Record<string, Content> =>
    Object.fromEntries(Object.entries(unused).map(([key, value]) => [key + side, value]));
  const head = {
    M: integer(n),
    N: integer(n),
    DIST: character("S"),
    ISEED: integer(...seed),
    SYM: character(isPositiveType(number) ? "P" : complex ? "H" : "S"),
  };
  // The band tester asks for the upper band in band storage, and the generator's draws depend on that.
  const k = recipe.madeAsBand ? recipe.bandwidth : undefined;
  const rows = k === undefined ? n : k + 1;
  // They also depend on whether the array could hold the whole matrix, which the tester's can.
  const stride = Math.max(rows, n);
  const output = {
    PACK: character(k === undefined ? "N" : "Q"),
    A: { type: "scalar", length: stride * n, stride } as const,
    LDA: integer(stride),
  };

  let frame: Frame;
  if ("spacing" in type) {
    const band = integer(type.form === "diagonal" ? 0 : type.form === "tridiagonal" ? 1 : (k ?? bandwidth));
    const condition = isPositiveType(number) ? round(perOrder / ulp / 10) : 1 / ulp;
    const spectrum = { D: work, MODE: integer(MODES[type.spacing]), COND: real(condition), DMAX: real(scale) };
    frame = call(
      path,
      `${name}latms`,
      { ...head, ...spectrum, KL: band, KU: band, ...output, WORK: work, INFO: integer(0) },
      precision,
    );
  } else {
    const diagonal = {
      D: work,
      MODE: integer(6),
      COND: real(1),
      DMAX: { type: "scalar", length: 1, re: [1] } as const,
      RSIGN: character("T"),
    };
    const ungraded = {
      GRADE: character("N"),
      ...prefixed("L"),
      ...prefixed("R"),
      PIVTNG: character("N"),
      IPIVOT: integer(1),
    };
    const size = { KL: integer(k ?? n), KU: integer(k ?? n), SPARSE: real(0), ANORM: real(scale) };
    const tail = { IWORK: { type: "integer", length: n } as const, INFO: integer(0) };
    frame = call(path, `${name}latmr`, { ...head, ...diagonal, ...ungraded, ...size, ...output, ...tail }, precision);
  }
  const stored = frame.matrix("A", rows, n);
  const matrix = k === undefined ? stored : expanded(bandStorage(stored, n, k, "upper"));
  if (type.form === "tridiagonal") capOffDiagonal(matrix, precision);
  return { matrix, nextSeed: seedIn(frame) };
}
