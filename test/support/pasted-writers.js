// Each writes a matrix as some program prints or saves it, without the readers' code. An entry is [re, im].
import { deflateSync } from "node:zlib";
import AdmZip from "adm-zip";

const each = (rows, spell, between, around = (row) => row) =>
  rows.map((row, i) => around(row.map(spell).join(between), i));
const real = ([re]) => `${re}`;
const sum =
  (unit, before = "", after = "") =>
  ([re, im]) =>
    `${re}${before}${im < 0 ? "-" : "+"}${after}${Math.abs(im)}${unit}`;
const pair = (open, close) => (entry) => `${open}${entry.join(",")}${close}`;
const nested =
  (spell, open, close, between = ", ", rowBreak = ",\n ") =>
  (rows) =>
    open + each(rows, spell, between, (row) => open + row + close).join(rowBreak) + close;
const plain = (spell, between) => (rows) => `${each(rows, spell, between).join("\n")}\n`;
const labelOf = (k) => `v${"abcdefghijklmnopqrstuvwxyz"[k % 26]}${"x".repeat(k / 26)}`;

function hexadecimal([x]) {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer)[0];
  const [exponent, digits] = [Number(bits >> 52n), (bits % 2n ** 52n).toString(16).padStart(13, "0")];
  return `${x < 0 ? "-" : ""}0x${exponent ? 1 : 0}.${digits}p${Math.max(exponent, 1) - 1023}`;
}

/** The number over 1000, with the same digits. */
function thousandth([x]) {
  const [digits, exponent] = x.toExponential().split("e");
  return x === 0 ? "0" : `${digits}e${exponent - 3}`;
}

/** `block` is given the rows of three columns, and the first and last of those. */
const wrapped = (block) => (rows) =>
  Array.from({ length: Math.ceil(rows.length / 3) }, (_, k) =>
    block(
      rows.map((row) => row.slice(3 * k, 3 * k + 3)),
      3 * k + 1,
      Math.min(3 * k + 3, rows.length),
    ),
  ).join("");

const inBlocks = (spell) =>
  wrapped(
    (rows, from, to) =>
      `  ${from === to ? `Column ${from}` : `Columns ${from} through ${to}`}\n\n${plain(spell, "   ")(rows)}\n`,
  );
const columns = (spell) => (rows) => (rows.length > 3 ? inBlocks(spell) : plain(spell, "   "))(rows);

const headed = (heading, label) =>
  wrapped(
    (rows, from) =>
      `   ${rows[0].map((_, j) => heading(from + j)).join(" ")}\n${each(rows, real, " ", (row, i) => `${label(i + 1)} ${row}`).join("\n")}\n`,
  );

const labelled = (label, isHalf) => (rows) =>
  [
    `,${rows.map((_, j) => label(j))}`,
    ...rows.map((row, i) => [label(i), ...row.map((x, j) => (isHalf && j > i ? "" : real(x)))]),
    "",
  ].join("\n");

const stored = (rows) =>
  rows.flatMap((_, j) => rows.flatMap((row, i) => (row[j].some(Boolean) ? [{ i, j, value: row[j] }] : [])));
const pointers = (rows, list) => {
  const starts = new Array(rows.length + 1).fill(0);
  for (const { j } of list) starts[j + 1]++;
  for (let j = 0; j < rows.length; j++) starts[j + 1] += starts[j];
  return starts;
};

const octave = (type, rows, more = "") =>
  `# Created by Octave\n# name: A\n# type: ${type}\n${more}# rows: ${rows.length}\n# columns: ${rows.length}\n`;

export const REAL_TEXT = {
  json: (rows) => JSON.stringify(rows.map((row) => row.map(([re]) => re))),
  "json, indented": (rows) => JSON.stringify({ title: "a", matrix: rows.map((row) => row.map(([re]) => re)) }, null, 1),
  numpy: nested(real, "[", "]", " ", "\n "),
  pytorch: (rows) => `tensor(${nested(real, "[", "]")(rows)}, dtype=torch.float64)`,
  mathematica: nested((x) => real(x).replace(/e\+?/, "*^"), "{", "}"),
  "matlab literal": (rows) => `A = [${each(rows, real, " ").join("; ")}];`,
  c: (rows) => `static const double a[N][N] = ${nested(real, "{", "}")(rows)};\n`,
  "c, hexadecimal": (rows) => `double a[] = {\n${each(rows, hexadecimal, ", ").join(",\n")}\n};\n`,
  rust: (rows) => `let m = DMatrix::from_row_slice(n, n, &[${each(rows, (x) => `${real(x)}f64`, ", ").join(", ")}]);\n`,
  eigen: (rows) => `m << ${each(rows, real, ", ").join(",\n     ")};\n`,
  latex: (rows) => `\\begin{pmatrix}\n${each(rows, real, " & ").join(" \\\\\n")}\n\\end{pmatrix}\n`,
  "matlab, scaled and wrapped": (rows) => `A =\n\n   1.0e+03 *\n\n${columns(thousandth)(rows)}`,
  julia: (rows) => `${rows.length}×${rows.length} Matrix{Float64}:\n${plain(([re]) => re || "⋅", "  ")(rows)}`,
  r: headed(
    (j) => `[,${j}]`,
    (i) => `[${i},]`,
  ),
  "r, numbered": headed(String, String),
  fractions: plain(([re]) => `${re * 4}/4`, " "),
  "labelled triangle": labelled(labelOf, true),
  years: labelled((k) => 1990 + k),
  "octave, dense": (rows) => octave("matrix", rows) + plain(real, " ")(rows),
  "octave, sparse": (rows, list = stored(rows)) =>
    octave("sparse matrix", rows, `# nnz: ${list.length}\n`) +
    list.map(({ i, j, value }) => `${i + 1} ${j + 1} ${real(value)}\n`).join(""),
};

export const COMPLEX_TEXT = {
  "(re,im)": plain(pair("(", ")"), " "),
  "(re,im) with commas": plain(pair("(", ")"), ","),
  "a - bi, wrapped": columns(sum("i", " ", " ")),
  "julia, complex": plain(sum("im"), "  "),
  "julia literal": (rows) => `ComplexF64[${each(rows, sum("im", " ", " "), " ").join("; ")}]`,
  "numpy, complex": nested(sum("j", " "), "[", "]", " ", "\n "),
  "python, complex": nested((x) => `(${sum("j")(x)})`, "[", "]"),
  "mathematica, complex": nested((x) => sum(" I", " ", " ")(x).replace(/e\+?/g, "*^"), "{", "}"),
  "c, pairs": (rows) => `complex16 a[] = {${each(rows, pair("{", "}"), ", ").join(",\n")}};`,
  "rust, complex": nested(pair("Complex::new(", ")"), "vec![", "]"),
};

const bytes = (Type, list) => Buffer.from(Type.from(list).buffer);
const byColumns = (rows) => rows.flatMap((_, j) => rows.map((row) => row[j]));

function zip(members) {
  const archive = new AdmZip();
  for (const [name, content] of Object.entries(members))
    archive.addFile(name, Buffer.from(content)).header.time = new Date(2020, 0);
  return archive.toBuffer();
}

function npy(type, shape, data) {
  const header = `${`{'descr': '${type}', 'fortran_order': False, 'shape': (${shape},), }`.padEnd(117)}\n`;
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0v\0${header}`, "latin1"), data]);
}

const element = (type, data, align = 8) =>
  Buffer.concat([bytes(Uint32Array, [type, data.length]), data, Buffer.alloc(-data.length & (align - 1))]);

function mat(kind, n, parts) {
  const header = Buffer.from(`${"MATLAB 5.0 MAT-file".padEnd(124)}\0\x01IM`, "latin1");
  const start = [
    element(6, bytes(Uint32Array, [0x800 + kind, 0])),
    element(5, bytes(Int32Array, [n, n])),
    element(1, Buffer.from("A")),
  ];
  return Buffer.concat([header, element(15, deflateSync(element(14, Buffer.concat([...start, ...parts]))), 1)]);
}

const bothParts = (list) =>
  [0, 1].map((part) =>
    element(
      9,
      bytes(
        Float64Array,
        list.map((entry) => entry[part]),
      ),
    ),
  );

/** `sheets` has the XML of each sheet's rows, by its name. */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  return zip({
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="r${k}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, k) => `<Relationship Id="r${k}" Type="a/worksheet" Target="s${k}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, k) => [`xl/s${k}.xml`, `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`]),
    ),
  });
}

export const REAL_BINARY = {
  xlsx: (rows) =>
    workbook({
      Sheet1: each(
        rows,
        ([re]) => `<c><v>${re}</v></c>`,
        "",
        (row) => `<row>${row}</row>`,
      ).join(""),
    }),
};

export const COMPLEX_BINARY = {
  npz: (rows) => zip({ "A.npy": npy("<c16", [rows.length, rows.length], bytes(Float64Array, rows.flat(2))) }),
  "npz, sparse": (rows, list = stored(rows)) =>
    zip({
      "format.npy": npy("|S3", [1], Buffer.from("csc")),
      "shape.npy": npy("<i4", [2], bytes(Int32Array, [rows.length, rows.length])),
      "indptr.npy": npy("<i4", [rows.length + 1], bytes(Int32Array, pointers(rows, list))),
      "indices.npy": npy(
        "<i4",
        [list.length],
        bytes(
          Int32Array,
          list.map(({ i }) => i),
        ),
      ),
      "data.npy": npy(
        "<c16",
        [list.length],
        bytes(
          Float64Array,
          list.flatMap(({ value }) => value),
        ),
      ),
    }),
  mat: (rows) => mat(6, rows.length, bothParts(byColumns(rows))),
  "mat, sparse": (rows, list = stored(rows)) =>
    mat(5, rows.length, [
      element(
        5,
        bytes(
          Int32Array,
          list.map(({ i }) => i),
        ),
      ),
      element(5, bytes(Int32Array, pointers(rows, list))),
      ...bothParts(list.map(({ value }) => value)),
    ]),
};

/** The Hermitian matrix with this lower triangle. */
export const hermitian = (n, lower) =>
  Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => {
      const [re, im] = lower(Math.max(i, j), Math.min(i, j));
      return [re + 0, i === j ? 0 : i > j ? im + 0 : 0 - im];
    }),
  );
