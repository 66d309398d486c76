/** The arrays that a port returns, in any usual shape. One that fits none is an error that names the likely mistake. */
import { type Matrix, transposed } from "../../../src/core/matrix.js";
import type { Vector } from "../../../src/core/vector.js";
import { RoutineError } from "../../kinds/errors.js";

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);
const isComplex = (value: unknown): value is { re: unknown; im: unknown } =>
  typeof value === "object" && value !== null && !isList(value) && "re" in value && "im" in value;

export function describeValue(value: unknown): string {
  if (isList(value)) return `an array of ${value.length}`;
  if (typeof value !== "object" || value === null)
    return value === undefined || value === null ? `${value}` : `a ${typeof value}`;
  const name = value.constructor?.name;
  return name && name !== "Object"
    ? `a ${name}`
    : `an object with ${Object.keys(value).slice(0, 8).join(", ") || "no keys"}`;
}

export const wrongShape = (name: string, detail: string): RoutineError =>
  new RoutineError(`wrong shape of ${name}`, detail);

function requireList(name: string, value: unknown): ArrayLike<unknown> {
  if (isList(value)) return value;
  throw wrongShape(
    name,
    `it is ${describeValue(value)}. Convert it to an array, with a method such as toArray or to2DArray`,
  );
}

export function numbersOf(name: string, value: unknown): Float64Array {
  return Float64Array.from(requireList(name, value), (entry, k) => {
    if (typeof entry === "number") return entry;
    const hint = isList(entry)
      ? ". For a diagonal matrix of eigenvalues, return its diagonal"
      : isComplex(entry)
        ? ". Return real numbers, or { re, im } with two arrays"
        : "";
    throw wrongShape(name, `entry ${k} is ${describeValue(entry)}, not a number${hint}`);
  });
}

/** A real result for a complex problem has an imaginary part of zero. */
export function vectorOf(name: string, value: unknown, complex: boolean): Vector {
  const re = numbersOf(name, isComplex(value) ? value.re : value);
  return { re, im: isComplex(value) ? numbersOf(name, value.im) : complex ? new Float64Array(re.length) : null };
}

/** `lines` runs of `length` numbers. `swapped` is the advice for the transposed shape. */
function flattened(name: string, value: unknown, lines: number, length: number, swapped: string): Float64Array {
  const list = requireList(name, value);
  if (list.length === 0 || typeof list[0] === "number") {
    if (list.length === lines * length) return numbersOf(name, list);
    throw wrongShape(name, `it has ${list.length} numbers where ${lines}×${length} are due`);
  }
  const rows = Array.from(list, (row) => numbersOf(name, row));
  const odd = rows.find((row) => row.length !== length);
  if (odd || rows.length !== lines) {
    const isSwapped = rows.length === length && rows.every((row) => row.length === lines);
    throw wrongShape(
      name,
      `it is ${rows.length}×${(odd ?? rows[0]).length} where ${lines}×${length} is due${isSwapped ? swapped : ""}`,
    );
  }
  const flat = new Float64Array(lines * length);
  for (const [i, row] of rows.entries()) flat.set(row, i * length);
  return flat;
}

export interface Shape {
  readonly rows: number;
  readonly columns: number;
  readonly complex: boolean;
  /** Each inner array is a column of the result. */
  readonly byColumns?: boolean;
  readonly swapped?: string;
}

export function matrixOf(
  name: string,
  value: unknown,
  { rows, columns, complex, byColumns, swapped = "" }: Shape,
): Matrix {
  const [lines, length] = byColumns ? [columns, rows] : [rows, columns];
  const list = isList(value) ? Array.from(value) : [];
  const parts =
    list.length > 0 && list.every(isComplex) ? { re: list.map(({ re }) => re), im: list.map(({ im }) => im) } : value;
  const re = flattened(name, isComplex(parts) ? parts.re : parts, lines, length, swapped);
  const im = isComplex(parts)
    ? flattened(name, parts.im, lines, length, swapped)
    : complex
      ? new Float64Array(re.length)
      : null;
  const stored = { rows: length, columns: lines, re, im };
  return byColumns ? stored : transposed(stored);
}
