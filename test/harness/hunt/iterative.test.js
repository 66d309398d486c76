// Hunting and shrinking Davidson and DMRG.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { javascriptReproducer } from "../../../harness/hunt/reproducer/javascript.ts";
import { matrixOfChain } from "../../../harness/kinds/dmrg/chain-matrix.ts";
import { ownCallsOf } from "../../../harness/kinds/index.ts";
import { moduleTarget } from "../../../harness/targets/port/module.ts";
import { generateFamily } from "../../../matrices/families/families.ts";
import { hoppingMatrix } from "../../../matrices/models/hopping.ts";
import { toDense } from "../../../src/core/sparse.ts";
import { ROOT, scratch } from "../../support/cli.js";
import { huntUntil, reproduce, search } from "../../support/findings.js";
import { builtinTarget, tried } from "../../support/judge.js";

const PORT = join(ROOT, "test/support/iterative.js");
const planted = (fault) => ({ env: { ...process.env, PLANTED_FAULT: fault } });

function expectReproduced({ folder }, fault) {
  expect(reproduce(folder, { PLANTED_FAULT: fault })).toEqual({ status: 1, output: expect.stringContaining("FAILED") });
  expect(reproduce(folder)).toEqual({ status: 0, output: expect.stringContaining("passed") });
}

test("a hunt that names no routine finds and shrinks a fault of a port that has only davidson", async () => {
  const port = join(scratch(), "port.mjs");
  writeFileSync(port, `export { davidson } from ${JSON.stringify(PORT)};`);
  const words = ["--target", `js:${port}`, "--sizes", "6", "--jobs", "1"];
  const { findings } = await huntUntil((text) => text.includes("at n = 2"), words, planted("other end"));
  expect(findings).toMatchObject([{ routine: "davidson", symptom: "wrong eigenvalues", order: 2, confirmed: true }]);
  expect(readFileSync(join(findings[0].folder, "matrix.mtx"), "utf8")).toMatch(/davidson:call-as-\w+-k1-b4:/);
  expectReproduced(findings[0], "other end");
});

test.each([
  ["dmrg-particle", "far bonds"],
  ["dmrg-chain", "no J2"],
])("a hunt finds a %s with %s, and shrinks it to four sites", async (routine, fault) => {
  const words = ["--target", `js:${PORT}`, "--routines", routine, "--sizes", "5", "--jobs", "1"];
  const { findings, out } = await huntUntil((text) => text.includes("at n = 4"), words, planted(fault));
  expect(findings).toMatchObject([{ routine, symptom: "wrong eigenvalues", order: 4, confirmed: true }]);
  expectReproduced(findings[0], fault);
  const [{ example }] = JSON.parse(readFileSync(join(out, "hunt.json"), "utf8")).faults;
  expect(example).toMatch(/^n = 4: the energy is .*, expected /);
});

test("a case of a run on which davidson gives up is shrunk", async () => {
  const words = ["shrink", "davidson:left-k5-b11:d:clement:n20:0.0.0.1", "--target", `js:${PORT}`];
  const { findings } = await search(words, planted("gives up"));
  expect(findings).toMatchObject([{ order: 1, confirmed: true, reproducer: { shows: true } }]);
  expect(reproduce(findings[0].folder).status).toBe(0);
});

const ring = (hopping, n = 6) =>
  toDense(
    hoppingMatrix(
      Array.from({ length: n }, (_, i) => (i % 3) / 4),
      Array.from({ length: n }, (_, i) => [i, (i + 1) % n, hopping(i)]),
    ),
  );
const CHAIN = { j1: 1, j2: 0.3, h: 0.2, fields: Float64Array.of(0.1, 0, -0.4, 0.2, 0.3) };
const CLEMENT = generateFamily({ family: "clement", order: 12, precision: "d", seed: [0, 0, 0, 1] });

test.each([
  ["davidson", "left-k2-b6-block2-diagonal-from_far", CLEMENT],
  ["dmrg-particle", "lattice", ring(() => 1)],
  ["dmrg-chain", "m4-sweeps2", matrixOfChain({ ...CHAIN, meanField: { coupling: 0.5, wavenumber: 1 } })],
])("a problem of %s gives back the call and the matrix that shrinking starts from", async (routine, as, matrix) => {
  const { problem } = await tried(builtinTarget, { call: { routine, as }, precision: "d", matrix });
  const spelt = ownCallsOf(routine).spellOut(problem);
  expect([spelt.variants, spelt.matrix.re]).toEqual([[as], matrix.re]);
});

test.each([
  ["davidson", "right-k2-b6", CLEMENT, "loose", ["sparse-residual", "tolerance"]],
  ["davidson", "right-k2-b6", CLEMENT, "long", ["sparse-orthogonality"]],
  ["dmrg-particle", "lattice", ring(() => 1), "far bonds", ["ground-energy", "variance"]],
  [
    "dmrg-chain",
    "m4-sweeps1",
    matrixOfChain(CHAIN),
    "long",
    ["ground-energy", "variational", "variance", "normalisation", "kept-bases", "observables", "truncation"],
  ],
])("the reproducers for %s give the judge's ratios", async (routine, as, matrix, fault, checks) => {
  vi.stubEnv("PLANTED_FAULT", fault);
  const target = moduleTarget(await import(PORT), PORT);
  const seen = await tried(target, { call: { routine, as }, precision: "d", matrix });
  const failed = seen.entry.results.filter(({ outcome }) => outcome !== "pass");
  expect(failed.map(({ check }) => check)).toEqual(checks);
  for (const result of failed) {
    const [folder, failure] = [scratch(), { ...seen, symptom: { result }, thresh: 50, identity: target.identity }];
    const { files } = await javascriptReproducer(failure, PORT, folder);
    writeFileSync(join(folder, "reproduce.mjs"), files["reproduce.mjs"].replace(/process.exitCode = .*/g, ""));
    const printed = execFileSync(process.execPath, [join(folder, "reproduce.mjs")], { encoding: "utf8" });
    expect(Number(/and is (\S+)/.exec(printed)[1]) / result.ratio, result.check).toBeCloseTo(1, 3);
  }
  vi.unstubAllEnvs();
});

test.each([
  ["dmrg-particle", "lattice", ring((i) => (i === 2 ? -1 : 1)), "no hopping is negative"],
  ["dmrg-particle", "lattice", ring((i) => Number(i !== 1 && i !== 3)), "reaches every site"],
  ["dmrg-particle", "lattice", ring(() => 1, 60), "clear of the next"],
  ["dmrg-particle", "lattice", ring(() => 1e9), "ordinary size"],
  ["dmrg-chain", "m4-sweeps1", matrixOfChain({ ...CHAIN, h: 0, fields: new Float64Array(5) }), "clear of the next"],
  [
    "dmrg-chain",
    "m2-sweeps2",
    matrixOfChain({ ...CHAIN, meanField: { coupling: 0.5, wavenumber: 1 } }),
    "can turn a spin",
  ],
])("%s is not tried where a sound one need not converge", async (routine, as, matrix, reason) => {
  const { skipped } = await tried(builtinTarget, { call: { routine, as }, precision: "d", matrix });
  expect(skipped).toContain(reason);
});
