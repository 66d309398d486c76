// A port is held to its own promise: no more, and no less.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { judgeDecomposition } from "../../../harness/api/decomposition-ratios.ts";
import { offerIn } from "../../../harness/targets/exec/greeting.ts";
import { checkConventions } from "../../../harness/targets/port/offer.ts";
import { ROOT, run } from "../../support/cli.js";
import { search } from "../../support/findings.js";

const TARGET = ["--target", `js:${join(ROOT, "fixtures/lesser-port.js")}`];
const as = (LESSER, conventions = {}) => ({
  env: { ...process.env, LESSER, CONVENTIONS: JSON.stringify(conventions) },
});
const tried = (weakness, conventions, more = []) =>
  run("--suite drivers --types 2,8,10,13 --sizes 1-5,20 --jobs 1", [...TARGET, ...more], as(weakness, conventions));

test.each([
  ["inexact", { accuracy: 1e-7 }, /`accuracy: 1e-[67]`/, "a relative error of 1e-7"],
  ["general", { orthogonal: false }, /`orthogonal: false`/, "vectors that need not be orthogonal"],
  ["long", { normalized: false }, /`normalized: false`/, "vectors of any length"],
  ["three", { orders: [3] }, /`orders: \[3\]`/, "order 3"],
])("a port that is %s is told the convention, and passes with it", async (weakness, conventions, hint, promise) => {
  const bare = await tried(weakness);
  expect([bare.status, bare.stdout]).toEqual([
    1,
    expect.stringMatching(new RegExp(`Every failure would pass with ${hint.source}`)),
  ]);
  const { status, stdout, out } = await tried(weakness, conventions, ["--reference", "builtin", "--strict"]);
  expect(status, stdout).toBe(0);
  for (const text of [stdout, ...["report.html", "summary.md"].map((name) => readFileSync(join(out, name), "utf8"))])
    expect(text).toContain(`held only to what it promises: ${promise}.`);
});

test("one that does not sort is told so, and a closed form both its conventions", async () => {
  expect((await tried("three+inexact")).stdout).toMatch(/would pass with `orders: \[3\]` and `accuracy: 1e-[78]`/);
  expect((await tried("descending")).stdout).toContain('Every failure would pass with `order: "any"`');
});

test.each([
  ["inexact", { accuracy: 1e-10 }, /inaccurate|large residual|not orthonormal/],
  ["inexact", { accuracy: { s: 1e-3 } }, /accuracy: /],
  ["inexact+descending", { accuracy: 1e-7 }, /out of order/],
  ["general+long", { orthogonal: false }, /not of unit length|not orthonormal/],
  ["swapped", { orthogonal: false, accuracy: 0.001 }, /do not satisfy/],
])("a port that is %s fails with %j", async (weakness, conventions, words) => {
  expect(await tried(weakness, conventions)).toMatchObject({ status: 1, stdout: expect.stringMatching(words) });
});

test("no convention is offered for a wrong answer, or for two weaknesses", async () => {
  for (const weakness of ["swapped", "inexact+general"])
    expect((await tried(weakness)).stdout).not.toContain("would pass");
});

test("orders that the selection lacks are named", async () => {
  const options = as("none", { orders: [3, 4] });
  const { stdout, cases } = await run("--preset default --jobs 1", TARGET, options);
  expect(new Set(cases.map(({ order }) => order))).toEqual(new Set([3, 4]));
  expect(stdout).toContain("Run it with --sizes 4 too.");
  await expect(run("--sizes 7 --routines eigh", TARGET, options)).rejects.toThrow("the port takes only n = 3, 4");
});

test("a replay speaks of no workspace or padding that the port never got", async () => {
  const { cases } = await run("--routines dsyevr --types 8 --sizes 5 --thresh 1e-9 --jobs 1");
  expect(cases.filter(({ call }) => /IL=/.test(call)).length).toBeGreaterThan(3);
  expect(cases.filter(({ call }) => /padded|workspace|ABSTOL/.test(call))).toEqual([]);
});

test("a greeting declares the same, and what makes no sense is refused", () => {
  const greeted = (lines) =>
    offerIn(new Map([["eigencheck", "1"], ["routines", "eigh"], ...Object.entries(lines)])).conventions;
  expect(greeted({ accuracy: "s 1e-3 d 1e-8", orthogonal: "0", orders: "2 3" })).toMatchObject({
    accuracy: { s: 1e-3, d: 1e-8 },
    orthogonal: false,
    orders: [2, 3],
  });
  expect(greeted({ accuracy: "1e-8" }).accuracy).toBe(1e-8);
  for (const accuracy of ["", "tight", "s", "1e-3 1e-8", "q 1e-3", "0", "0.5"])
    expect(() => greeted({ accuracy })).toThrow(/accuracy/);
  for (const orders of [3, [], [0], [2.5], ["2"]])
    expect(() => checkConventions({ orders })).toThrow("orders must be a list");
});

test("the matcher takes those conventions too", () => {
  const identity = [
    [1, 0],
    [0, 1],
  ];
  const passes = (result, options) => judgeDecomposition(result, identity, options).pass;
  const [leaning, inexact] = [
    {
      values: [1, 1],
      vectors: [
        [1, 0],
        [0.6, 0.8],
      ],
    },
    { values: [1, 1 + 1e-9], vectors: identity },
  ];
  expect([passes(leaning, {}), passes(leaning, { orthogonal: false })]).toEqual([false, true]);
  expect([{}, { accuracy: 1e-12 }, { accuracy: 1e-9 }].map((options) => passes(inexact, options))).toEqual([
    false,
    false,
    true,
  ]);
});

test("a reproducer holds the port to the declared accuracy", async () => {
  const words = ["shrink", "eigh:V:d8:n3:1.2.3.5", ...TARGET];
  const { findings } = await search(words, as("inexact", { accuracy: 1e-11 }));
  expect(findings).toMatchObject([{ confirmed: true, reproducer: { shows: true } }]);
  expect(readFileSync(join(findings[0].folder, "reproduce.mjs"), "utf8")).toContain("ratio < 225180");
});

test("a reduction whose reflectors cancel is caught", async () => {
  const { summary } = await run("--suite orders --sizes 4,7 --jobs 1", TARGET, as("cancelling"));
  expect(summary.faults.map(({ conditions }) => conditions)).toEqual([expect.stringContaining("nearly-tridiagonal")]);
});
