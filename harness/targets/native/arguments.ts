/** What each of LAPACK's argument names stands for, in terms of a problem. Indices turn 1-based here. */
import type { Matrix } from "../../../src/core/matrix.js";
import { pack, packBand } from "../../../src/core/packed.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import type { Vector } from "../../../src/core/vector.js";
import { ILLEGAL_VALUES } from "../../catalogue/illegal-values.js";
import { given, type Problem } from "../../catalogue/problem.js";
import { argumentNames, ROUTINES } from "../../catalogue/routines.js";
import type { Argument } from "./frame.js";
import { matrixArgument, strideOf, triangleArgument } from "./layout.js";

type Content = Omit<Argument, "name">;

const character = (letter: string): Content => ({
  type: "character",
  length: 1,
  re: [letter.charCodeAt(0)],
  constant: true,
});
const integer = (value: number): Content => ({ type: "integer", length: 1, re: [value] });
const real = (value: number): Content => ({ type: "real", length: 1, re: [value], constant: true });
const integers = (length: number, re?: readonly number[]): Content => ({ type: "integer", length, re });
const reals = (length: number, re?: Float64Array): Content => ({ type: "real", length, re });
const scalars = (length: number, x?: Vector): Content => ({ type: "scalar", length, re: x?.re, im: x?.im });

/** An input that is one number, or one letter, must come back unchanged. */
const fixed = ({ type, length, re }: Content): Content => ({ type, length, re, constant: true });

const leadingDimension = (problem: Problem): Content => fixed(integer(strideOf(problem, problem.order)));

const inputMatrix = (problem: Problem): Matrix => problem.matrix ?? given(problem, "reflectors").matrix;

/** How many columns of Z the routine may write. How many a value range needs, the caller cannot know. */
function columnsOfZ({ vectors, range, values, order }: Problem): number {
  if (!vectors) return 0;
  return values?.length ?? (range?.kind === "index" ? range.end - range.start : order);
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
  N: ({ order }) => fixed(integer(order)),
  KD: (problem) => fixed(integer(given(problem, "bandwidth"))),
  LDAB: (problem) => fixed(integer(strideOf(problem, given(problem, "bandwidth") + 1))),
  LDA: leadingDimension,
  LDQ: leadingDimension,
  LDZ: leadingDimension,
  NZC: (problem) => fixed(integer(columnsOfZ(problem))),
  IL: ({ range }) => fixed(integer(range?.kind === "index" ? range.start + 1 : 0)),
  IU: ({ range }) => fixed(integer(range?.kind === "index" ? range.end : 0)),
  VL: ({ range }) => real(range?.kind === "value" ? range.lower : 0),
  VU: ({ range }) => real(range?.kind === "value" ? range.upper : 0),
  // Twice the underflow threshold is where LAPACK documents bisection to be most accurate, and where it tests it.
  ABSTOL: ({ precision, defaultTolerance }) => real(defaultTolerance ? 0 : 2 * PRECISIONS[precision].tiny),
  TRYRAC: () => integer(1),
  A: (problem) => {
    const { routine, precision, vectors } = problem;
    const overwritten = vectors && !argumentNames(routine, precision).includes("Z");
    return triangleArgument(problem, inputMatrix(problem), !overwritten);
  },
  AP: (problem) => {
    const packed = pack(inputMatrix(problem), given(problem, "triangle"));
    return scalars(packed.re.length, packed);
  },
  AB: (problem) => {
    const bandwidth = given(problem, "bandwidth");
    const band = packBand(given(problem, "matrix"), bandwidth, given(problem, "triangle"), Number.NaN);
    return matrixArgument(problem, bandwidth + 1, problem.order, band);
  },
  D: ({ order, tridiagonal }) => reals(order, tridiagonal?.diagonal),
  E: ({ order, tridiagonal }) => reals(order - 1, tridiagonal?.offDiagonal),
  // E with one more entry, which the routine may use as it likes.
  EWORK: ({ order, tridiagonal }) => reals(order, tridiagonal?.offDiagonal),
  TAU: ({ order, reflectors }) => scalars(order - 1, reflectors?.tau),
  Q: (problem) => matrixArgument(problem, problem.order, problem.vectors ? problem.order : 0),
  Z: (problem) => matrixArgument(problem, problem.order, columnsOfZ(problem), problem.basis),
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
  const { workspace, realWork, keeps = [] } = ROUTINES[routine];
  const content = (name: string): Content => {
    if (name in ROLES) return ROLES[name](problem);
    if (name in WORK_ARRAYS)
      return WORK_ARRAYS[realWork && name === "WORK" ? "RWORK" : name](
        sizes?.[name] ?? workspace?.[name]?.(order, PRECISIONS[precision].complex) ?? 1,
      );
    return fixed(integer(sizes ? sizes[name.slice("L".length)] : -1));
  };
  return argumentNames(routine, precision).map((name) => {
    const { type, length, re, im, stride, reserved, constant } = content(name);
    const values = sizes && name === problem.illegal ? [ILLEGAL_VALUES[name](problem)] : re;
    return { name, type, length, re: values, im, stride, reserved, constant: constant || keeps.includes(name) };
  });
}
