import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Findings } from "../../../harness/hunt/findings.ts";
import { randomTrial } from "../../../harness/hunt/generate.ts";
import { Search } from "../../../harness/hunt/search.ts";
import { failureIn, observe } from "../../../harness/hunt/trial.ts";
import { parseTarget } from "../../../harness/targets/spec.ts";
import { Interrupted } from "../../../harness/workers/supervisor.ts";
import { Dice } from "../../../matrices/structures/dice.ts";
import { eigencheck, failing, launch, MAIN, ROOT, run, scratch } from "../../support/cli.js";
import { faultyLibrary, wrapping } from "../../support/faulty.js";
import { huntUntil, reproduce, search } from "../../support/findings.js";
import { inMood, MOODY } from "../../support/moody.js";
import { paths, REFERENCE, testWith } from "../../support/system.js";

const withTools = testWith("lapack", "blas", "cc", "bash");
const planted = (fault) => ({ env: { ...process.env, PLANTED_FAULT: fault } });

withTools(
  "on the reference dstemr it finds a nonzero INFO and a wrong answer, which C reproduces and a run repeats",
  async () => {
    const isSmall = (text, pattern) => new RegExp(`${pattern}.*, at n = [1-6]\\n`).test(text);
    const { findings, out } = await huntUntil(
      (text) => isSmall(text, "INFO>0") && isSmall(text, "\\(gross\\)"),
      ["--target", REFERENCE, "--routines", "dstemr"],
    );
    const small = findings.filter(({ confirmed, order }) => confirmed && order <= 6);
    expect(small.map(({ outcome }) => outcome)).toEqual(expect.arrayContaining(["error", "gross"]));
    for (const { folder } of small)
      expect(reproduce(folder)).toEqual({ status: 1, output: expect.stringContaining("FAILED") });

    const regression = await run("--routines dstemr --precision d --target", [REFERENCE, "--matrix", out]);
    const calls = failing(regression.cases).filter(({ suite }) => suite === "hunt");
    expect(calls.map(({ matrix }) => matrix)).toEqual(
      expect.arrayContaining(small.map(({ folder }) => join(folder, "matrix.mtx"))),
    );
    expect(regression.stderr).not.toContain("passed over");
    expect((await eigencheck(["replay", calls[0].id, "--target", REFERENCE])).status).toBe(1);
    expect((await run("--routines dstemr --precision d --matrix", [out])).status).toBe(0);
  },
);

withTools("a planted fault that needs a rare structure is missed by the default run, and found by a hunt", async () => {
  const words = ["--target", `lapack:${wrapping(paths.lapack)},blas=${paths.blas}`, "--routines", "dsteqr"];
  expect((await run("--precision d", words, planted("rare structure"))).status).toBe(0);
  const { findings, stdout, out } = await huntUntil(
    (text) => text.includes("at n = 3"),
    words,
    planted("rare structure"),
  );
  expect(findings).toMatchObject([{ routine: "dsteqr", symptom: "wrong eigenvalues", order: 3, confirmed: true }]);
  expect(stdout).toMatch(
    /^1 new fault\n +wrong answer +DSTEQR returns wrong eigenvalues.*\n +n = 3: λ[₁₂₃] is .*, expected /,
  );
  const [{ replay }] = JSON.parse(readFileSync(join(out, "hunt.json"), "utf8")).faults;
  expect((await eigencheck(["replay", replay, ...words.slice(0, 2)], planted("rare structure"))).status).toBe(1);
  expect(reproduce(findings[0].folder, { PLANTED_FAULT: "rare structure" }).status).toBe(1);
  expect(reproduce(findings[0].folder)).toEqual({ status: 0, output: expect.stringContaining("passed") });
});

withTools("a new fault is not shrunk into an upstream one that has the same symptom", async () => {
  const target = ["--target", `lapack:${wrapping(paths.lapack)},blas=${paths.blas}`, "--seconds", "20"];
  const { stdout, findings } = await search(
    ["shrink", "dstemr:N-first:d8:n5:1.2.3.5", ...target],
    planted("shifted range"),
  );
  expect([findings[0].order, stdout]).toEqual([3, expect.stringMatching(/^1 new fault\n/)]);
});

withTools("a failed case of a run is shrunk, and keeps its severity", async () => {
  const { status, findings } = await search([
    "shrink",
    "dstevx:V-all:d:all-ones:n20:1910.647.2553.2031",
    "--target",
    REFERENCE,
  ]);
  expect([status, findings]).toMatchObject([1, [{ symptom: "loss of orthogonality", confirmed: true }]]);
  const [{ order, result, folder }] = findings;
  expect([order < 7, Number(result) > 50]).toEqual([true, true]);
  expect(readFileSync(join(folder, "report.md"), "utf8")).toContain(
    `Computed again with 200 bits: the ratio is ${result.slice(0, 2)}`,
  );
  expect(Number(/ratio = (\S+)/.exec(reproduce(folder).output)[1]) / Number(result)).toBeCloseTo(1, 1);
});

withTools("a crash is shrunk and reproduced, and a hang does not outlast --seconds", async () => {
  const target = `lapack:${faultyLibrary()}`;
  const { findings } = await search(["shrink", "dsterf:N:d16:n4:0.0.0.1", "--target", target]);
  expect(findings).toMatchObject([{ symptom: "crash", confirmed: true }]);
  expect(reproduce(findings[0].folder).status).not.toBe(0);
  // If the hunt waited for the call, the test would run out of time.
  const hung = await search([
    "hunt",
    "--target",
    target,
    "--sizes",
    "5",
    "--timeout",
    "1000",
    "--seconds",
    "2",
    "--precision",
    "d",
  ]);
  expect([hung.status, hung.stderr]).toEqual([2, expect.stringContaining("no check ran")]);
});

test("a hunt starts from the user's matrix, and its JavaScript reproducer passes once the port is mended", async () => {
  const file = join(scratch(), "mine.csv");
  writeFileSync(file, "4,1,0,2\n1,3,1,0\n0,1,2,1\n2,0,1,1\n");
  const words = ["--target", MOODY, "--matrix", file, "--sizes", "2", "--jobs", "1"];
  const { findings, status } = await huntUntil((text) => text.includes("at n = 4"), words, inMood("off:1e6"));
  expect([status, findings]).toMatchObject([130, [{ routine: "eigh", outcome: "gross", confirmed: true }]]);
  expect(reproduce(findings[0].folder, { MOOD: "off:1e6" })).toEqual({
    status: 1,
    output: expect.stringContaining("FAILED"),
  });
  expect(reproduce(findings[0].folder).status).toBe(0);
});

test.each(["exits", "gives up", "forgets"])(
  "the reproducer for a config's port that %s fails until it is mended",
  async (mood) => {
    const config = join(scratch(), "config.json");
    writeFileSync(config, JSON.stringify({ target: [`mine=${MOODY}`] }));
    const { findings, stdout } = await search(["shrink", "eigh:V:d1:n1:0.0.0.1", "--config", config], inMood(mood));
    expect(stdout).toContain("FOUND 1 fault in mine");
    expect(reproduce(findings[0].folder, { MOOD: mood })).toEqual({
      status: 1,
      output: expect.stringContaining("FAILED"),
    });
    expect(reproduce(findings[0].folder).status).toBe(0);
  },
);

test("a failure that the time runs out on keeps its matrix and call", async () => {
  const [target, out] = [parseTarget(MOODY), scratch()];
  vi.stubEnv("MOOD", "gives up");
  const stopped = new Search(target, { thresh: 50, strict: false }, 1e6, new AbortController().signal);
  const { worker } = await stopped.open();
  vi.unstubAllEnvs();
  const trial = randomTrial({ routine: "eigh", precision: "d" }, [4], new Dice("1"));
  const observation = await observe(worker, trial);
  await stopped.end();
  const findings = new Findings(stopped, out, { seconds: 1, tries: 1 }, () => {});
  await expect(findings.add(failureIn(trial, observation), worker, new Dice("1"))).rejects.toThrow(Interrupted);
  findings.saveUnsettled();
  const { cases } = await run("--routines eigh --precision d --target", [
    MOODY,
    "--matrix",
    findings.summaries[0].folder,
  ]);
  expect(cases.filter(({ suite }) => suite === "hunt")).toMatchObject([{ order: 4 }]);
});

test("the reproducer of an adapter in TypeScript needs neither a compiler nor eigencheck", async () => {
  const adapter = join(scratch(), "adapter.ts");
  const lines = [
    `import { defineTarget } from ${JSON.stringify(join(ROOT, "dist/harness/api/index.js"))};`,
    'import { diagonal } from "./port.mjs";',
    "export default defineTarget({ eigh: (a: number[][]) => diagonal(a) });",
  ];
  writeFileSync(adapter, lines.join("\n"));
  const port =
    "(a) => ({ values: a.map((row, i) => row[i]).sort(), vectors: a.map((row, i) => row.map((_, j) => +(i === j))) })";
  writeFileSync(join(adapter, "../port.mjs"), `export const diagonal = ${port};`);
  const [{ folder, order }] = (await search(["shrink", "eigh:V:d13:n5:0.0.0.1", "--target", `js:${adapter}`])).findings;
  expect([order, reproduce(folder).status]).toEqual([2, 1]);
  expect(readFileSync(join(folder, "matrix.mtx"), "utf8")).toMatch(/\n2 2\n0\n1\n0\n$/);

  const { importable } = await import("../../../harness/hunt/reproducer/adapter.ts");
  const { files } = await importable(join(ROOT, "examples/ports/adapter.ts"), join(ROOT, "not/made/yet"));
  expect(files["adapter.mjs"].match(/^import .*/gm)).toEqual(['import { EigenvalueDecomposition } from "ml-matrix";']);
});

test("a failure that needs an earlier call in the same process is not called a fault", async () => {
  const { status, findings, out, stdout } = await huntUntil(
    (text) => text.includes("not confirmed"),
    ["--target", MOODY, "--precision", "d", "--sizes", "3", "--jobs", "1"],
    inMood("tired"),
  );
  expect([status, findings]).toMatchObject([
    130,
    [{ confirmed: false, doubt: "it did not happen again in a fresh process" }],
  ]);
  expect([stdout.includes("NO FAULT CONFIRMED"), readdirSync(out)]).toEqual([true, ["hunt.json"]]);
});

test.each([
  [["hunt", "--routines", "dmrg-chain", "--precision", "z"], "no selected routine has one of the selected precisions"],
  [["hunt", "--routines", "dstemr", "--target", MOODY], "lacks dstemr"],
  [["hunt", "--sizes", "501"], "from 1 to 500"],
  [["shrink", "dsteqr:V:d9:n5:0.0.0.1"], "passes on builtin, so there is nothing to shrink"],
])("%j is refused", async (words, message) => {
  const { status, stderr, out } = await search(words);
  expect([status, stderr, existsSync(join(out, "hunt.json"))]).toEqual([2, expect.stringContaining(message), false]);
});

withTools("the reproducer for a program judges its reply, and a reproducer that shows nothing is said to", async () => {
  const folder = scratch();
  // This Jacobi stops early while the file `broken` is there, and `only-ours` limits that to eigencheck's own process.
  const source = readFileSync(join(ROOT, "examples/ports/adapter.c"), "utf8").replace(
    "if (!rotations)",
    'if (!rotations || (fopen("broken", "r") && (!fopen("only-ours", "r") || getenv("GFORTRAN_UNBUFFERED_PRECONNECTED"))))',
  );
  writeFileSync(join(folder, "jacobi.c"), source);
  execFileSync("gcc", ["jacobi.c", "-o", "jacobi", "-lm"], { cwd: folder });
  const shrink = () => search(["shrink", "eigh:V:d13:n4:0.0.0.1", "--target", "exec:./jacobi"], { cwd: folder });

  writeFileSync(join(folder, "broken"), "");
  const [finding] = (await shrink()).findings;
  expect(finding).toMatchObject({ confirmed: true, reproducer: { shows: true } });
  expect(reproduce(finding.folder)).toEqual({ status: 1, output: expect.stringContaining("FAILED") });

  const report = readFileSync(join(finding.folder, "report.md"), "utf8");
  expect(report).toMatch(
    /## Expected\n\n- The check \S+ should pass. It asks: .*\?\n- Its ratio is below 50: `[^\\`]+`\n/,
  );
  const replay = /```sh\n([^`]*npx eigencheck replay[^`]*)```/
    .exec(report)[1]
    .replace("npx eigencheck", `node ${MAIN}`);
  expect((await launch("bash", ["-ec", replay], { cwd: finding.folder }).ended).status).toBe(1);

  writeFileSync(join(folder, "only-ours"), "");
  expect(reproduce(finding.folder).status).toBe(0);
  const { findings, stdout } = await shrink();
  expect(findings).toMatchObject([{ confirmed: true, reproducer: { shows: false } }]);
  for (const text of [stdout, readFileSync(join(findings[0].folder, "report.md"), "utf8")])
    expect(text).toContain("it does not show the fault");
});
