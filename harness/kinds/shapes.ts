/** What the kinds' contracts are written in. A short or missing array would otherwise pass its checks. */
import type { Matrix } from "../../src/core/matrix.js";
import { PRECISIONS } from "../../src/core/precision.js";
import type { Vector } from "../../src/core/vector.js";
import { RoutineError } from "./errors.js";
import type { Problem } from "./problem.js";

/** Throws unless each of these outputs has been returned. */
export function expectOutputs<Given extends object, Name extends keyof Given & string>(
  answer: Given,
  names: readonly Name[],
): asserts answer is Given & Required<Pick<Given, Name>> {
  const missing = names.find((name) => answer[name] === undefined || answer[name] === null);
  if (missing) throw new RoutineError(`returned no ${missing}`);
}

export function expectCount(returned: number, due: number): void {
  if (returned !== due) {
    throw new RoutineError("wrong number of eigenvalues", `${returned} returned where ${due} are due`);
  }
}

export function expectLength(name: string, x: Vector | Float64Array, length: number, complex: boolean = false): void {
  const { re, im } = x instanceof Float64Array ? { re: x, im: null } : x;
  if (re.length === length && (im ? complex && im.length === length : !complex)) return;
  throw new RoutineError(`wrong shape of ${name}`, `${length} ${complex ? "complex" : "real"} numbers are due`);
}

export function expectShape(name: string, a: Matrix, columns: number, { order, precision }: Problem): void {
  if (a.rows !== order || a.columns !== columns) {
    throw new RoutineError(`wrong shape of ${name}`, `${a.rows}×${a.columns} where ${order}×${columns} is due`);
  }
  expectLength(name, a, order * columns, PRECISIONS[precision].complex);
}
