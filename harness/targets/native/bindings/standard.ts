/** A standard problem as the arguments that its row names, and the answer in them afterwards. Indices turn 1-based here. */
import type { Matrix } from "../../../../src/core/matrix.js";
import { pack, packBand, unpack } from "../../../../src/core/packed.js";
import { PRECISIONS } from "../../../../src/core/precision.js";
import { NotRunnable, RoutineError } from "../../../kinds/errors.js";
import { outputsDue } from "../../../kinds/standard/contract.js";
import type { StandardAnswer, StandardProblem } from "../../../kinds/standard/problem.js";
import { ILLEGAL_VALUES } from "../../../kinds/standard/routines/illegal-values.js";
import { argumentNames, isStoredAs, STANDARD_ROUTINES } from "../../../kinds/standard/routines/index.js";
import { leastWorkspace } from "../../../kinds/standard/routines/least-workspace.js";
import type { Output } from "../../../kinds/standard/routines/row.js";
import {
  type Content,
  character,
  type FortranCall,
  fixed,
  integer,
  integers,
  real,
  reals,
  type Sizes,
  scalars,
  UNSET_INFO,
} from "../fortran-call.js";
import type { Argument, Frame } from "../frame.js";
import { matrixArgument, strideOf, triangleArgument } from "../layout.js";

const leadingDimension = (problem: StandardProblem): Content => fixed(integer(strideOf(problem, problem.order)));

/** How many columns of Z the routine may write. How many a value range needs, the caller cannot know. */
function columnsOfZ(problem: StandardProblem): number {
  const { vectors, range, order } = problem;
  if (!vectors) return 0;
  return "values" in problem ? problem.values.length : range?.kind === "index" ? range.end - range.start : order;
}

/** The arguments that hold the problem's input. They come before `ROLES`, in which the same names are outputs. */
function inputOf(problem: StandardProblem): Readonly<Record<string, Content>> {
  const { routine, precision, order: n, vectors, triangle = "lower" } = problem;
  if ("tridiagonal" in problem) {
    const { diagonal, offDiagonal } = problem.tridiagonal;
    // EWORK is E with one more entry, which the routine may use as it likes.
    const form = { D: reals(n, diagonal), E: reals(n - 1, offDiagonal), EWORK: reals(n, offDiagonal) };
    if (!("values" in problem)) return form;
    const [{ values, blocks }, ofValue] = [problem, problem.blocks.ofValue.map((block) => block + 1)];
    const found = { M: integer(values.length), W: reals(n, values), IBLOCK: integers(n, ofValue) };
    return { ...form, ...found, ISPLIT: integers(n, blocks.ends) };
  }
  if ("bandwidth" in problem) {
    const { matrix, bandwidth } = problem;
    const AB = matrixArgument(problem, bandwidth + 1, n, packBand(matrix, bandwidth, triangle, Number.NaN));
    return { AB, KD: fixed(integer(bandwidth)), LDAB: fixed(integer(strideOf(problem, bandwidth + 1))) };
  }
  const { matrix, tau } = "reflectors" in problem ? problem.reflectors : { matrix: problem.matrix, tau: undefined };
  const TAU = scalars(n - 1, tau);
  if (isStoredAs(routine, "packed")) return { TAU, AP: scalars((n * (n + 1)) / 2, pack(matrix, triangle)) };
  const isOverwritten = vectors && !argumentNames(routine, precision).includes("Z");
  return { TAU, A: triangleArgument(problem, matrix, triangle, !isOverwritten) };
}

const ROLES: Readonly<Record<string, (problem: StandardProblem) => Content>> = {
  UPLO: ({ triangle }) => character(triangle === "upper" ? "U" : "L"),
  JOBZ: ({ vectors }) => character(vectors ? "V" : "N"),
  VECT: ({ vectors }) => character(vectors ? "V" : "N"),
  // The band matrix does not come from the first stage.
  STAGE1: () => character("N"),
  COMPZ: ({ vectors, basis }) => character(!vectors ? "N" : basis ? "V" : "I"),
  RANGE: ({ range }) => character({ all: "A", index: "I", value: "V" }[range?.kind ?? "all"]),
  ORDER: ({ byBlock }) => character(byBlock ? "B" : "E"),
  N: ({ order }) => fixed(integer(order)),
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
  D: ({ order }) => reals(order),
  E: ({ order }) => reals(order - 1),
  Q: (problem) => matrixArgument(problem, problem.order, problem.vectors ? problem.order : 0),
  Z: (problem) => matrixArgument(problem, problem.order, columnsOfZ(problem), problem.basis),
  M: () => integers(1),
  W: ({ order }) => reals(order),
  NSPLIT: () => integers(1),
  IBLOCK: ({ order }) => integers(order),
  ISPLIT: ({ order }) => integers(order),
  ISUPPZ: ({ order }) => integers(2 * Math.max(order, 1)),
  IFAIL: ({ order }) => integers(order),
  INFO: () => integer(UNSET_INFO),
};

const WORK_ARRAYS: Readonly<Record<string, (length: number) => Content>> = {
  HOUS: scalars,
  WORK: scalars,
  RWORK: reals,
  IWORK: integers,
};

function argumentsOf(problem: StandardProblem, sizes?: Sizes): Argument[] {
  const { routine, precision, order } = problem;
  const { workspace, realWork, keeps = [] } = STANDARD_ROUTINES[routine];
  const input = inputOf(problem);
  const content = (name: string): Content => {
    if (name in input) return input[name];
    if (name in ROLES) return ROLES[name](problem);
    if (name in WORK_ARRAYS)
      return WORK_ARRAYS[realWork && name === "WORK" ? "RWORK" : name](
        sizes?.[name] ?? workspace?.[name]?.(order, PRECISIONS[precision].complex) ?? 1,
      );
    const array = name.replace(/^L/, "");
    if (!(array in WORK_ARRAYS)) throw new Error(`eigencheck has no role for the argument ${name} of ${routine}`);
    return fixed(integer(sizes ? sizes[array] : -1));
  };
  return argumentNames(routine, precision).map((name) => {
    const { type, length, re, im, stride, reserved, constant } = content(name);
    const values = sizes && name === problem.illegal ? [ILLEGAL_VALUES[name](problem)] : re;
    return { name, type, length, re: values, im, stride, reserved, constant: constant || keeps.includes(name) };
  });
}

function readOutputs(frame: Frame, problem: StandardProblem): StandardAnswer {
  const n = problem.order;
  const beside = Math.max(n - 1, 0);
  const count = (name: string): number => {
    const value = frame.integer(name);
    if (value < 0 || value > n) throw new RoutineError(`${name} is out of range`, `${name}=${value} with N=${n}`);
    return value;
  };
  const m = frame.has("M") ? count("M") : n;
  /** Routines without an array of their own for an output write it over their input. */
  const matrix = (name: string, columns: number): Matrix => frame.matrix(frame.has(name) ? name : "A", n, columns);

  const readers: { [Key in Output]: () => StandardAnswer[Key] } = {
    values: () => frame.vector(frame.has("W") ? "W" : "D", m).re,
    vectors: () => matrix("Z", m),
    unitary: () => matrix("Q", n),
    tridiagonal: () => ({ diagonal: frame.vector("D", n).re, offDiagonal: frame.vector("E", beside).re }),
    reflectors: () => ({
      matrix: frame.has("AP")
        ? unpack(frame.vector("AP", (n * (n + 1)) / 2), n, problem.triangle ?? "lower")
        : matrix("A", n),
      tau: frame.vector("TAU", beside),
    }),
    supports: () => {
      const ends = frame.integers("ISUPPZ", 2 * m);
      return Array.from({ length: m }, (_, k) => [ends[2 * k] - 1, ends[2 * k + 1]] as const);
    },
    blocks: () => ({
      // With N = 0 the routine returns before it sets NSPLIT.
      ends: frame.integers("ISPLIT", n === 0 ? 0 : count("NSPLIT")),
      ofValue: frame.integers("IBLOCK", m).map((block) => block - 1),
    }),
  };
  return Object.fromEntries(outputsDue(problem).map((output) => [output, readers[output]()]));
}

export function standardCall(problem: StandardProblem): FortranCall {
  const { routine, precision, vectors, illegal } = problem;
  if (vectors && STANDARD_ROUTINES[routine].valuesOnlyInLapack)
    throw new NotRunnable("LAPACK's two-stage routines return no vectors");
  const names = argumentNames(routine, precision);
  return {
    queried: Object.keys(WORK_ARRAYS).filter((name) => names.includes(`L${name}`)),
    sizes: leastWorkspace(problem),
    isIllegal: illegal !== undefined,
    arguments: (sizes) => argumentsOf(problem, sizes),
    read: (frame) => (illegal ? { info: frame.integer("INFO") } : readOutputs(frame, problem)),
  };
}
