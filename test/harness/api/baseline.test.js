import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { eigencheck, run, scratch, summaryIn } from "../../support/cli.js";
import { wrapping } from "../../support/faulty.js";
import { moodyCommand, moodyRun } from "../../support/moody.js";
import { paths, REFERENCE, testWith } from "../../support/system.js";

const junitOf = ({ out }) => readFileSync(join(out, "junit.xml"), "utf8");

testWith(
  "lapack",
  "blas",
  "cc",
)("the reference passes against its own baseline, and a planted fault alone is new", async () => {
  const flags = "--routines dsyevr,dstemr,dsbevx_2stage --precision d --types 9,zero-diagonal --sizes 2,40 --target";
  const baseline = await run(flags, [REFERENCE]);
  expect([baseline.status, baseline.summary.failed > 5]).toEqual([1, true]);

  const again = await run(flags, [REFERENCE, "--baseline", baseline.out]);
  expect(again.status).toBe(0);
  expect(again.summary).toMatchObject({ failed: baseline.summary.failed, blocking: 0, baseline: { new: 0, drift: 0 } });
  expect(again.summary.baseline.unchanged).toBe(baseline.summary.failed);
  expect(junitOf(again)).not.toMatch(/<failure|<error/);

  const spec = `lapack:${wrapping(paths.lapack)},blas=${paths.blas}`;
  const env = { ...process.env, PLANTED_FAULT: "empty range" };
  const planted = await run(flags, [spec, "--baseline", baseline.out], { env });
  expect(planted.status).toBe(1);
  expect(planted.summary.faults.filter(({ blocking }) => blocking > 0)).toMatchObject([
    { title: "DSYEVR returns the wrong number of eigenvalues", cases: 4, origin: "new" },
  ]);
  expect(planted.stdout).toMatch(/^1 new fault\n.*DSYEVR.*expected 0; the baseline's ratio was .*as in the baseline/ms);
  expect(planted.summary.baseline).toMatchObject({ new: 4, worse: 0, unchanged: baseline.summary.failed });
});

const runs = {};
beforeAll(async () => {
  for (const mood of ["", "off:48", "off:53", "off:400", "throws:oops"]) runs[mood] = await moodyRun(mood);
});

/** Judges a stored run against another. */
async function against(now, before, ...more) {
  const ended = await eigencheck(["report", runs[now].out, "--baseline", runs[before].out, ...more]);
  return { ...ended, summary: summaryIn(runs[now].out) };
}

test.each([
  ["off:53", "off:48", 0, "drift", /Drift: .*\n {2}eigh: residual.*\n {4}marginal, ratio 5[23].*; was 4[78]/],
  ["off:48", "off:53", 0, "drift", /pass, ratio 4[78].*; was 5[23]/],
  ["off:53", "", 1, "new", /New failures:\n {2}eigh: /],
  ["off:400", "off:53", 1, "worse", /Worse than in the baseline:/],
  ["off:53", "off:400", 0, "better", /Better than in the baseline/],
  ["", "throws:oops", 0, "fixed", /Fixed:\n {2}eigh: threw oops: 4 cases/],
  ["throws:oops", "off:400", 1, "worse", /eigh: threw oops/],
])("%j after %j has status %i, and is %s", async (now, before, status, change, text) => {
  const result = await against(now, before, "--verbose");
  expect([result.status, result.summary.baseline[change] > 0]).toEqual([status, true]);
  expect(result.stdout).toMatch(text);
});

test("--fail-on gross lets a new marginal ratio pass, but no error", async () => {
  expect((await against("off:400", "", "--fail-on", "gross")).status).toBe(0);
  expect((await against("throws:oops", "", "--fail-on", "gross")).status).toBe(1);
});

test.each([
  ["real only", "the port declares precision d only"],
  ["not empty", "does not declare that it takes an empty matrix"],
])("a port that is now %s has lost cases, which fails the run", async (mood, reason) => {
  const result = await moodyRun(mood, ["--baseline", runs[""].out]);
  expect([result.status, result.summary.failed]).toEqual([1, 0]);
  expect(result.stdout).toMatch(new RegExp(`Vanished: .*\\n  \\d+ checks of eigh: .*${reason}`));
  expect(junitOf(result)).toContain('type="vanished"');
});

test("a narrower selection is no loss, and a wider one has no excuse for its failures", async () => {
  const narrow = await moodyRun(
    "real only",
    ["--baseline", runs[""].out],
    "--routines eigh --types 2 --sizes 3 --precision d",
  );
  expect([narrow.status, narrow.summary.baseline.vanished]).toEqual([0, 0]);
  expect(narrow.summary.baseline.noLongerRun).toBe(runs[""].summary.checks - narrow.summary.checks);
  const wide = await eigencheck(["report", runs["off:53"].out, "--baseline", narrow.out]);
  expect([wide.status, wide.stdout.includes("not in the baseline")]).toEqual([1, true]);
});

test.each([
  [["--seed", "0,0,0,3"], "cannot be matched with this run: its seed is 0,0,0,1, not 0,0,0,3"],
  [["--thresh", "60"], "its THRESH is 50, not 60"],
  [["--target", "builtin"], 'it has no target "builtin"'],
])("a run with %j is refused before it starts", async (flags, message) => {
  const out = scratch();
  const { status, stderr } = await moodyCommand("", [...flags, "--baseline", runs[""].out], out);
  expect([status, stderr, existsSync(join(out, "record.jsonl"))]).toEqual([2, expect.stringContaining(message), false]);
});

test("a baseline that is unfinished, or in the way, is refused and kept", async () => {
  const [folder, text] = [scratch(), readFileSync(join(runs[""].out, "record.jsonl"), "utf8")];
  writeFileSync(join(folder, "record.jsonl"), text.slice(0, -200));
  expect((await moodyCommand("", ["--baseline", folder])).stderr).toMatch(/the baseline .* is incomplete/);
  expect((await moodyCommand("", ["--baseline", `${runs[""].out}/.`], runs[""].out)).stderr).toContain("is also where");
  expect(readFileSync(join(runs[""].out, "record.jsonl"), "utf8")).toBe(text);
});

test("a run with no case in common, or with another matrix under the same name, never passes", async () => {
  const disjoint = await eigencheck([
    "run",
    "--routines",
    "dsterf",
    "--sizes",
    "2",
    "--baseline",
    runs[""].out,
    "--out",
    scratch(),
  ]);
  expect([disjoint.status, disjoint.stdout]).toEqual([
    2,
    expect.stringMatching(/No case of this run matches.*NOT MATCHED/s),
  ]);

  const [file, out] = [join(scratch(), "a.csv"), scratch()];
  writeFileSync(file, "2,1\n1,2\n");
  const first = await run("--routines dsterf --matrix", [file]);
  writeFileSync(file, "2,1\n1,3\n");
  const second = await eigencheck([
    "run",
    "--routines",
    "dsterf",
    "--matrix",
    file,
    "--baseline",
    first.out,
    "--out",
    out,
  ]);
  expect([second.status, second.stdout]).toEqual([2, expect.stringContaining("the hashes of the matrix differ")]);
  expect(junitOf({ out })).toContain('type="unmatched"');
  const compared = await eigencheck(["compare", first.out, out, "--out", scratch()]);
  expect([compared.status, compared.stdout]).toEqual([2, expect.stringContaining("the hashes of the matrix differ")]);
});
