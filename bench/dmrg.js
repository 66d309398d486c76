// How the time of a DMRG sweep grows with the length and with m, and how much of it the SIMD kernels take.
import { Session } from "node:inspector/promises";
import { dmrgChain, dmrgParticle } from "eigencheck/solvers";
import { machine, rounded, timed } from "./support.js";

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
await chain(30, 24);
await table("The chain, against its length", [50, 100, 200], (length) => chain(length, 48));
await table("The chain, against m", [32, 64, 128], (states) => chain(50, states));
await table("One particle on a chain, ten sweeps", [20_000, 40_000, 80_000], particle);
