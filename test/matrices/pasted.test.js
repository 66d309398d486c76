import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readDense } from "../../matrices/index.ts";
import { scratch } from "../support/cli.js";
import { COMPLEX_BINARY, hermitian, workbook } from "../support/pasted-writers.js";
import { paths, testWith } from "../support/system.js";

const path = join(scratch(), "matrix");
function read(content, name = "", options = {}) {
  writeFileSync(path, content);
  const { matrix, notes } = readDense(path + name, options);
  // Without the sign of a zero.
  return { matrix: JSON.parse(JSON.stringify(matrix)), notes: notes.map((note) => note.replace(path, "")) };
}

const PAIR = [
  [2, 1],
  [1, 2],
];
const SAMPLES = "fixtures/pasted";

describe("the samples", () => {
  const due = (name) =>
    name.startsWith("complex")
      ? {
          re: [
            [2, 0],
            [0, 2],
          ],
          im: [
            [0, 1],
            [-1, 0],
          ],
        }
      : name === "fractions.txt"
        ? [
            [1, 1 / 2, 1 / 3],
            [1 / 2, 2, 1],
            [1 / 3, 1, 2],
          ]
        : [
            [2000, 1000, 0],
            [1000, 2000, 1000],
            [0, 1000, 2000],
          ];

  test.each(readdirSync(SAMPLES).filter((name) => !name.startsWith("hole")))("%s", (name) => {
    expect(readDense(join(SAMPLES, name)).matrix).toEqual(due(name));
  });

  test.each([
    ["hole-pandas.csv", ":2: entry (1,1) is empty"],
    ["hole-spreadsheet.csv", ':1: "#DIV/0!" is not a number'],
  ])("%s is refused", (name, message) => {
    expect(() => readDense(join(SAMPLES, name))).toThrow(name + message);
  });
});

test.each([
  ">>> a = np.array([[2, 1],\n...               [1, 2]])\n>>> np.linalg.eigh(a)",
  "In [3]: a = np.array([[2, 1],\n   ...:               [1, 2]])",
  "> m <- matrix(c(2, 1,\n+ 1, 2), nrow = 2)",
  "It is wrong (by 340%).\nfn main() {\n  let m = Matrix2::new(2., 1., 1., 2.);",
  "size: (2, 2)\nid 1 2\n1 2.0 1\n2 1 2.0",
  "1.0e+03 *\nA =\n0.002 0.001\n0.001 0.002",
  "rbind(c(2, 1), c(1, 2))",
  "tensor([[[2., 1.],\n [1., 2.]]], device='cuda:0', grad_fn=<AddBackward0>)",
  "Out[3]= {{2.`, 1.*10^0}, {0.1*^1, 2.00\\\n000`20.}} // MatrixForm",
  "#[test]\nfn wrong() {\n  let m = Matrix2::new(\n    2.0f64, 1_f32,\n    1.0, 2.000_000,\n  );\n  if !(ok) { f(m[1], 2) };",
  "let m: [[f64; 2]; 2] = [[2.0, 1.0], [1.0, 2.0]];",
  'int main() {\n /* a\n matrix */ double a[2*2] = { 2.f, 1, 1.0L, 0x1p1 }; // rows\n printf("%f", a[0] * 2);\n}',
  "a := mat.NewSymDense(2, []float64{2, 1, 1, 2})",
  "double[][] a = new double[][] { new double[] {2d, 1d}, new double[] {1d, 2d} };",
  "real(8) :: a(2,2) = reshape((/ 2.0d0, 1.0_dp, &\n 1.0_8, 2.d0 /), (/2,2/))  ! test",
  "A = [2 ...\n 1; 1 2]",
  "[4//2 1//1; 1//1 2//1]",
  "[2, 1]\n[1, 2]",
  "((2, 1), (1, np.float64(2.0)))",
  '{"size": [2, 2], "rows": [["2", "1"], ["1", "2"]]}',
  "```python\nA = [[2, 1],\n     [1, 2]]\n```\nIt is ill-conditioned - see (a).",
  "  ┌     ┐\n  │ 2 1 │\n  │ 1 2 │\n  └     ┘",
  "| | a | b |\n|---|---|---|\n| a | 2 | 1 |\n| b | 1 | 2 |",
  "A = 2 1\n1 2",
  "A =\n 2 1\n 1 2\n>> eig(A)\nans =\n 1\n NaN",
  "A = 2×2\n10⁻³ ×\n 2000 1000\n 1000 2000",
  "0.01 *\n 200 100\n 100 200\n[ CPUDoubleType{2,2} ]",
  "Stiffness [N/m] (run 3, 4)\nx[1],x[2]\n2,1\n1,2",
  "n = 2\n2.000, 1.000\n1.000, 2.000",
  "[0, 5)\t[5, 9)\n2\t1\n1\t2",
  ",A,B\na,2,1\nb,,2",
  ",2020,2019\n2020,2,\n2019,1,2",
  "%%MatrixMarket matrix array unsigned-integer symmetric\n2 2\n2\n1\n2",
  "# name: A\n# type: int32 matrix\n# ndims: 2\n 2 2\n 2\n 1\n 1\n 2",
])("%j is read", (content) => {
  expect(read(content).matrix).toEqual(PAIR);
});

test.each([
  "[0 -1i; 1i 0]",
  "[0 -im; im 0]",
  "[[0. +0.j  0. -1.j]\n [0. +1.j 0. +0.j]]",
  "{{0, -I}, {(2/2)*I, 0}}",
  "[[0, complex(0, -1)], [1j, 0]]",
  "[[[0, 0], [0, -1]], [[0, 1], [0, 0]]]",
  "matrix(c(0, 0+1i, 0-1i, 0), 2, 2)",
  "matrix(c(0, 0-1i, 0+1i, 0), 2, byrow = TRUE)",
  "0 -1i\n1i 0",
])("%j is Pauli's matrix, and not its conjugate", (content) => {
  expect(read(content).matrix.im).toEqual([
    [0, -1],
    [1, 0],
  ]);
});

test("two diagonals are a matrix only where the function says so", () => {
  expect(read("eigen(SymTridiagonal([1, 2, 3], [4, 5]))").matrix).toEqual([
    [1, 4, 0],
    [4, 2, 5],
    [0, 5, 3],
  ]);
  expect(() => read("SymTridiagonal([1, 2, 3], [4])")).toThrow(":1: a diagonal of 3 real numbers needs 2 beside it");
  expect(() => read("Bidiagonal([1, 2, 3], [4.5, 5])")).toThrow(':1: "Bidiagonal(…)" calls for a computation');
});

test("f32 is an exponent to Julia, a type to Rust, and refused where it could be either", () => {
  expect(read("Float32[1.0f32 0; 0 1.0f-5]").matrix).toEqual([
    [1e32, 0],
    [0, 1e-5],
  ]);
  expect(read("[[1.0f32, 0.0], [0.0, 2.0]]").matrix).toEqual([
    [1, 0],
    [0, 2],
  ]);
  expect(() => read("[1.0f32 0; 0 1.0f-5]")).toThrow(':1: "1.0f32" is not a number');
});

const HOLE = "is empty, as are its whole row and column";
const CUT = "the output is cut short here";
const CODE = "calls for a computation, and no code is run";

test.each([
  [",,\n,1,0.5\n,0.5,1", `:1: entry (1,1) ${HOLE}`],
  ["1\t\t0.5\n\t\t\n0.5\t\t1", `:2: entry (2,2) ${HOLE}`],
  ["1\t0.5\t\n0.5\t1\t\n\t\t\n", `:3: entry (3,3) ${HOLE}`],
  ["a b c\na\nb 1 0.5\nc 0.5 1", `:2: entry (1,1) ${HOLE}`],
  [",a,b,c\na,1,,0.5\nb,,,\nc,0.5,,1", `:3: entry (2,2) ${HOLE}`],
  [",a,b,c\na,1,0.5,\nb,0.5,1,\nc,,,", `:4: entry (3,3) ${HOLE}`],
  [",0,1,2\n0,,,\n1,,1,0.5\n2,,0.5,1", `:2: entry (1,1) ${HOLE}`],
  [",101,205\n101,1,0\n205,0,1", ":1: entry (1,1) is empty"],
  ["-,-,-\n-,1,0.5\n-,0.5,1", ':2: "-" is not a number'],
  ["leer,leer,leer\nleer,1,0.5\nleer,0.5,1", ':1: "leer" is not a number'],
  ["#NV;#NV;#NV\n#NV;1;2\n#NV;2;1", ':1: "#NV" is not a number'],
  ["1,foo,bar\nfoo,1,0.5\nbar,0.5,1", ':1: "bar" is not a number'],
  ["100%,50%,20%\n50%,1,0.5\n20%,0.5,1", ':2: "50%" is not a number'],
  [",a,b\na,about 2,\nb,1,2", ':2: "about 2" is not a number'],
  ["  a b\nb 1\nc 2 3", ":3: this row has 2 entries and the first has 1"],
  ["13.125 1.250 1.500\n1.250 2.125 3.125\n1.500 3.125 ,125", ':1: "13.125" is 13.125 with decimal points and 13125'],
  ["103 ×\n2 1\n1 2", ':1: "103 ×" looks like a factor'],
  ["2.5 1\n1 2\n* 1e3", ':3: "* 1e3" looks like a factor'],
  ["Columns 1 through 2\n2 1\n1 2", ":1: the other columns are missing"],
  ["Column 1\n2\n1\nColumn 3\n1\n2", ":4: expected column 2, not 3"],
  ["  (1,1)  2\n  (2,2)  3", ":1: a sparse matrix, as a prompt lists it"],
  ["9×9 Matrix{Float64}:\n 1.0  …  3.0\n ⋮  ⋱\n 3.0  …  1.0", `:2: ${CUT}`],
  ["[[1, 2, ..., 3],\n ...,\n [3, 2, ..., 1]]", `:1: ${CUT}`],
  ["[[1 2]\n ...\n [2 1]]", `:2: ${CUT}`],
  ["{{1, <<2>>, 3}, <<2>>, {3, <<2>>, 4}}", `:1: ${CUT}`],
  ["np.array([[2, 1], [1, 2]], dtype=float).T * 1e-3", `:1: "*" ${CODE}`],
  ["A = 1e3 *\n[2 1; 1 2]", `:1: "*" ${CODE}`],
  ["A = -[2 1; 1 2]", `:1: "-" ${CODE}`],
  ["1/2 {{2, 1}, {1, 2}}", `:1: "1/2 {" ${CODE}`],
  ["inv([2 1; 1 2])", `:1: "inv(…)" ${CODE}`],
  ["MatrixLog[{{2, 1}, {1, 2}}]", `:1: "MatrixLog(…)" ${CODE}`],
  ["A = np.array([[2, 1], [1, 2]])\nA *= 1e-3", `:2: "A = …" ${CODE}`],
  ["A = [2 1; 1 2];\nA = A / 3;", `:2: "A = …" ${CODE}`],
  ["A = [2 1; 1 2];\nA(1, 1) = 5;", `:2: "A = …" ${CODE}`],
  ["np.diag([1, 2, 2, 4])", `:1: "np.diag(…)" ${CODE}`],
  ["[[1, sqrt(2)], [sqrt(2), 1]]", `:1: "sqrt(…)" ${CODE}`],
  ["[[1, 2-1], [2-1, 1]]", `:1: "2-1" ${CODE}`],
  ["[1 1/2i; -1/2i 1]", ':1: "1/2i" is not a number'],
  ["[[1, 2],\n [2, nan]]", ':2: "nan": every entry must be finite'],
  ["[[2, 1],\n [1,, 2]]", ":2: an entry is empty"],
  ["[[1, 2, 2, 1],", ':1: this "[" is never closed'],
  ["[[1, 2, 2, 1]]", ":1: not square: 1 row and 4 columns"],
  [`[1, 2, ${"[".repeat(5000)}`, ":1: over 200 brackets are open"],
  [
    "# name: A\n# type: sparse matrix\n# nnz: 2\n# rows: 2\n# columns: 2\n1 1 5",
    ":6: the variable ends after 1 of its 2",
  ],
])("bad text %# is refused with its line", (content, message) => {
  expect(() => read(content)).toThrow(path + message);
});

test("all that is taken off a table is said", () => {
  expect(read("Run 3 of 4\n\n,,a,b\n,a,2,1\n,b,1,2\n,,,\nsaved today\n").notes).toEqual([
    ': not taken as entries: line 1 ("Run 3 of 4"), line 3 ("a b"), line 7 ("saved today"), the rows\' labels ("a b"), 1 empty row',
  ]);
  expect(read("1.0e+03 *\n.002 .001\n.001 .002").notes).toEqual([":1: the entries below are multiplied by 1e3"]);
  expect(read("2,1\n1,2").notes).toEqual([]);
});

test("JSON on one line may be longer than any other line", () => {
  const content = `[[2,1],${" ".repeat(2 ** 23)}[1,${" ".repeat(2 ** 23 + 2 ** 17)}2]]`;
  expect(read(content).matrix).toEqual(PAIR);
});

test("a table whose decimal mark is in doubt to the end is read within four times its size", () => {
  const n = 800;
  const row = (i) => Array.from({ length: n }, (_, j) => (1.001 + ((i + j) % 997) / 500).toFixed(3));
  writeFileSync(path, Array.from({ length: n }, (_, i) => row(i)).join("\n"));
  const script = `
    const { readMatrixFile } = await import("./dist/matrices/formats/read.js");
    const { matrix } = readMatrixFile(process.argv[1]);
    console.log(JSON.stringify([matrix.re[1], process.memoryUsage().arrayBuffers / matrix.re.byteLength]));`;
  // The heap has room for the code and a few rows, and none for an object to each cell.
  const words = ["--max-old-space-size=16", "--input-type=module", "-e", script, path];
  const [entry, times] = JSON.parse(execFileSync(process.execPath, words, { encoding: "utf8" }));
  expect([entry, times < 4]).toEqual([1.003, true]);
});

const cells = (...values) =>
  `<row>${values.map((value) => (/</.test(value) ? value : `<c><v>${value}</v></c>`)).join("")}</row>`;
const sheet = (corner) => cells(corner, 1) + cells(1, 2);

describe("a file with several matrices", () => {
  test.each([
    ["text", "K =\n 2 1\n 1 2\nM =\n 5 1\n 1 2"],
    ["JSON", '{"K": [[2, 1], [1, 2]], "M": [[5, 1], [1, 2]]}'],
    [
      "Octave's",
      ["K 2", "M 5"]
        .map((text) => `# name: ${text[0]}\n# type: matrix\n# rows: 2\n# columns: 2\n ${text[2]} 1\n 1 2\n`)
        .join(""),
    ],
    ["a workbook", workbook({ K: sheet(2), Notes: cells('<c t="str"><v>words</v></c>'), M: sheet(5) })],
  ])("names them, and gives the one chosen: %s", (_, content) => {
    expect(() => read(content)).toThrow(
      /it holds 2 matrices: K \(2×2.*\), M \(2×2.*\)\. Choose one, as in .*matrix:K$/,
    );
    expect([":K", ":M"].map((name) => read(content, name).matrix[0][0])).toEqual([2, 5]);
    expect(() => read(content, ":C")).toThrow('it holds no matrix named "C", but K');
  });

  test("does not put a sound one in the place of a damaged one", () => {
    expect(() => read("A = [2 x; 1 2]\nB = [2 1; 1 2]")).toThrow("it holds 2 matrices");
  });
});

describe("a sheet", () => {
  test.each([
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', ':1: "#DIV/0!" is not a number'],
    ["<c><f>1+1</f><v/></c>", ':1: "=1+1" is not a number'],
    ["<c/>", ":1: entry (1,1) is empty"],
  ])("with the cell %s is refused", (cell, message) => {
    expect(() => read(workbook({ S: sheet(cell) }))).toThrow(`${path}:S${message}`);
  });

  test("gives a formula's saved value, and its numbers whatever the decimal mark of its text", () => {
    const rows = cells("<c><f>A9</f><v>1.234</v></c>", '<c t="str"><v>0,5</v></c>') + cells(0.5, 2);
    expect(read(workbook({ S: rows })).matrix).toEqual([
      [1.234, 0.5],
      [0.5, 2],
    ]);
  });
});

test("what unpacks past the limit is refused", () => {
  const archive = COMPLEX_BINARY.npz(hermitian(2, () => [1, 0]));
  archive.writeUInt32LE(2 ** 30 + 1, archive.indexOf("PK\x01\x02") + 24);
  expect(() => read(archive)).toThrow(": it unpacks to over 1 GiB");
});

testWith("scipy")("SciPy's .npz and .mat files are read", () => {
  const script = `
import numpy as np, scipy.io as io, scipy.sparse as sp
a = np.array([[4, -1, 0, 0], [-1, 3, 12, 0], [0, 12, 2, 0], [0, 0, 0, 0]]); h = a + 1j * (np.eye(4, k=3) - np.eye(4, k=-3))
for kind, m in [("real", a), ("complex", h)]:
    for form in ["csr", "csc", "coo", "dia"]: sp.save_npz(f"{kind}-{form}", sp.coo_matrix(m).asformat(form))
    sp.save_npz(f"{kind}-bsr", sp.bsr_matrix(m, blocksize=(2, 2)), compressed=False)
    c = sp.coo_matrix(m)
    sp.save_npz(f"{kind}-repeats", sp.coo_matrix((np.tile(c.data / 2, 2), (np.tile(c.row, 2), np.tile(c.col, 2))), shape=c.shape))
    np.savez_compressed(f"{kind}-dense", m=np.asfortranarray(m), v=np.ones(4), title="words")
    io.savemat(f"{kind}-dense.mat", {"m": m, "title": "words", "wide": np.ones((2, 3))})
    io.savemat(f"{kind}-sparse.mat", {"Problem": {"name": "words", "A": sp.csc_matrix(m * 1.0)}}, do_compression=True)`;
  const cwd = scratch();
  execFileSync(paths.python, ["-c", script], { cwd });
  const re = [
    [4, -1, 0, 0],
    [-1, 3, 12, 0],
    [0, 12, 2, 0],
    [0, 0, 0, 0],
  ];
  const im = re.map((row, i) => row.map((_, j) => (Math.abs(i - j) === 3 ? Math.sign(j - i) : 0)));
  expect(readdirSync(cwd)).toHaveLength(18);
  for (const name of readdirSync(cwd)) {
    const matrix = JSON.parse(JSON.stringify(readDense(join(cwd, name)).matrix));
    expect({ name, matrix }).toEqual({ name, matrix: name.startsWith("real") ? re : { re, im } });
  }
});
