import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeMatrixMarket } from "../../matrices/formats/matrix-market-writer.ts";
import { readMatrixFile } from "../../matrices/formats/read.ts";
import { InputError } from "../../src/core/errors.ts";
import { mirrorLower } from "../../src/core/matrix.ts";
import { toDense } from "../../src/core/sparse.ts";
import { scratch } from "../support/cli.js";

const path = join(scratch(), "a.mtx");
function read(content) {
  writeFileSync(path, content);
  const { matrix, notes } = readMatrixFile(path, { dense: true });
  return { matrix: toDense(matrix), note: notes[0] };
}
const file = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines, ""].join("\n");
const SAMPLE = file("coordinate real symmetric", "% a comment", "2 2 3", "1 1 1.5", "2 1 -2", "2 2 3e2");
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["coordinate", SAMPLE],
  ["the upper triangle", file("coordinate real symmetric", "2 2 3", "1 1 1.5", "1 2 -2", "2 2 300")],
  ["both triangles", file("coordinate real symmetric", "2 2 4", "1 1 1.5", "1 2 -2", "2 1 -2", "2 2 300")],
  ["array", file("array real symmetric", "2 2", "1.5", "-2", "300")],
  ["general array", file("array real general", "2 2", "1.5", "-2", "-2", "300")],
  ["Fortran exponents", file("array real symmetric", "2 2", "0.15D+01", "-.2d1", "0.3+003")],
  ["capitals, tabs and blank lines", SAMPLE.toUpperCase().replaceAll(" ", "\t ").replaceAll("\n", " \n\n")],
  ["CRLF with a byte-order mark", `\uFEFF${SAMPLE.replaceAll("\n", "\r\n")}`],
  ["CR and no last line break", SAMPLE.trim().replaceAll("\n", "\r")],
  ["UTF-16LE", utf16(`\uFEFF${SAMPLE}`)],
  ["UTF-16BE without a mark", utf16(SAMPLE).swap16()],
])("reads %s", (_name, content) => {
  expect(read(content)).toEqual({ matrix: { rows: 2, columns: 2, re: Float64Array.of(1.5, -2, -2, 300), im: null } });
});

test("a pattern's entries are 1", () => {
  expect([...read(file("coordinate pattern symmetric", "2 2 1", "2 1")).matrix.re]).toEqual([0, 1, 1, 0]);
});

test("a Hermitian matrix is mirrored with its conjugate", () => {
  expect([...read(file("coordinate complex hermitian", "2 2 1", "2 1 3 4")).matrix.im]).toEqual([0, 4, -4, 0]);
});

test("asymmetry at the level of rounding is accepted with a note", () => {
  const { matrix, note } = read(file("array real general", "2 2", "1", "0.3", "0.30000000000000004", "1"));
  expect([...matrix.re]).toEqual([1, 0.3, 0.3, 1]);
  expect(note).toMatch(/symmetric only up to rounding/);
});

test.each([
  ["", ":1: the file is empty"],
  [file("array real skew-symmetric"), ':1: the header has "skew-symmetric"'],
  [file("array real general", "2 3"), ":2: not square"],
  [file("coordinate real general", "1000000000 1000000000 1"), ":2: the order is 1000000000 and the largest is 8192"],
  [SAMPLE.replace("2 2 3e2\n", ""), ":5: the file ends after 2 of its 3 entries"],
  [`${SAMPLE}1 2 5\n`, ":7: more entries than the 3"],
  [SAMPLE.replace("1 1 1.5", "0 0 1.5"), ":4: index 0 is outside 1 to 2"],
  [SAMPLE.replace("1.5", "1,5"), ':4: "1,5" is not a number'],
  [SAMPLE.replace("1.5", "NaN"), ':4: "NaN": every entry must be finite'],
  [SAMPLE.replace("1.5", "1e999"), ':4: "1e999" is too large'],
  [SAMPLE.replace("1.5", "1.5 7"), ":4: expected 3 numbers"],
  [SAMPLE.replace("2 2 3e2", "1 1 4"), ":6: entry (1,1) is given twice"],
  [SAMPLE.replace("2 2 3e2", "1 2 4"), ":5: not symmetric: entry (2,1) is -2 but (1,2) is 4"],
  [SAMPLE.replace("symmetric", "general"), ":5: not symmetric: entry (2,1) is -2 but (1,2) is 0"],
  [
    file("coordinate complex symmetric", "2 2 1", "2 1 3 4"),
    ":3: not Hermitian: entry (2,1) is 3+4i but (1,2) is 3+4i",
  ],
  [file("array complex hermitian", "1 1", "1 1"), ":3: not Hermitian: entry (1,1) is 1+1i but must be real"],
])("refuses bad file %#, with the place and the cause", (content, message) => {
  expect(() => read(content)).toThrow(path + message);
});

test("line numbers stay right when a CRLF straddles two reads", () => {
  const head = "%%MatrixMarket matrix array real general\r\n%";
  expect(() => read(`${head.padEnd(65535, "x")}\r\n1 1\r\nx\r\n`)).toThrow(`${path}:4:`);
});

test("a written matrix reads back to the same bits", () => {
  const part = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 9, maxLength: 9 });
  fc.assert(
    fc.property(part, fc.option(part), (re, im) => {
      const matrix = { rows: 3, columns: 3, re: Float64Array.from(re), im: im && Float64Array.from(im) };
      mirrorLower(matrix);
      writeMatrixMarket(path, matrix, ["a comment"]);
      expect(readMatrixFile(path).matrix).toEqual(matrix);
    }),
  );
});

test("a mangled file gives a finite symmetric matrix or a one-line error", () => {
  fc.assert(
    fc.property(fc.nat(SAMPLE.length), fc.nat(6), fc.string({ maxLength: 3 }), (at, cut, insert) => {
      let matrix;
      try {
        ({ matrix } = read(SAMPLE.slice(0, at) + insert + SAMPLE.slice(at + cut)));
      } catch (error) {
        return error instanceof InputError && !error.message.includes("\n");
      }
      return matrix.re.every(Number.isFinite) && matrix.re[1] === matrix.re[matrix.rows];
    }),
    { numRuns: 1000 },
  );
});

test("a tridiagonal matrix in STCollection's format is told by its first line", () => {
  expect([...read("  2\n 1 -1.0D0 0.5\n 2 -2.0 0.0\n").matrix.re]).toEqual([-1, 0.5, 0.5, -2]);
  expect(() => read("3\n1 1 1\n3 1 1\n")).toThrow(":3: expected row 2");
  expect(() => read("3\n1 1 1\n")).toThrow("the file ends after 1 of its 3 rows");
});
