/** What a kind's binding for ports is, and the pieces of one: each follows the conventions that the port declares. */

import { type Matrix, toRows, transposed } from "../../../src/core/matrix.js";
import { PRECISIONS } from "../../../src/core/precision.js";
import type { Range } from "../../../src/core/range.js";
import { ALL } from "../../../src/core/range.js";
import { norm2, rescale, segment } from "../../../src/core/vector.js";
import { RoutineError } from "../../kinds/errors.js";
import type { Answer, KindName, Problem } from "../../kinds/problem.js";
import { describeValue, matrixOf, numbersOf } from "./arrays.js";
import type { Conventions } from "./definition.js";

export type PortResult = Readonly<Record<string, unknown>>;

export interface PortBinding<Name extends KindName> {
  /** The first two arguments of the port's function. An option that is undefined is left out. */
  request(problem: Problem<Name>, conventions: Conventions): [input: unknown, options: object];
  answer(result: PortResult, problem: Problem<Name>, conventions: Conventions): Answer<Name>;
}

function otherWay({ vectors }: Conventions): string {
  const way = vectors === "columns" ? "rows" : "columns";
  return `Declare vectors: "${way}", which in a greeting is the line vectors ${way}`;
}

export function fieldOf(result: PortResult, name: string): unknown {
  if (result[name] !== undefined && result[name] !== null) return result[name];
  const detail = `the result is ${describeValue({ ...result })}, and needs the key ${name}`;
  throw new RoutineError(`returned no ${name}`, detail);
}

export const listIn = (result: PortResult, name: string): Float64Array => numbersOf(name, fieldOf(result, name));
export const numberOf = (result: PortResult, name: string): number => numbersOf(name, [fieldOf(result, name)])[0];

export function eigenvectorsOf(
  result: PortResult,
  { order, precision }: Problem,
  columns: number,
  conventions: Conventions,
): Matrix {
  const shape = { rows: order, columns, complex: PRECISIONS[precision].complex, swapped: `. ${otherWay(conventions)}` };
  return matrixOf("vectors", fieldOf(result, "vectors"), { ...shape, byColumns: conventions.vectors !== "columns" });
}

export function supportsOfResult(result: PortResult, columns: number): (readonly [start: number, end: number])[] {
  const { re } = matrixOf("supports", fieldOf(result, "supports"), {
    rows: 2,
    columns,
    complex: false,
    byColumns: true,
  });
  return Array.from({ length: columns }, (_, k) => [re[2 * k], re[2 * k + 1]] as const);
}

/** In place, if the port does not promise unit vectors itself. */
export function normalize(vectors: Matrix, { normalized }: Conventions): void {
  for (let j = 0; normalized === false && j < vectors.columns; j++) {
    const column = segment(vectors, j * vectors.rows, (j + 1) * vectors.rows);
    rescale(column, 1 / norm2(column));
  }
}

/** The positions of the values in the `usual` order, as far as the port does not promise that order itself. */
export function positionsIn(
  usual: "ascending" | "descending",
  values: Float64Array,
  { order = usual }: Conventions,
): number[] {
  const positions = [...values.keys()];
  if (order !== "any") return order === usual ? positions : positions.reverse();
  return positions.sort((a, b) => (usual === "ascending" ? values[a] - values[b] : values[b] - values[a]));
}

/** Matrices and lists are fresh copies, in the layout that the port declares. */
export function listFor(x: Float64Array, { layout }: Conventions): ArrayLike<number> {
  return layout === "flat" ? x.slice() : Array.from(x);
}

export function tableFor(a: Matrix, { layout }: Conventions): unknown {
  if (layout !== "flat") return toRows(a);
  const { re, im } = transposed(a);
  return im ? { re, im } : re;
}

/** A range as a port gets it. */
export function boundsIn({ kind, ...bounds }: Range = ALL): object | undefined {
  return kind === "all" ? undefined : bounds;
}

/** A square table has the right shape either way round, so only the ratio of the equation can tell. */
export function requireWayRound(vectors: Matrix, ratioOf: (z: Matrix) => number, conventions: Conventions): void {
  if (!(vectors.rows === vectors.columns && ratioOf(vectors) > 1000 && ratioOf(transposed(vectors)) < 50)) return;
  throw new RoutineError(
    "the eigenvectors are transposed",
    `they are right the other way round. ${otherWay(conventions)}`,
  );
}
