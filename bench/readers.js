// Each reader's processor time and peak memory at two sizes, the second with ten times the entries. `node bench/readers.js 5500`
// reads one CSV file of that order instead.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as pasted from "../test/support/pasted-writers.js";
import { WRITERS } from "../test/support/writers.js";

const ORDERS = [316, 1000];
const PROBE = `
import { readMatrixFile } from ${JSON.stringify(new URL("../dist/matrices/formats/read.js", import.meta.url))};
const [start, resident] = [process.cpuUsage(), process.memoryUsage.rss()];
const { matrix } = readMatrixFile(process.argv[1]);
const { user, system } = process.cpuUsage(start);
const peak = 1024 * process.resourceUsage().maxRSS;
console.log(JSON.stringify({ order: matrix.rows ?? matrix.order, seconds: (user + system) / 1e6, bytes: peak - resident, peak }));`;

const folder = mkdtempSync(join(tmpdir(), "eigencheck-"));
const file = join(folder, "matrix");
const entry = (i, j) => Math.sin(i * j + i + j + 1);

function measure(order) {
  // Through a shell that stays, since a child would start with this process's peak as its own.
  const words = ["-c", '"$@"; exit', "sh", process.execPath, "--input-type=module", "-e", PROBE, file];
  const result = JSON.parse(execFileSync("sh", words, { encoding: "utf8" }));
  if (result.order !== order) throw new Error(`read order ${result.order} for ${order}`);
  return result;
}

const real = (write) => (n) => write(pasted.hermitian(n, (i, j) => [entry(i, j), 0]));
const complex = (write) => (n) => write(pasted.hermitian(n, (i, j) => [entry(i, j), entry(j, -i)]));
const bare = (write) => real((rows) => write(rows.map((row) => row.map(([re]) => re))));

const lines = (count, line) => `${Array.from({ length: count }, (_, k) => line(k)).join("\n")}\n`;
/** The lower triangle by columns, with a line for each pointer. */
function compressed(n) {
  const entries = Array.from({ length: n }, (_, j) =>
    Array.from({ length: n - j }, (_, k) => [j + k + 1, entry(j + k, j)]),
  ).flat();
  return { entries, pointers: lines(n + 1, (j) => `${1 + j * n - (j * (j - 1)) / 2}`.padStart(10)) };
}

function harwellBoeing(n) {
  const { entries, pointers } = compressed(n);
  const [count, fields] = [entries.length, (...list) => list.map((x) => `${x}`.padStart(14)).join("")];
  const header = [
    "a title",
    fields(n + 1 + 2 * count, n + 1, count, count),
    `rsa           ${fields(n, n, count, 0)}`,
    "(1I10)          (1I10)          (1E25.16)",
    "",
  ];
  return (
    header.join("\n") +
    pointers +
    lines(count, (k) => `${entries[k][0]}`.padStart(10)) +
    lines(count, (k) => entries[k][1].toExponential(16).padStart(25))
  );
}

const FORMS = {
  hbo: harwellBoeing,
  ccs: (n, { entries, pointers } = compressed(n)) =>
    `${n} ${entries.length}\n${pointers}${lines(entries.length, (k) => entries[k].join(" "))}`,
  // It has as many rows as the others have entries.
  tridiagonal: (n) => `${n * n}\n${lines(n * n, (k) => `${k + 1} ${entry(k, 0)} ${entry(k, 1)}`)}`,
  secular: (n) => `${n} 1\n${lines(n, (k) => `${k}.5 ${entry(k, 1)}`)}`,
  csv: bare(WRITERS.csv),
  "csv, three decimals": bare((rows) => WRITERS.csv(rows.map((row) => row.map((x) => (x + 2).toFixed(3))))),
  "blank-separated": bare(WRITERS["blank-separated"]),
  "matlab, wrapped": complex(pasted.COMPLEX_TEXT["a - bi, wrapped"]),
  r: real(pasted.REAL_TEXT.r),
  json: real(pasted.REAL_TEXT.json),
  "numpy, complex": complex(pasted.COMPLEX_TEXT["numpy, complex"]),
  "c, pairs": complex(pasted.COMPLEX_TEXT["c, pairs"]),
  "octave, dense": real(pasted.REAL_TEXT["octave, dense"]),
  "octave, sparse": real(pasted.REAL_TEXT["octave, sparse"]),
  mtx: bare(WRITERS.mtx),
  coo: bare(WRITERS.coo),
  npy: bare(WRITERS.npy),
  xlsx: real(pasted.REAL_BINARY.xlsx),
  ...Object.fromEntries(Object.entries(pasted.COMPLEX_BINARY).map(([name, write]) => [name, complex(write)])),
};

const mebibytes = (bytes) => `${(bytes / 2 ** 20).toFixed(0)} MiB`;

try {
  const order = Number(process.argv[2]);
  if (order) {
    for (const spell of [String, (x) => (x + 2).toFixed(3)]) {
      writeFileSync(file, "");
      for (let i = 0; i < order; i++)
        appendFileSync(file, `${Array.from({ length: order }, (_, j) => spell(entry(i, j)))}\n`);
      const { seconds, peak } = measure(order);
      console.log(
        `Cells such as ${spell(entry(1, 2))}: ${seconds.toFixed(1)} s, ${mebibytes(peak)} in all, ${(peak / 8 / order ** 2).toFixed(1)} times the matrix`,
      );
    }
  }
  for (const [name, write] of order ? [] : Object.entries(FORMS)) {
    const [small, large] = ORDERS.map((n) => {
      writeFileSync(file, write(n));
      return measure(name === "tridiagonal" ? n * n : n);
    });
    const growth = (key) => `× ${(large[key] / small[key]).toFixed(1)}`;
    console.log(
      `${name.padEnd(20)} ${large.seconds.toFixed(2)} s ${growth("seconds")}   ${mebibytes(large.bytes)} ${growth("bytes")}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
