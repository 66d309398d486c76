import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Distribution } from "../../reports/comparison/ranking.ts";
import { describeLife } from "../../reports/history/describe-history.ts";
import { History } from "../../reports/history/history.ts";
import { eigencheck, scratch, summaryIn } from "../support/cli.js";
import { caseWith, recordOf } from "../support/records.js";

const runOf = (results, name, seconds = 1) =>
  recordOf(
    results.map((result, k) => caseWith(result, k, { seconds })),
    { folder: join(scratch(), name) },
  ).folder;

async function compare(...folders) {
  const out = scratch();
  const ended = await eigencheck(["compare", ...folders, "--out", out]);
  return { ...ended, out };
}

test("compare takes its figures from the cases that all answered, and lists real disagreements only", async () => {
  const { status, stdout, out } = await compare(
    runOf([1, 4, 0, 48, 2, 7], "old"),
    runOf([2, 8, 0, 96, "INFO=22"], "new", 3),
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining("disagree on 1 of the 5 cases")]);
  expect(summaryIn(out).platforms).toMatchObject([
    {
      platform: "old",
      checks: 6,
      failed: 0,
      typicalRatio: expect.closeTo(Math.cbrt(192), 4),
      seconds: 4,
      mostAccurateIn: 1,
    },
    {
      platform: "new",
      checks: 5,
      failed: 2,
      typicalRatio: expect.closeTo(2 * Math.cbrt(192), 4),
      seconds: 12,
      mostAccurateIn: 0,
    },
  ]);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("dstemr: INFO&#x3D;22");
});

test("a stray write that only one platform makes is a disagreement, though both answers are right", async () => {
  const results = [{ check: "stray-write", outcome: "error", ratio: 2 ** 52 }, ...caseWith(2).results];
  const [stray, again] = ["stray", "again"].map(
    (name) =>
      recordOf([caseWith("wrote past the end of WORK", 0, { results })], {
        folder: join(scratch(), name),
      }).folder,
  );
  expect(await compare(runOf([2], "sound"), stray)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("disagree on 1 of"),
  });
  expect((await compare(stray, again)).status).toBe(0);
});

test("runs that fail alike agree", async () => {
  expect((await compare(runOf([1, 300], "a"), runOf([1, 400], "b"))).status).toBe(0);
});

test("what cannot be compared is refused", async () => {
  const one = runOf([1], "a");
  const { options } = recordOf([caseWith(1)]).header;
  const reseeded = recordOf([caseWith(1)], { options: { ...options, seed: [1, 1, 1, 1] } }).folder;
  for (const [folders, message] of [
    [[one], "has one target"],
    [[one, reseeded], "its seed is 1,1,1,1"],
    [[one, recordOf([caseWith(1, 7)]).folder], "no case in common"],
    [[one, recordOf([caseWith(1)], { ended: false }).folder], "is incomplete"],
  ]) {
    expect(await compare(...folders)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect((await eigencheck(["compare", one, runOf([1], "b"), "--out", one])).stderr).toContain("holds a run");
});

test("quantiles are within 6% of the sorted ratios'", () => {
  const ratios = fc.sample(fc.integer({ min: -100, max: 300 }), 1000).map((k) => 10 ** (k / 100));
  const distribution = new Distribution();
  for (const ratio of ratios) distribution.add(ratio);
  ratios.sort((a, b) => a - b);
  for (const share of [0.05, 0.25, 0.5, 0.95])
    expect(Math.abs(Math.log(distribution.quantile(share) / ratios[1000 * share - 1]))).toBeLessThan(0.06);
});

test("history tells when each failure came, whatever the folders are called", async () => {
  const root = scratch();
  const nights = [[90, 1, 1, 1], [90, 1, "INFO=3", 1], [90, 700, 1, 1], [90, 800, 1, 1, 6e6], [90]].map((results, k) =>
    recordOf(
      results.map((result, number) => caseWith(result, number)),
      { folder: join(root, "edcba"[k]), started: `2026-03-0${k + 1}T02:00:00Z`, ended: k < 4 },
    ),
  );
  const history = new History(nights.toReversed());
  expect(history.episodes.map((episode) => describeLife(episode, history).replace(/^.*?\. /, ""))).toEqual([
    "First on b (2026-03-04); not judged before. Still there.",
    "First on c (2026-03-03); absent on d (2026-03-02). Still there.",
    "First on d (2026-03-02); absent on e (2026-03-01). Last seen on d (2026-03-02).",
    "First on e (2026-03-01), the first night. Still there.",
  ]);
  const { status, stdout } = await eigencheck(["history", root]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/a \(2026-03-05\).*incomplete\nb \(2026-03-04\).* 5 +3 +1 +6e6 /),
  ]);
  expect(readFileSync(join(root, "history.html"), "utf8")).toContain("Worst ratio by night");
  expect((await eigencheck(["history", scratch()])).stderr).toContain("holds no runs");
});

test("a failure is gone only once its case has given an answer without it", () => {
  const nights = [
    [1, 1, 1, 1],
    [1, 1, 1, "INFO=1"],
    [90, 90, 90, 90],
    [1, "INFO=1"],
    ["INFO=1", "INFO=1"],
  ].map((results, k) =>
    recordOf(
      results.map((result, number) => caseWith(result, number, { order: number })),
      { folder: join(scratch(), `${k}`), started: `2026-03-0${k + 1}T02:00:00Z` },
    ),
  );
  const history = new History(nights);
  const ofRatios = history.episodes.filter(({ example }) => !example.entry.failure);
  expect(
    ofRatios.map((episode) => [[...episode.orders].sort().join(), episode.absent, history.fateOf(episode)]).sort(),
  ).toEqual([
    ["0", 1, "gone"],
    ["1,2", 1, "unseen"],
    ["3", 0, "unseen"],
  ]);
});

const platform = (name, description, cases) => {
  const [target] = recordOf(cases).header.targets;
  return recordOf(cases, { folder: join(scratch(), name), targets: [{ ...target, description }] }).folder;
};

test("compare has a row for each fault, and tells a platform that passes from one that did not run", async () => {
  const inStein = { id: "dstein:V:d9:n5:9", routine: "dstein", family: "stein" };
  const { stdout, out } = await compare(
    platform("a", "one", [caseWith("INFO=1", 0), caseWith("INFO=2", 1), caseWith(1e9, 2, inStein)]),
    platform("b", "two", [caseWith(1, 0), caseWith("INFO=1", 1), caseWith(1, 2, inStein)]),
    platform("c", "three", [caseWith(1, 0), caseWith(1, 1)]),
  );
  expect(summaryIn(out).faults).toMatchObject([
    { harm: "wrong-answer", cases: [1, 0, null] },
    { title: "DSTEMR gives up with INFO > 0", cases: [2, 1, 0] },
  ]);
  expect(stdout).toMatch(/^wrong answer: DSTEIN .* 1 +– +not run$/m);
});

test("the built-in solvers, which compute s in binary64, are ranked in d alone", async () => {
  const inSingle = { id: "sstemr:V-all:s9:n5:9", routine: "sstemr", precision: "s" };
  const cases = (inD, inS) => [caseWith(inD), caseWith(inS, 1, inSingle)];
  const { out } = await compare(
    platform("builtin", "eigencheck's own solvers", cases(4, 0.2)),
    platform("a", "one", cases(2, 8)),
    platform("b", "two", cases(8, 2)),
  );
  expect(summaryIn(out).platforms).toMatchObject([
    { typicalRatio: expect.closeTo(4, 4), mostAccurateIn: 0, routines: 1 },
    { typicalRatio: expect.closeTo(2, 4), mostAccurateIn: 1, routines: 2 },
    { typicalRatio: expect.closeTo(8, 4), mostAccurateIn: 1, routines: 2 },
  ]);
});
