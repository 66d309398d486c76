/** The forms in which the iterative methods take a matrix, checked and copied. */
import { asymmetryOf } from "../core/asymmetry.js";
import { assemble } from "../core/entries.js";
import { InputError } from "../core/errors.js";
import { MAX_ORDER, mirrorLower } from "../core/matrix.js";
import { MAX_SPARSE_ORDER, type SparseMatrix, toSparse } from "../core/sparse.js";
import type { MatrixFree } from "../davidson/operator.js";
import type { CoordinateMatrix, DavidsonMatrix } from "./davidson-types.js";
import { readList, readMatrix } from "./input.js";
import { choice, requireKeys, whole } from "./options.js";

const place = (i: number, j: number): string => `[${i}][${j}]`;

function readCoordinates(input: CoordinateMatrix): SparseMatrix {
  requireKeys("matrix", input, ["order", "rows", "columns", "values", "imaginary", "triangle"]);
  const order = whole("matrix.order", input.order, 1, MAX_SPARSE_ORDER);
  const re = readList("matrix.values", input.values);
  const alongside = (name: string, given: ArrayLike<number>): Float64Array => {
    const list = readList(name, given);
    if (list.length === re.length) return list;
    throw new InputError(`${name} has ${list.length} entries and matrix.values has ${re.length}`);
  };
  const indices = (name: string, given: ArrayLike<number>): Int32Array => {
    const list = alongside(name, given);
    const result = new Int32Array(list);
    for (let k = 0; k < list.length; k++) {
      if (result[k] !== list[k] || result[k] < 0 || result[k] >= order) whole(`${name}[${k}]`, list[k], 0, order - 1);
    }
    return result;
  };
  const entries = {
    rows: indices("matrix.rows", input.rows),
    columns: indices("matrix.columns", input.columns),
    re,
    im: input.imaginary ? alongside("matrix.imaginary", input.imaginary) : null,
  };
  const triangle = choice("matrix.triangle", input.triangle, ["lower", "upper"] as const);
  const { matrix, asymmetry, repeated } = assemble(order, entries, { symmetry: "general", triangle, place });
  if (repeated !== null) {
    throw new InputError(`entry ${place(entries.rows[repeated], entries.columns[repeated])} is given twice`);
  }
  if (asymmetry && !asymmetry.isRounding) {
    throw new InputError(`${asymmetry.complaint}. Give the matrix triangle: "lower" or "upper" to use one half`);
  }
  return matrix;
}

function readOperator(input: MatrixFree): MatrixFree {
  const order = whole("matrix.order", input.order, 1, MAX_SPARSE_ORDER);
  if (typeof input.multiply !== "function") throw new InputError("matrix.multiply must be a function");
  const diagonal = input.diagonal && readList("matrix.diagonal", input.diagonal);
  if (diagonal && diagonal.length !== order) {
    throw new InputError(`matrix.diagonal has ${diagonal.length} entries and the order is ${order}`);
  }
  return { order, diagonal, multiply: (x) => input.multiply(x) };
}

const isObject = (input: unknown): input is object => typeof input === "object" && input !== null;

export function readDavidsonMatrix(input: DavidsonMatrix): SparseMatrix | MatrixFree {
  return isObject(input) && "multiply" in input ? readOperator(input) : readSparseMatrix(input);
}

export function readSparseMatrix(input: Exclude<DavidsonMatrix, MatrixFree>): SparseMatrix {
  if (isObject(input) && "order" in input) return readCoordinates(input);
  const dense = readMatrix(input, { columnMajor: false, below: MAX_ORDER, above: MAX_ORDER });
  const asymmetry = asymmetryOf(dense, place);
  if (asymmetry && !asymmetry.isRounding) throw new InputError(asymmetry.complaint);
  mirrorLower(dense);
  return toSparse(dense);
}
