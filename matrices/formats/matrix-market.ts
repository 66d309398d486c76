/** Reads the Matrix Market exchange format into a dense Hermitian matrix. */
import { entry, MAX_ORDER, type Matrix, setEntry, zeros } from "../../src/core/matrix.js";
import type { Complex } from "../../src/core/scalar.js";
import { type Cursor, quoted } from "./cursor.js";
import { type LoadedMatrix, requireHermitian } from "./hermitian.js";

const NUMBERS_PER_VALUE: Readonly<Record<string, number>> = { real: 1, double: 1, integer: 1, complex: 2, pattern: 0 };
const SYMMETRIES = ["symmetric", "hermitian", "general"];

interface Banner {
  readonly sparse: boolean;
  readonly field: string;
  readonly symmetry: string;
}

function readBanner(cursor: Cursor): Banner {
  const text = cursor.line() ?? cursor.fail("the file is empty");
  const [mark, object, format, field, symmetry] = text.toLowerCase().split(/\s+/);
  if (!/^%%?matrixmarket$/.test(mark)) cursor.fail("not a Matrix Market file, which starts with %%MatrixMarket");
  const expect = (word: string | undefined, choices: string[]): void => {
    if (word && choices.includes(word)) return;
    cursor.fail(`the header has ${word ? quoted(word) : "nothing"} where it needs one of: ${choices.join(", ")}`);
  };
  expect(object, ["matrix"]);
  expect(format, ["coordinate", "array"]);
  expect(field, Object.keys(NUMBERS_PER_VALUE));
  expect(symmetry, SYMMETRIES);
  if (format === "array" && field === "pattern") cursor.fail("a pattern needs the coordinate format");
  return { sparse: format === "coordinate", field, symmetry };
}

function readSize(cursor: Cursor, { sparse, symmetry }: Banner): { order: number; entries: number } {
  const fields = cursor.fields() ?? cursor.fail("the file ends before the size of the matrix");
  if (fields.length !== (sparse ? 3 : 2)) {
    cursor.fail(
      `expected the numbers of ${sparse ? "rows, columns and entries" : "rows and columns"}, not ${quoted(fields.join(" "))}`,
    );
  }
  const [order, columns, entries] = fields.map((text) => cursor.whole(text));
  if (order !== columns) cursor.fail(`not square: ${order} rows and ${columns} columns`);
  if (order > MAX_ORDER) cursor.fail(`the order is ${order} and the largest is ${MAX_ORDER}`);
  if (entries > order * order) cursor.fail(`${entries} entries do not fit in a matrix of order ${order}`);
  return { order, entries: entries ?? (symmetry === "general" ? order * order : (order * (order + 1)) / 2) };
}

/** The positions of the array format: by columns, and only the lower triangle unless the matrix is general. */
function* arrayPositions(order: number, general: boolean): Generator<[number, number], never> {
  for (let j = 0; ; j++) for (let i = general ? 0 : j; i < order; i++) yield [i, j];
}

function readEntries(cursor: Cursor, { sparse, field, symmetry }: Banner, order: number, entries: number): Matrix {
  const matrix = zeros(order, order, field === "complex");
  const given = new Uint8Array(order * order);
  const positions = arrayPositions(order, symmetry === "general");
  const indices = sparse ? 2 : 0;
  const width = indices + NUMBERS_PER_VALUE[field];
  const index = (text: string): number => {
    const value = cursor.whole(text);
    return value >= 1 && value <= order ? value - 1 : cursor.fail(`index ${value} is outside 1 to ${order}`);
  };
  const same = (a: Complex, b: Complex): boolean => a.re === b.re && a.im === b.im;

  for (let read = 0; read < entries; read++) {
    const fields = cursor.fields() ?? cursor.fail(`the file ends after ${read} of its ${entries} entries`);
    if (fields.length !== width)
      cursor.fail(`expected ${width} number${width > 1 ? "s" : ""}, not ${quoted(fields.join(" "))}`);
    const [i, j] = sparse ? [index(fields[0]), index(fields[1])] : positions.next().value;
    const [re = 1, im = 0] = fields.slice(indices).map((text) => cursor.real(text));
    // Some programs add repeated entries and others keep the last, so the file does not say what it means.
    if (given[i + j * order]) cursor.fail(`entry (${i + 1},${j + 1}) is given twice`);
    given[i + j * order] = 1;
    const mirrored = symmetry !== "general" && i !== j;
    if (mirrored && given[j + i * order] && !same(entry(matrix, i, j), { re, im })) {
      cursor.fail(`not ${symmetry}: entry (${i + 1},${j + 1}) contradicts (${j + 1},${i + 1})`);
    }
    setEntry(matrix, i, j, { re, im });
    if (mirrored) setEntry(matrix, j, i, { re, im: symmetry === "hermitian" ? 0 - im : im });
  }
  if (cursor.fields()) cursor.fail(`more entries than the ${entries} that the header gives`);
  return matrix;
}

export function readMatrixMarket(cursor: Cursor): LoadedMatrix {
  const banner = readBanner(cursor);
  const { order, entries } = readSize(cursor, banner);
  return requireHermitian(readEntries(cursor, banner, order, entries), cursor.path);
}
