/** A call's matrices by rows. Each keeps its entries, its padding and the parts that must be left alone. */
import type { FortranProblem } from "../../kinds/fortran/options.js";
import type { Argument, Reserved } from "./argument.js";
import { strideOf } from "./layout.js";

/** `from` gives the place by columns of each entry by rows, or −1 for padding. */
function moved(part: ArrayLike<number>, from: Int32Array): Float64Array {
  const result = new Float64Array(from.length);
  for (let at = 0; at < from.length; at++) result[at] = from[at] < 0 ? 0 : part[from[at]];
  return result;
}

function withEntries(argument: Argument, from: Int32Array): Argument {
  const { re, im } = argument;
  return { ...argument, length: from.length, re: re && moved(re, from), im: im && moved(im, from) };
}

/** One triangle's rows are in the order of the other's columns. */
function packedByRows(argument: Argument, { order: n, triangle }: FortranProblem): Argument {
  const [from, to] = [new Int32Array(argument.length), new Int32Array(argument.length)];
  for (let j = 0, k = 0; j < n; j++) {
    const [top, bottom] = triangle === "upper" ? [0, j + 1] : [j, n];
    for (let i = top; i < bottom; i++, k++) {
      to[k] = j + (triangle === "upper" ? i * (2 * n - i - 1) : i * (i + 1)) / 2;
      from[to[k]] = k;
    }
  }
  return { ...withEntries(argument, from), placeOf: (k) => to[k] };
}

function reservedByRows({ reserved, length }: Argument, from: Int32Array): Reserved[] | undefined {
  if (!reserved) return undefined;
  const parts = new Int32Array(length).fill(-1);
  for (const [k, { start, end }] of reserved.entries()) parts.fill(k, start, end);
  const runs: { start: number; end: number; what: string }[] = [];
  for (let at = 0; at < from.length; at++) {
    const [what, last] = [from[at] < 0 ? "the padding" : reserved[parts[from[at]]]?.what, runs.at(-1)];
    if (what && last?.what === what && last.end === at) last.end++;
    else if (what) runs.push({ start: at, end: at + 1, what });
  }
  return runs;
}

/**
 * The rows of Z need be only as long as the vectors are many, and half the calls have them so. A call with an illegal
 * argument has no such count, so it may use whole rows.
 */
function matrixByRows(argument: Argument, problem: FortranProblem, [rows, used]: readonly [number, number]): Argument {
  const { order, padded, illegal } = problem;
  const { length, stride: before = 1 } = argument;
  const columns = Math.min(used > 0 && !padded && !illegal ? used : order, length / before);
  const stride = strideOf(problem, columns);
  const from = new Int32Array(rows * stride).fill(-1);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) from[i * stride + j] = i + j * before;
  return {
    ...withEntries(argument, from),
    stride,
    reserved: illegal ? undefined : reservedByRows(argument, from),
    placeOf: (i, j) => i * stride + j,
  };
}

/** The leading dimension of an array that is now by rows. */
function leadingDimension(argument: Argument, matrix: Argument, problem: FortranProblem, isQuery: boolean): Argument {
  const { illegal, order, fortran: { given = {}, query } = {} } = problem;
  if (argument.name in given) return argument;
  const tooShort = matrix.shape?.[1] ? order - 1 : 0;
  return {
    ...argument,
    re: [illegal === argument.name && !isQuery ? tooShort : query ? Math.max(query.order, 1) : (matrix.stride ?? 1)],
  };
}

/** The query before an illegal call is a legal one. */
export function inRowMajor(all: readonly Argument[], problem: FortranProblem, isQuery: boolean): Argument[] {
  const turned = all.map((each) =>
    each.shape
      ? matrixByRows(each, problem, each.shape)
      : /^[AB]P$/.test(each.name)
        ? packedByRows(each, problem)
        : each,
  );
  // A leading dimension follows its array.
  return turned.map((each, k) =>
    each.name.startsWith("LD") ? leadingDimension(each, turned[k - 1], problem, isQuery) : each,
  );
}
