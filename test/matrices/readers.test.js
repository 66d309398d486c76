import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fortranNumber, parseFortranFormat } from "../../matrices/formats/fortran-format.ts";
import { readMatrixFile } from "../../matrices/formats/read.ts";
import { InputError } from "../../src/core/errors.ts";
import { toDense } from "../../src/core/sparse.ts";
import { eigencheck, run, scratch } from "../support/cli.js";
import { paths, testWith } from "../support/system.js";
import { WRITERS } from "../support/writers.js";

const folder = scratch();
const path = join(folder, "matrix");
function read(content, options) {
  writeFileSync(path, content);
  return readMatrixFile(path, options);
}
const entries = (content, options) => [...toDense(read(content, options).matrix).re];

const A = [
  [4.25, -1.5, 0],
  [-1.5, 3, 1200.5],
  [0, 1200.5, 0.0025],
];
const CSV = "4.25,-1.5,0\n-1.5,3,1200.5\n0,1200.5,0.0025\n";
const eachLine = (change) => CSV.trim().split("\n").map(change).join("\n");
const european = (text) => text.replaceAll(",", ";").replaceAll(".", ",");

describe("a table", () => {
  test.each([
    ["tabs", CSV.replaceAll(",", "\t")],
    ["tabs and a blank between thousands", CSV.replaceAll(",", "\t").replaceAll("1200", "1 200")],
    ["runs of tabs", CSV.replaceAll(",", "\t\t").replace("4.25\t", "4.25")],
    ["blanks", CSV.replaceAll(",", "   ")],
    ["semicolons and decimal commas", european(CSV)],
    ["tabs and decimal commas", european(CSV).replaceAll(";", "\t")],
    ["quoted decimal commas", CSV.replace(/-?\d+\.\d+/g, (x) => `"${x.replace(".", ",")}"`)],
    ["grouped thousands", european(CSV).replaceAll("1200", "1.200")],
    ["UTF-16 and CRLF", Buffer.from(`\uFEFF${CSV.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["a title, blank lines and a footer", `Stiffness, run 3,,\n,,\n\n${CSV}\nexported today\n`],
    ["a title that ends in a number", `Matrix 7\n${CSV.replaceAll(",", " ")}`],
    ["Excel's sep line", `sep=;\n${european(CSV)}`],
    ["a header row with a line break in it", `"first\nnode",b,c\n${CSV}`],
    ["a header row and row labels", `node,a,b,c\n${eachLine((line, i) => `row ${i},${line}`)}`],
    ["pandas' numbers", `,0,1,2\n${eachLine((line, i) => `${i},${line}`)}`],
    ["pandas' header alone", `0,1,2\n${CSV}`],
    ["R's quoted numbers", `"","V1","V2","V3"\n${eachLine((line, i) => `"${i + 1}",${line}`)}`],
    ["empty columns on both sides", eachLine((line) => `,${line},,`)],
    ["a size line", `3 3\n${CSV.replaceAll(",", " ")}`],
    ["comments", `# from savetxt\n${CSV}`],
    ["Fortran's exponents", "0.425D+01 -.15d1 0\n-1.5 0.3+001 1200.5\n0 1.2005E3 0.25-002"],
  ])("is the same with %s", (_name, content) => {
    expect(entries(content)).toEqual(A.flat());
  });

  test("that is square as it stands keeps a first row that counts", () => {
    expect(entries("0,1,2\n1,0,1\n2,1,0")).toEqual([0, 1, 2, 1, 0, 1, 2, 1, 0]);
  });

  test("may be complex", () => {
    expect([...read("(2+0j) (1-3e-1j)\n(1+3e-1j) (5+0j)").matrix.im]).toEqual([0, 0.3, -0.3, 0]);
    expect([...read("2,-3i\n0 + 3i,5").matrix.im]).toEqual([0, 3, -3, 0]);
  });

  test("gives one half when asked, whatever the other holds", () => {
    expect(entries("1\n2 3\n", { triangle: "lower" })).toEqual([1, 2, 2, 3]);
    expect(entries("1.5 2\n3\n", { triangle: "upper" })).toEqual([1.5, 2, 2, 3]);
    expect(entries("1,2\n,3\n", { triangle: "upper" })).toEqual([1, 2, 2, 3]);
    expect(entries("1,9\n2,3\n", { triangle: "lower" })).toEqual([1, 2, 2, 3]);
  });

  test("takes the decimal mark that it is told", () => {
    expect(entries("1.500;2\n2;3", { decimal: "comma" })[0]).toBe(1500);
    expect(entries("1.500;2\n2;3", { decimal: "point" })[0]).toBe(1.5);
  });
});

const HB = [
  "touching fields, an implied point, a scale factor and a right-hand side".padEnd(80),
  "             5             1             1             2             1",
  "RSA                        3             3             5             0",
  "(4I1)           (5I1)           (1P,3D8.2)          (3F4.1)",
  "F                          1             0",
  "1356",
  "12233",
  " 425D+00-1.50D00    30.0",
  "1.2005+30.25-002",
  " 1.0 2.0 3.0",
  "",
].join("\n");

test("Harwell-Boeing fields are read as Fortran reads them", () => {
  expect(entries(HB)).toEqual(A.flat());
});

test.each([
  [CSV.replace("-1.5,3", "-1.4,3"), ":2: not symmetric: entry (2,1) is -1.4 but (1,2) is -1.5. Pass --triangle lower"],
  [CSV.replace(",3,", ",NaN,"), ':2: "NaN": every entry must be finite'],
  [CSV.replace(",3,", ",,"), ":2: entry (2,2) is empty"],
  [CSV.replace("4.25", ""), ":1: entry (1,1) is empty"],
  [CSV.replace("4.25", "about 4"), ':1: "about 4" is not a number'],
  [CSV.replace("4.25", "#DIV/0!"), ':1: "#DIV/0!" is not a number'],
  [CSV.replace("-1.5,0", "x,0"), ':1: "x" is not a number'],
  [CSV.replace(",0.0025", ""), ":3: this row has 2 entries and the first has 3"],
  [CSV.slice(0, CSV.indexOf("0,1200")), ":2: not square: 2 rows and 3 columns"],
  ["a,1,2\nb,2,1\nc,1,2\n", ":3: not square: 3 rows and 2 columns"],
  ["1.500;2\n2;3", ':1: "1.500" is 1.5 with decimal points and 1500 with commas. Pass --decimal'],
  ["3\n1 2 3\n2 4 5\n3 5 6", ":1: it is one matrix as tridiagonal and another as table. Pass --format"],
  ["1.5\n2 3\n", ":2: this row has 2 entries and the first has 1. Pass --triangle lower"],
  ["Dear reader,\nthis is prose.", ":1: not a matrix in any known format"],
  ["9 3\n1 1 1\n2 1 5\n2 2 1\n", ":3: not symmetric: entry (2,1) is 5 but (1,2) is 0"],
  ["2 3\n1 3 5\n1 1\n2 1\n2 1\n", ":2: the last column pointer is 5, and 3 entries make it 4"],
  ["4000000000 1\n1 1 1\n", ":1: the order is 4000000000 and the largest is 50000000"],
  ["40000000 900000000\n1 1 1\n", ":1: there are 900000000 entries and the most is 200000000"],
  [HB.slice(0, HB.indexOf("-002")), ":9: the file ends in the middle of a line"],
  [HB.slice(0, HB.indexOf("1.2005")), ":8: the file ends after 3 of its 5 values"],
  [HB.replace("RSA", "RSE"), ":3: the matrix is a sum of finite elements"],
  [HB.replace("(5I1)", "(5A1)"), ':4: the format of the row indices is "(5A1)"'],
  [WRITERS.npy(A).subarray(0, -9), ": the file ends after 7 of its 9 entries"],
  [WRITERS.npy([[Number.NaN]]), ": entry (1,1) is NaN"],
  [WRITERS.npy(A, "(999999, 999999)"), ": the order is 999999 and the largest is 8192"],
  [gzipSync(CSV).subarray(0, -3), ": the gzip data is damaged or cut short"],
  ["PK\x03\x04", ": the zip archive is damaged or cut short"],
])("bad file %# is refused with the place and the cause", (content, message) => {
  expect(() => read(content)).toThrow(path + message);
});

const number = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -9, max: 9 }),
  fc.double({ min: -1e300, max: 1e300, noNaN: true }),
);
const symmetric = fc
  .integer({ min: 1, max: 6 })
  .chain((n) => fc.array(fc.array(number, { minLength: n, maxLength: n }), { minLength: n, maxLength: n }))
  .map((rows) =>
    rows.map((row, i) => row.map((_, j) => (i === j ? row[i] || 0.5 : rows[Math.max(i, j)][Math.min(i, j)] + 0))),
  );

describe.each(Object.keys(WRITERS))("%s", (format) => {
  const banded = (rows) =>
    format === "tridiagonal" ? rows.map((row, i) => row.map((x, j) => (Math.abs(i - j) > 1 ? 0 : x))) : rows;

  test("reads back to the same bits by content alone, gzipped or not", () => {
    fc.assert(
      fc.property(symmetric.map(banded), fc.boolean(), (rows, isPacked) => {
        // At this order the list is also a table under a size line, and its ambiguity is tested above.
        fc.pre(format !== "tridiagonal" || rows.length !== 3);
        const content = WRITERS[format](rows);
        expect(entries(isPacked ? gzipSync(content) : content)).toEqual(rows.flat());
      }),
      { numRuns: 150 },
    );
  });

  test("when mangled gives a finite symmetric matrix or a one-line error that names the file", () => {
    const sample = Buffer.from(WRITERS[format](banded(A)));
    const insert = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom("\n", '"', "9999", "-", "e999", ";"));
    fc.assert(
      fc.property(fc.nat(sample.length), fc.oneof(fc.nat(4), fc.nat(400)), insert, (at, cut, text) => {
        let matrix;
        try {
          matrix = toDense(
            read(Buffer.concat([sample.subarray(0, at), Buffer.from(text), sample.subarray(at + cut)]), { dense: true })
              .matrix,
          );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return error.message.startsWith(path) && !error.message.includes("\n");
        }
        const { re, rows: n } = matrix;
        return re.every((value, k) => Number.isFinite(value) && value === re[Math.floor(k / n) + (k % n) * n]);
      }),
      { numRuns: 300 },
    );
  });
});

testWith("scipy")("what NumPy and SciPy write is read", () => {
  const script = `
import numpy as np, scipy.io as io, scipy.sparse as sp
a = np.array([[4, -1, 0], [-1, 3, 12], [0, 12, 2]]); h = a + 1j * np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 0]])
for t in ["<f8", ">f8", "f4", "f2", "i8", ">i2"]: np.save("real" + t.replace("<", "l").replace(">", "b"), a.astype(t))
np.save("complex-rows", h); np.save("complex-columns", np.asfortranarray(h.astype("c8")))
np.savetxt("real.txt", a); np.savetxt("complex.csv", h, delimiter=",")
io.hb_write("real.rua", sp.csc_matrix(a.astype(float)))
io.mmwrite("real-sparse", sp.coo_matrix(a)); io.mmwrite("complex-dense", h); io.mmwrite("complex-sparse", sp.coo_matrix(h))
import os; print(*os.listdir())`;
  const cwd = scratch();
  const names = execFileSync(paths.python, ["-c", script], { cwd, encoding: "utf8" }).trim().split(" ");
  expect(names).toHaveLength(14);
  for (const name of names) {
    const { re, im } = toDense(readMatrixFile(join(cwd, name)).matrix);
    expect([name, ...re]).toEqual([name, 4, -1, 0, -1, 3, 12, 0, 12, 2]);
    expect(im && Array.from(im, (x) => x + 0)).toEqual(name.startsWith("real") ? null : [0, -1, 0, 1, 0, 0, 0, 0, 0]);
  }
});

test.each([
  ["1P,E22.15", -11.959059882504988, "-1.195905988250499E+01"],
  ["E12.4", 0.00123456, "  0.1235E-02"],
  ["(D12.4)", 1.5e-120, "  0.1500-119"],
  ["ES12.3E3", 9.9999, "  1.000E+001"],
  ["F8.3", -2.5, "  -2.500"],
  ["G12.4", 12.3456, "   12.35    "],
])("the format %s writes %d as Fortran does", (format, value, text) => {
  expect(fortranNumber(value, parseFortranFormat(format))).toBe(text);
});

test("run takes a folder, passes over what is not a matrix, and replays with the same reading", async () => {
  const root = scratch();
  mkdirSync(join(root, "more"));
  writeFileSync(join(root, "a.csv"), CSV.replace("-1.5,0", "7,7"));
  writeFileSync(join(root, "more/b"), gzipSync(WRITERS.hbo(A)));
  writeFileSync(join(root, "README.md"), "Two matrices.");
  const flags = "--routines dsyevr,davidson --triangle lower --thresh 0.001 --matrix";
  const { cases, stderr, stdout } = await run(flags, [root]);
  expect(new Set(cases.map(({ matrix, routine }) => `${routine} ${matrix}`))).toEqual(
    new Set(
      ["dsyevr", "davidson"].flatMap((routine) => ["a.csv", "more/b"].map((name) => `${routine} ${join(root, name)}`)),
    ),
  );
  expect(stderr).toContain("passed over");
  const words = /npx eigencheck (replay \S+a\.csv.*)/.exec(stdout)[1].split(" ");
  expect((await eigencheck(words)).status).toBe(1);
  expect((await eigencheck(["run", "--matrix", root])).stderr).toContain("a.csv:2: not symmetric");
});
