/** A problem as the arguments of a port's function: its input, its options and the context. Each is a fresh copy. */
import { type Matrix, toRows, transposed } from "../../../src/core/matrix.js";
import { toCoordinates } from "../../../src/core/sparse.js";
import type { Problem } from "../../catalogue/problem.js";
import { routineName } from "../../catalogue/routines.js";
import type { CallContext, Conventions } from "./definition.js";

export type Call = readonly [input: unknown, options: Readonly<Record<string, unknown>>, context: CallContext];

const withoutUndefined = (object: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));

export function callOf(problem: Problem, { layout }: Conventions): Call {
  const list = (x: Float64Array): ArrayLike<number> => (layout === "flat" ? x.slice() : Array.from(x));
  const table = (a: Matrix): unknown => {
    if (layout !== "flat") return toRows(a);
    const { re, im } = transposed(a);
    return im ? { re, im } : re;
  };
  const { routine, precision, order, matrix, tridiagonal, sparse, reflectors, chain, range, basis, values, blocks } =
    problem;
  const context = { routine: routineName(routine, precision), precision, order };
  if (chain) {
    const { model, ...settings } = chain;
    return [withoutUndefined({ ...structuredClone(model), fields: list(model.fields) }), settings, context];
  }
  if (sparse)
    return [toCoordinates(sparse), problem.search ? { ...problem.search } : { sweeps: problem.sweeps }, context];

  const { kind: _, ...bounds } = range ?? { kind: "all" };
  const tau =
    reflectors &&
    (reflectors.tau.im ? { re: list(reflectors.tau.re), im: list(reflectors.tau.im) } : list(reflectors.tau.re));
  const options = withoutUndefined({
    vectors: problem.vectors === true,
    triangle: problem.triangle,
    bandwidth: problem.bandwidth,
    range: range && range.kind !== "all" ? bounds : undefined,
    basis: basis && table(basis),
    tau,
    byBlock: problem.byBlock,
    values: values && list(values),
    blocks: structuredClone(blocks),
  });
  const dense = matrix ?? reflectors?.matrix;
  const input = dense
    ? table(dense)
    : tridiagonal && { diagonal: list(tridiagonal.diagonal), offDiagonal: list(tridiagonal.offDiagonal) };
  return [input, options, context];
}
