// Four extreme pairs of sparse matrices of order 10⁶, beside SciPy's eigsh on the same matrices and to the same residual.
// Times are the processor's, user and system together, which other work on the machine disturbs less than the clock's.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { davidson } from "eigencheck/solvers";
import seedrandom from "seedrandom";
import { machine, rounded } from "./support.js";

const ORDER = 1_000_000;
const PAIRS = 4;
/** eigsh's default. */
const BASIS = 20;
const TOLERANCE = 1e-8;

/** The lower triangle of a 1000×1000 grid, with a diagonal and couplings of one's choice. */
function grid(diagonal, coupling) {
  const [rows, columns, values] = [Int32Array, Int32Array, Float64Array].map((Type) => new Type(3 * ORDER));
  let count = 0;
  const add = (i, j, value) => {
    [rows[count], columns[count], values[count]] = [i, j, value];
    count++;
  };
  for (let i = 0; i < ORDER; i++) {
    add(i, i, diagonal(i));
    if (i % 1000 > 0) add(i, i - 1, coupling(i));
    if (i >= 1000) add(i, i - 1000, coupling(i));
  }
  const used = (list) => list.subarray(0, count);
  return { order: ORDER, rows: used(rows), columns: used(columns), values: used(values), triangle: "lower" };
}

const random = seedrandom("bench");
const site = (i) => (i % 200_000 === 100_500 ? 1 + Math.floor(i / 200_000) : 0);

const PROBLEMS = {
  // Five bound states above the band of a Laplacian.
  impurities: {
    eigenpairs: PAIRS,
    make: () =>
      grid(
        (i) => 4 + (site(i) && 4 + site(i)),
        () => -1,
      ),
  },
  // The shape of a configuration-interaction matrix: a few low diagonal entries, and weak couplings.
  "dominant diagonal": {
    eigenpairs: -PAIRS,
    make: () =>
      grid(
        (i) => site(i) || 6 + 94 * random(),
        () => 0.4 * (random() - 0.5),
      ),
  },
};

/** Without `confirm`, ours promises what eigsh does: it too may then miss a copy of a multiple eigenvalue. */
const CALLS = ["none", "diagonal"].flatMap((corrector) => [true, false].map((confirm) => [corrector, confirm]));

function measureOurs(name, corrector, confirm) {
  const { eigenpairs, make } = PROBLEMS[name];
  const matrix = make();
  const before = process.memoryUsage.rss();
  const started = process.cpuUsage();
  const options = { eigenpairs, basis: BASIS, corrector, tolerance: TOLERANCE, anorm: 0, confirm: confirm === "true" };
  const { values, matvecs } = davidson(matrix, options);
  const { user, system } = process.cpuUsage(started);
  const seconds = (user + system) / 1e6;
  return { values: [...values], matvecs, seconds, bytes: 1024 * process.resourceUsage().maxRSS - before };
}

function measureScipy(name) {
  const { eigenpairs, make } = PROBLEMS[name];
  const matrix = make();
  const folder = mkdtempSync(join(tmpdir(), "eigencheck-bench-"));
  try {
    for (const part of ["rows", "columns", "values"]) writeFileSync(join(folder, part), matrix[part]);
    const script = fileURLToPath(new URL("eigsh.py", import.meta.url));
    const words = [script, folder, ORDER, eigenpairs, BASIS, TOLERANCE].map(String);
    return JSON.parse(execFileSync("/usr/bin/python3", words, { env: { OPENBLAS_NUM_THREADS: "1" } }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// Each of ours runs in a process of its own, so that its peak memory is its own.
if (process.argv[2]) console.log(JSON.stringify(measureOurs(...process.argv.slice(2))));
else {
  console.log(`${PAIRS} pairs at n = ${ORDER}, basis ${BASIS}, one thread; ${machine()}`);
  const rows = Object.keys(PROBLEMS).flatMap((problem) => {
    const peer = measureScipy(problem);
    const ours = CALLS.map(([solver, confirm]) => {
      const run = JSON.parse(execFileSync(process.execPath, [process.argv[1], problem, solver, `${confirm}`]));
      const differs = peer.values.some((value, k) => !(Math.abs(value - run.values[k]) < 1e-7));
      if (differs) throw new Error(`${problem}: ${solver} finds ${run.values} and eigsh ${peer.values}`);
      return {
        problem,
        solver,
        confirm,
        products: run.matvecs,
        seconds: rounded(run.seconds),
        "× eigsh's time": rounded(run.seconds / peer.seconds),
        "memory / (n × basis)": rounded(run.bytes / (8 * ORDER * BASIS)),
      };
    });
    return [
      { problem, solver: "eigsh", confirm: false, products: peer.matvecs, seconds: rounded(peer.seconds) },
      ...ours,
    ];
  });
  console.table(rows);
}
