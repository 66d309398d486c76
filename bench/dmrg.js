// The chain beside ALPS's mps_optim; how the time of a DMRG sweep grows with the length and with m, and how much of it the
// SIMD kernels take.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { dmrgChain, dmrgParticle } from "eigencheck/solvers";
import { machine, rounded, roundedAll, timed } from "./support.js";

const { MPS_OPTIM = join(homedir(), ".cache/eigencheck/alps/bin/mps_optim") } = process.env;
const COMMAND = fileURLToPath(new URL("../dist/programs/eigencheck.js", import.meta.url));
const HEISENBERG = { length: 100, states: 128, sweeps: 4, tolerance: 1e-7 };
const ROUNDS = 3;

/** Runs a whole process in the folder. Its time is the processor's, user and system, over all its threads. */
function processorTime(folder, ...words) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
  const options = { cwd: folder, env, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" };
  const lines = execFileSync("sh", ["-c", '"$@" && times', "sh", ...words], options)
    .trimEnd()
    .split("\n");
  // The last two lines are the times of the shell and of its children.
  const parts = [...lines.at(-1).matchAll(/(\d+)m([\d.]+)s/g)];
  return {
    seconds: parts.reduce((sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds), 0),
    output: lines.slice(0, -2).join("\n"),
  };
}

function ours(folder, { length, states, sweeps, tolerance }) {
  const tolerances = Array(sweeps + 1).fill(tolerance);
  writeFileSync(join(folder, "chain.in"), `1 0 ${length} 1 0 0 0 0 -1 ${states} ${sweeps} ${tolerances.join(" ")}\n`);
  const { seconds, output } = processorTime(folder, process.execPath, COMMAND, "dmrg", "chain", "chain.in", "--json");
  return { seconds, energy: JSON.parse(output).trials[0].energy };
}

/** ALPS is told the sector, and keeps the default tolerance of its own eigensolver. */
function alps(folder, { length, states, sweeps }) {
  const model = 'LATTICE = "open chain lattice"\nMODEL = "spin"\nlocal_S = 0.5\nJ = 1\nCONSERVED_QUANTUMNUMBERS = "Sz"';
  const run = `Sz_total = 0\nL = ${length}\nMAXSTATES = ${states}\nSWEEPS = ${sweeps}\nSEED = 1`;
  writeFileSync(join(folder, "chain"), `${model}\n${run}\n{ }\n`);
  processorTime(folder, join(dirname(MPS_OPTIM), "parameter2xml"), "chain");
  const { seconds, output } = processorTime(folder, MPS_OPTIM, "chain.in.xml");
  return { seconds, energy: Number(output.match(/^Energy: (\S+)/m)[1]) };
}

/** By turns, each round in a new folder, since ALPS would go on from its checkpoint. */
function besideAlps() {
  if (!existsSync(MPS_OPTIM)) {
    console.log(`Skipped the comparison with ALPS: there is no ${MPS_OPTIM}. Set MPS_OPTIM to the path of mps_optim.`);
    return;
  }
  const rows = Array.from({ length: ROUNDS }, () => {
    const folder = mkdtempSync(join(tmpdir(), "eigencheck-alps-"));
    try {
      const [mine, peer] = [ours(folder, HEISENBERG), alps(folder, HEISENBERG)];
      return {
        ...roundedAll({ seconds: mine.seconds, ALPS: peer.seconds, ratio: mine.seconds / peer.seconds }),
        energy: mine.energy.toFixed(8),
        "ALPS's energy": peer.energy.toFixed(8),
      };
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
  console.log(`The Heisenberg chain beside ALPS: ${JSON.stringify(HEISENBERG)}`);
  console.table(rows);
}

const session = new Session();
session.connect();
await session.post("Profiler.enable");

/** The whole call: the infinite stage, two sweeps and the magnetisation. */
async function chain(length, states) {
  await session.post("Profiler.start");
  const { best } = timed(1, () => dmrgChain({ length, j2: 0.2 }, { states, sweeps: 2, tolerance: 1e-6 }));
  const { nodes } = (await session.post("Profiler.stop")).profile;
  const hits = (list) => list.reduce((sum, { hitCount }) => sum + hitCount, 0);
  const share = hits(nodes.filter(({ callFrame }) => callFrame.url.startsWith("wasm:"))) / hits(nodes);
  return { L: length, m: states, seconds: best, "in the kernels": `${Math.round(100 * share)}%` };
}

function particle(order) {
  const rows = Array.from({ length: order - 1 }, (_, i) => i + 1);
  const hamiltonian = { order, rows, columns: rows.map((i) => i - 1), values: rows.map(() => -1), triangle: "lower" };
  return { L: order, seconds: timed(2, () => dmrgParticle(hamiltonian, { sweeps: 10 })).best };
}

/** Each row has twice the size of the one before, so a linear cost doubles and a cubic one grows eightfold. */
async function table(title, sizes, measure) {
  const rows = [];
  for (const size of sizes) rows.push(await measure(size));
  console.log(title);
  console.table(
    rows.map((row, k) => ({
      ...row,
      seconds: rounded(row.seconds),
      "× the one before": k ? rounded(row.seconds / rows[k - 1].seconds) : "",
    })),
  );
}

console.log(`DMRG; ${machine()}`);
besideAlps();
await chain(30, 24);
await table("The chain, against its length", [50, 100, 200], (length) => chain(length, 48));
await table("The chain, against m", [32, 64, 128], (states) => chain(50, states));
await table("One particle on a chain, ten sweeps", [20_000, 40_000, 80_000], particle);
