import { beforeAll, describe, expect, test } from "vitest";
import { eigencheck, failing, run } from "../../support/cli.js";

const byId = (cases) => Object.fromEntries(cases.map(({ seconds, ...entry }) => [entry.id, entry]));

describe("a run of the built-in target", () => {
  const SIZES = "--suite sep --sizes 0-3,5,20";
  let full;
  beforeAll(async () => {
    full = await run(`${SIZES} --jobs 2`);
  });

  test("passes on every type in every precision, and says where the report is", () => {
    expect(failing(full.cases)).toEqual([]);
    expect(full.status).toBe(0);
    expect(new Set(full.cases.map(({ precision, matrix }) => precision + matrix)).size).toBe(84);
    expect(full.stdout).toMatch(/^PASSED: /m);
    expect(full.stdout).toContain(`Report: ${full.out}/report.html`);
  });

  test("has a summary that adds up to its record", () => {
    const results = full.cases.flatMap((entry) => entry.results);
    const skipped = full.lines.reduce((sum, line) => sum + (line.kind === "skip" ? line.checks : 0), 0);
    expect(full.summary).toMatchObject({ format: 1, checks: results.length, failed: 0, skipped, complete: true });
    const ratios = full.cases
      .filter(({ routine }) => routine === "zsteqr")
      .flatMap((entry) => entry.results.map((r) => r.ratio));
    const row = {
      target: "builtin",
      routine: "zsteqr",
      checks: ratios.length,
      failed: 0,
      worstRatio: Math.max(...ratios),
    };
    expect(full.summary.routines).toContainEqual(row);
  });

  test("records its options and platform", () => {
    expect(full.header).toMatchObject({
      format: 1,
      options: { sizes: [0, 1, 2, 3, 5, 20], seed: [0, 0, 0, 1], thresh: 50, jobs: 2 },
      platform: { arch: process.arch, node: process.versions.node },
    });
  });

  test("shows progress as plain lines on standard error", () => {
    expect(full.stderr).toMatch(/^(\d+\/\d+ cases, 0 failed\n)+$/);
  });

  test("gives the same results with one worker", async () => {
    const single = await run(`${SIZES} --jobs 1`);
    expect(byId(single.cases)).toEqual(byId(full.cases));
    expect(single.summary).toEqual(full.summary);
  });

  test("gives a case the same ratios in a narrower selection and alone", async () => {
    const { cases } = await run("--sizes 20 --types 17,9 --precision z --routines dstebz,zung*");
    expect(new Set(cases.map(({ routine }) => routine))).toEqual(new Set(["dstebz", "zungtr"]));
    expect(byId(full.cases)).toMatchObject(byId(cases));
    const { stdout, status } = await eigencheck(["replay", cases.at(-1).id, "--json"]);
    expect([status, byId([JSON.parse(stdout)])]).toEqual([0, byId(cases.slice(-1))]);
  });

  test("makes other matrices from another seed", async () => {
    const { cases } = await run("--sizes 20 --types 9 --precision d --routines dsterf --seed 0,0,0,3");
    expect(cases.map(({ id }) => id in byId(full.cases))).toEqual([false]);
  });
});

test("a low THRESH fails the run, and the printed command replays the failure", async () => {
  const { status, stdout, summary } = await run(
    "--sizes 20 --types 8 --precision d --routines dsteqr --thresh 0.25 --verbose",
  );
  expect([status, summary.failed > 0]).toEqual([1, true]);
  const [, ratio, words] = /ratio ([\d.]+).*\n\s+npx eigencheck (replay .*)/.exec(stdout);
  const replayed = await eigencheck(words.split(" "));
  expect(replayed.status).toBe(1);
  expect(replayed.stdout).toContain(` ${ratio} `);
});
