/** The Matrix Market exchange format. */
import { setEntry, zeros } from "../../src/core/matrix.js";
import { type Cursor, quoted } from "./cursor.js";
import { EntryList, entryFields, readTriplets, requireEnd } from "./entry-list.js";
import { type LoadedMatrix, requireHermitian, requireSize, type Size } from "./loaded.js";
import type { ReadOptions } from "./reading.js";

export const BANNER = /^%%?\s?matrixmarket\b/i;

const NUMBERS_PER_VALUE: Readonly<Record<string, number>> = {
  real: 1,
  double: 1,
  integer: 1,
  "unsigned-integer": 1,
  complex: 2,
  pattern: 0,
};
const SYMMETRIES = ["symmetric", "hermitian", "general"] as const;

interface Banner {
  readonly sparse: boolean;
  readonly field: string;
  readonly symmetry: (typeof SYMMETRIES)[number];
}

function readBanner(cursor: Cursor): Banner {
  let text = cursor.line() ?? "";
  while (text !== "" && !BANNER.test(text)) text = cursor.line() ?? "";
  if (text === "") cursor.fail("not a Matrix Market file, which starts with %%MatrixMarket", 1);
  const [object, format, field, symmetry] = text.replace(BANNER, "").trim().toLowerCase().split(/\s+/);
  const expect = (word: string | undefined, choices: readonly string[]): void => {
    if (word && choices.includes(word)) return;
    cursor.fail(`the header has ${word ? quoted(word) : "nothing"} where it needs one of: ${choices.join(", ")}`);
  };
  expect(object, ["matrix"]);
  expect(format, ["coordinate", "array"]);
  expect(field, Object.keys(NUMBERS_PER_VALUE));
  expect(symmetry, SYMMETRIES);
  if (format === "array" && field === "pattern") cursor.fail("a pattern needs the coordinate format");
  return { sparse: format === "coordinate", field, symmetry: symmetry as Banner["symmetry"] };
}

function readSize(cursor: Cursor, { sparse }: Banner): Required<Size> {
  const fields = cursor.fields() ?? cursor.fail("the file ends before the size of the matrix");
  if (fields.length !== (sparse ? 3 : 2)) {
    cursor.fail(
      `expected the numbers of ${sparse ? "rows, columns and entries" : "rows and columns"}, not ${quoted(fields.join(" "))}`,
    );
  }
  const [rows, columns, entries] = fields.map((text) => cursor.whole(text));
  return { rows, columns, entries };
}

/** By columns, and only the lower triangle unless the matrix is general. */
function readArray(cursor: Cursor, { field, symmetry }: Banner, size: Size, options: ReadOptions): LoadedMatrix {
  requireSize(`${cursor.path}:${cursor.number}`, size, options);
  const [n, general] = [size.rows, symmetry === "general"];
  const count = general ? n * n : (n * (n + 1)) / 2;
  const matrix = zeros(n, n, field === "complex");
  const lines = new Int32Array(n * n);
  for (let j = 0, read = 0; j < n; j++) {
    for (let i = general ? 0 : j; i < n; i++) {
      const [re, im = 0] = entryFields(cursor, NUMBERS_PER_VALUE[field], read++, count).map((x) => cursor.real(x));
      if (!general) setEntry(matrix, j, i, { re, im: symmetry === "hermitian" ? 0 - im : im });
      setEntry(matrix, i, j, { re, im });
      lines[i + j * n] = cursor.number;
    }
  }
  requireEnd(cursor, count);
  return requireHermitian(matrix, options, (i, j) => `${cursor.path}:${lines[i + j * n]}`);
}

export function readMatrixMarket(cursor: Cursor, options: ReadOptions): LoadedMatrix {
  const banner = readBanner(cursor);
  const size = readSize(cursor, banner);
  if (!banner.sparse) return readArray(cursor, banner, size, options);
  const list = new EntryList(cursor, size, options, banner.field === "complex");
  readTriplets(cursor, list, size.entries, NUMBERS_PER_VALUE[banner.field]);
  return list.finish(banner.symmetry);
}
