/** A problem as the arguments that its routine's row names. Indices turn 1-based here. */

import type { Matrix } from "../../../../src/core/matrix.js";
import { PRECISIONS } from "../../../../src/core/precision.js";
import { NotRunnable, RoutineError } from "../../../kinds/errors.js";
import { ILLEGAL_VALUES } from "../../../kinds/fortran/illegal-values.js";
import type { FortranProblem, Options, Sizes } from "../../../kinds/fortran/options.js";
import { answersOnlyInfo } from "../../../kinds/fortran/options.js";
import type { FortranRoutine } from "../../../kinds/fortran/row.js";
import { argumentList } from "../../../kinds/fortran/row.js";
import { leastWorkspace } from "../../../kinds/fortran/workspace.js";
import type { Answer } from "../../../kinds/problem.js";
import type { Argument } from "../argument.js";
import type { Content, FortranCall } from "../fortran-call.js";
import { character, fixed, integer, integers, real, reals, scalars, UNSET_INFO } from "../fortran-call.js";
import type { Frame } from "../frame.js";
import { matrixArgument, strideOf } from "../layout.js";

/** What a kind's binding says of a call. The arguments that mean the same in every routine need no word. */
export interface Binding {
  readonly row: FortranRoutine;
  /** The arguments that are the kind's own. They come before the usual roles of the same names. */
  input(): Readonly<Record<string, Content>>;
  /** Of a call that is for more than INFO or a size. */
  read(frame: Frame): Answer;
  /** In place of the row's least workspace. */
  readonly least?: Sizes;
}

export const leadingDimension = (problem: FortranProblem): Content => fixed(integer(strideOf(problem, problem.order)));

/** How many eigenpairs there can be. How many a value range holds, the caller cannot know. */
function mostPairs(problem: FortranProblem): number {
  const { range, order } = problem;
  return "values" in problem ? problem.values.length : range?.kind === "index" ? range.end - range.start : order;
}

/** Beside a fence it has only the columns that are documented, since a read of the others would not show. */
function eigenvectorArray(problem: FortranProblem): Content {
  const { order, vectors, basis, fortran } = problem;
  const columns = vectors ? mostPairs(problem) : 0;
  const content = matrixArgument(problem, order, columns, basis);
  if (!fortran?.fence || columns === 0) return content;
  return { ...content, length: columns * strideOf(problem, order), reserved: content.reserved.slice(1) };
}

/** What is not referenced is 0, or has the bytes of a fill. */
const unused = ({ fortran }: FortranProblem, content: Content): Content =>
  fortran?.fill === undefined ? content : { ...content, re: undefined };

/** The matrix as it is passed. */
export function asStored({ fortran }: Options, a: Matrix): Matrix {
  if (!fortran?.hasImaginaryDiagonal) return a;
  const im = a.im?.map((value, at) => (at % (a.rows + 1) === 0 ? Math.abs(a.re[at]) || 1 : value));
  return { ...a, im: im ?? null };
}

const ROLES: Readonly<Record<string, (problem: FortranProblem) => Content>> = {
  UPLO: ({ triangle }) => character(triangle === "upper" ? "U" : "L"),
  JOBZ: ({ vectors }) => character(vectors ? "V" : "N"),
  VECT: ({ vectors, basis }) => character(!vectors ? "N" : basis ? "U" : "V"),
  // The band matrix does not come from the first stage.
  STAGE1: () => character("N"),
  COMPZ: ({ vectors, basis }) => character(!vectors ? "N" : basis ? "V" : "I"),
  RANGE: ({ range }) => character({ all: "A", index: "I", value: "V" }[range?.kind ?? "all"]),
  ORDER: ({ byBlock }) => character(byBlock ? "B" : "E"),
  N: ({ order }) => fixed(integer(order)),
  LDA: leadingDimension,
  LDQ: leadingDimension,
  LDZ: leadingDimension,
  NZC: (problem) => fixed(integer(Math.max(mostPairs(problem), 1))),
  IL: (problem) =>
    fixed(problem.range?.kind === "index" ? integer(problem.range.start + 1) : unused(problem, integer(0))),
  IU: (problem) => fixed(problem.range?.kind === "index" ? integer(problem.range.end) : unused(problem, integer(0))),
  VL: (problem) => (problem.range?.kind === "value" ? real(problem.range.lower) : unused(problem, real(0))),
  VU: (problem) => (problem.range?.kind === "value" ? real(problem.range.upper) : unused(problem, real(0))),
  // Twice the underflow threshold is where LAPACK documents bisection to be most accurate, and where it tests it.
  ABSTOL: ({ precision, defaultTolerance }) => real(defaultTolerance ? 0 : 2 * PRECISIONS[precision].tiny),
  TRYRAC: () => integer(1),
  D: ({ order }) => reals(order),
  E: ({ order }) => reals(order - 1),
  Q: (problem) => matrixArgument(problem, problem.order, problem.vectors ? problem.order : 0, problem.basis),
  Z: eigenvectorArray,
  M: () => integer(),
  W: ({ order }) => reals(order),
  NSPLIT: () => integer(),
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

const ARRAYS = /^([AB][PB]?|[DEQWZ]|TAU|IBLOCK|ISPLIT|ISUPPZ|IFAIL|[ERI]WORK)$/;

/** The values that take the place of what the problem would give. A query may be for a larger order than its arrays have. */
function givenIn(problem: FortranProblem, sizes?: Sizes): Readonly<Record<string, number | string>> {
  const { illegal, fortran: { query, given } = {} } = problem;
  if (illegal && sizes) return { [illegal]: ILLEGAL_VALUES[illegal](problem) };
  if (!query)
    return Object.fromEntries(Object.entries(given ?? {}).filter(([name]) => sizes || !/^(NZC|L.?WORK)$/.test(name)));
  const rows = Math.max(query.order, 1);
  const asked = query.length ? (sizes ? [query.length] : []) : ["LWORK", "LRWORK", "LIWORK", "LHOUS"];
  const lengths = Object.fromEntries(asked.map((name) => [name, -1]));
  return { N: query.order, LDA: rows, LDQ: rows, LDZ: rows, LDB: rows, NZC: rows, ...lengths };
}

function argumentsOf(problem: FortranProblem, { row, input }: Binding, sizes?: Sizes): Argument[] {
  const { routine, precision, order, fortran } = problem;
  const { workspace, realWork, keeps = [] } = row;
  const given = givenIn(problem, sizes);
  const own = input();
  const content = (name: string): Content => {
    if (name in own) return own[name];
    if (name in ROLES) return ROLES[name](problem);
    if (name in WORK_ARRAYS)
      return WORK_ARRAYS[realWork && name === "WORK" ? "RWORK" : name](
        sizes?.[name] ?? workspace?.[name]?.(order, PRECISIONS[precision].complex) ?? 1,
      );
    const array = name.replace(/^L/, "");
    if (!(array in WORK_ARRAYS)) throw new Error(`eigencheck has no role for the argument ${name} of ${routine}`);
    return fixed(integer(sizes ? sizes[array] : -1));
  };
  const names = argumentList(row, precision);
  const isLargeQuery = (fortran?.query?.order ?? 0) > order;
  return names.map((name) => {
    const { type, length, re, im, stride, shape, reserved, constant, isSingle } = content(name);
    const value = given[name];
    const passed = value === undefined ? re : [typeof value === "string" ? value.charCodeAt(0) : value];
    const values = type === "character" && fortran?.isLowerCase ? [(passed?.[0] ?? 0) | 0x20] : passed;
    // A query computes nothing, and TRYRAC can only be turned off.
    const isKept =
      keeps.includes(name) ||
      (fortran?.query && /^([AB][PB]?|D|E(WORK)?)$/.test(name)) ||
      (name === "TRYRAC" && value === 0);
    // The answer to NZC = −1 goes into Z.
    return {
      name,
      type,
      length,
      re: values,
      im,
      stride,
      shape,
      reserved: given.NZC === -1 ? undefined : reserved,
      constant: constant || isKept,
      isSingle,
      isBlank: isLargeQuery && ARRAYS.test(name) && !names.includes(`L${name}`),
    };
  });
}

/** M, or another count of at most n. */
export function countIn(frame: Frame, name: string, n: number): number {
  const value = frame.has(name) ? frame.integer(name) : n;
  if (value < 0 || value > n) throw new RoutineError(`${name} is out of range`, `${name}=${value} with N=${n}`);
  return value;
}

export function supportsIn(frame: Frame, count: number): (readonly [start: number, end: number])[] {
  const ends = frame.integers("ISUPPZ", 2 * count);
  return Array.from({ length: count }, (_, k) => [ends[2 * k] - 1, ends[2 * k + 1]] as const);
}

/** `queried` are the work arrays that return their own size. */
function readAnswer(frame: Frame, problem: FortranProblem, { read }: Binding, queried: readonly string[]): Answer {
  const { query, given, readsAll } = problem.fortran ?? {};
  const sizesOf = (names: readonly string[]): Sizes =>
    Object.fromEntries(
      names.map((name) => [name, name === "IWORK" ? frame.integer(name) : frame.vector(name, 1).re[0]]),
    );
  if (query) return { sizes: sizesOf(query.length ? [query.length.slice(1)] : queried) };
  if (given?.NZC === -1) return { columns: frame.vector("Z", 1).re[0] };
  if (answersOnlyInfo(problem))
    return { info: frame.integer("INFO"), count: frame.has("M") ? frame.integer("M") : undefined };
  if (!readsAll) return read(frame);
  return Object.assign(read(frame), {
    sizes: sizesOf(queried.filter((name) => name !== "HOUS")),
    failed: frame.has("IFAIL") ? frame.integers("IFAIL", frame.integer("M")) : undefined,
  });
}

export function boundCall(problem: FortranProblem, binding: Binding): FortranCall {
  const [{ precision, vectors, illegal, isNonfinite, fortran = {} }, { row }] = [problem, binding];
  if (vectors && row.valuesOnlyInLapack) throw new NotRunnable("LAPACK's two-stage routines return no vectors");
  const names = argumentList(row, precision);
  const queried = Object.keys(WORK_ARRAYS).filter((name) => names.includes(`L${name}`));
  const isQuery = fortran.query && !fortran.query.length;
  return {
    queried,
    sizes: isQuery ? {} : (binding.least ?? leastWorkspace(row, problem)),
    takesInfo: illegal || isNonfinite ? "any" : fortran.isIndefinite ? "positive" : undefined,
    names,
    hasOwnCodes: row.hasOwnCodes,
    illegal,
    surroundings: illegal ? { catchesXerbla: true } : fortran,
    arguments: (sizes) => argumentsOf(problem, binding, sizes),
    read: (frame) => readAnswer(frame, problem, binding, queried),
  };
}
