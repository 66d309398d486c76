// All eigenpairs of a random symmetric matrix of order 1000, on one thread: the built-in drivers beside their peers.
// Each solver runs in a process of its own. LAPACK and BLAS name the reference libraries if they are not Debian's.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openTarget } from "../dist/harness/targets/open.js";
import { generateMatrix } from "../dist/matrices/lapack/generate.js";
import { machine, rounded, timed } from "./support.js";

const ORDER = 1000;

function referenceSpec() {
  const folder = `/usr/lib/${readdirSync("/usr/lib").find((name) => name.includes("-linux-"))}`;
  const { LAPACK = `${folder}/lapack/liblapack.so.3`, BLAS = `${folder}/blas/libblas.so.3` } = process.env;
  return { kind: "lapack", path: LAPACK, blas: BLAS };
}

async function solverOf(name, routine, matrix) {
  if (name === "ml-matrix") {
    const { EigenvalueDecomposition, Matrix } = await import("ml-matrix");
    const input = Matrix.from1DArray(ORDER, ORDER, matrix.re);
    return () => new EigenvalueDecomposition(input, { assumeSymmetric: true }).realEigenvalues;
  }
  const target = await openTarget(name === "builtin" ? { kind: "builtin" } : referenceSpec());
  return () => target.solve({ routine, precision: "d", order: ORDER, matrix, triangle: "lower", vectors: true }).values;
}

async function measure(name, routine) {
  const { matrix } = generateMatrix({ precision: "d", type: 13, order: ORDER, seed: [0, 0, 0, 1] });
  const solve = await solverOf(name, routine, matrix);
  let largest;
  const times = timed(name === "ml-matrix" ? 2 : 5, () => {
    largest = Math.max(...solve());
  });
  console.log(JSON.stringify({ ...times, largest }));
}

function compare() {
  const apart = (...words) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...words]));
  const peer = apart("ml-matrix");
  const rows = ["syevr", "syevd"].map((routine) => {
    const [ours, reference] = [apart("builtin", routine), apart("reference", routine)];
    if (![reference, peer].every(({ largest }) => Math.abs(largest / ours.largest - 1) < 1e-12))
      throw new Error("the answers differ");
    const figures = {
      "first call, s": ours.first,
      "best, s": ours.best,
      "reference LAPACK, s": reference.best,
      "ml-matrix, s": peer.best,
      "× reference": reference.best / ours.best,
      "× ml-matrix": peer.best / ours.best,
    };
    return [`d${routine}`, Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, rounded(value)]))];
  });
  console.log(`n = ${ORDER} with vectors; ${machine()}`);
  console.table(Object.fromEntries(rows));
}

if (process.argv[2]) await measure(process.argv[2], process.argv[3]);
else compare();
