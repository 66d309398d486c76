/** What each of LAPACK's argument names stands for, in terms of a problem. Indices turn 1-based here. */
import { pack, packBand, unpack } from "../../../src/core/packed.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import type { Vector } from "../../../src/core/vector.js";
import { given, type Problem } from "../../catalogue/problem.js";
import { argumentNames, ROUTINES } from "../../catalogue/routines.js";
import type { Argument } from "./frame.js";

type Content = Omit<Argument, "name">;

const character = (letter: string): Content => ({ type: "character", length: 1, re: [letter.charCodeAt(0)] });
const integer = (value: number): Content => ({ type: "integer", length: 1, re: [value] });
const real = (value: number): Content => ({ type: "real", length: 1, re: [value] });
const integers = (length: number, re?: readonly number[]): Content => ({ type: "integer", length, re });
const reals = (length: number, re?: Float64Array): Content => ({ type: "real", length, re });
const scalars = (length: number, x?: Vector): Content => ({ type: "scalar", length, re: x?.re, im: x?.im });

const leadingDimension = ({ order }: Problem): Content => integer(Math.max(order, 1));

function storedTriangle(problem: Problem): Vector {
  return pack(problem.matrix ?? given(problem, "reflectors").matrix, given(problem, "triangle"));
}

const ROLES: Readonly<Record<string, (problem: Problem) => Content>> = {
  UPLO: ({ triangle }) => character(triangle === "upper" ? "U" : "L"),
  JOBZ: ({ vectors }) => character(vectors ? "V" : "N"),
  VECT: ({ vectors }) => character(vectors ? "V" : "N"),
  // The band matrix does not come from the first stage.
  STAGE1: () => character("N"),
  COMPZ: ({ vectors, basis }) => character(!vectors ? "N" : basis ? "V" : "I"),
  RANGE: ({ range }) => character({ all: "A", index: "I", value: "V" }[range?.kind ?? "all"]),
  ORDER: ({ byBlock }) => character(byBlock ? "B" : "E"),
  N: ({ order }) => integer(order),
  KD: (problem) => integer(given(problem, "bandwidth")),
  LDAB: (problem) => integer(given(problem, "bandwidth") + 1),
  LDA: leadingDimension,
  LDQ: leadingDimension,
  LDZ: leadingDimension,
  NZC: ({ order }) => integer(order),
  IL: ({ range }) => integer(range?.kind === "index" ? range.start + 1 : 0),
  IU: ({ range }) => integer(range?.kind === "index" ? range.end : 0),
  VL: ({ range }) => real(range?.kind === "value" ? range.lower : 0),
  VU: ({ range }) => real(range?.kind === "value" ? range.upper : 0),
  // The tolerance at which LAPACK documents bisection to be most accurate, and at which it tests it.
  ABSTOL: ({ precision }) => real(2 * PRECISIONS[precision].tiny),
  TRYRAC: () => integer(1),
  // The other triangle holds NaN: a routine that took the wrong one would otherwise find the same matrix there.
  A: (problem) => {
    const n = problem.order;
    return scalars(n * n, unpack(storedTriangle(problem), n, given(problem, "triangle"), Number.NaN));
  },
  AP: (problem) => scalars((problem.order * (problem.order + 1)) / 2, storedTriangle(problem)),
  AB: (problem) => {
    const band = packBand(
      given(problem, "matrix"),
      given(problem, "bandwidth"),
      given(problem, "triangle"),
      Number.NaN,
    );
    return scalars(band.re.length, band);
  },
  D: ({ order, tridiagonal }) => reals(order, tridiagonal?.diagonal),
  E: ({ order, tridiagonal }) => reals(order - 1, tridiagonal?.offDiagonal),
  // E with one more entry, which the routine may use as it likes.
  EWORK: ({ order, tridiagonal }) => reals(order, tridiagonal?.offDiagonal),
  TAU: ({ order, reflectors }) => scalars(order - 1, reflectors?.tau),
  Q: ({ order }) => scalars(order * order),
  Z: ({ order, basis }) => scalars(order * order, basis),
  M: ({ values }) => integers(1, values && [values.length]),
  W: ({ order, values }) => reals(order, values),
  NSPLIT: () => integers(1),
  IBLOCK: ({ order, blocks }) =>
    integers(
      order,
      blocks?.ofValue.map((block) => block + 1),
    ),
  ISPLIT: ({ order, blocks }) => integers(order, blocks?.ends),
  ISUPPZ: ({ order }) => integers(2 * Math.max(order, 1)),
  IFAIL: ({ order }) => integers(order),
  // No routine returns this, so it tells when INFO was never set.
  INFO: () => integer(UNSET_INFO),
};

export const UNSET_INFO = -987654321;

const WORK_ARRAYS: Readonly<Record<string, (length: number) => Content>> = {
  HOUS: scalars,
  WORK: scalars,
  RWORK: reals,
  IWORK: integers,
};

/** The work arrays whose size the routine can be asked for. */
export function queriedArrays({ routine, precision }: Problem): string[] {
  const names = argumentNames(routine, precision);
  return Object.keys(WORK_ARRAYS).filter((name) => names.includes(`L${name}`));
}

/** The arguments of the call. `sizes` gives the length of each queried array; without it, the call is the query. */
export function argumentsOf(problem: Problem, sizes?: Readonly<Record<string, number>>): Argument[] {
  const { routine, precision, order } = problem;
  const content = (name: string): Content => {
    if (name in ROLES) return ROLES[name](problem);
    if (name in WORK_ARRAYS)
      return WORK_ARRAYS[name](
        sizes?.[name] ?? ROUTINES[routine].workspace?.[name]?.(order, PRECISIONS[precision].complex) ?? 1,
      );
    return integer(sizes ? sizes[name.slice("L".length)] : -1);
  };
  return argumentNames(routine, precision).map((name) => ({ name, ...content(name) }));
}
