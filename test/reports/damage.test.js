import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { acceptFailures } from "../../harness/api/known.ts";
import { compare, history, merge, report as reportWith } from "../../harness/api/records.ts";
import { runRequest } from "../../harness/api/run.ts";
import { recordIn, scratch, summaryIn, timeless } from "../support/cli.js";
import { caseWith, recordOf, report } from "../support/records.js";

const textIn = (folder, name = "record.jsonl") => readFileSync(join(folder, name), "utf8");
const asText = (lines) => lines.map((line) => `${line}\n`).join("");
const cases = (count, first = 0) => Array.from({ length: count }, (_, k) => caseWith(1 + 1 / (k + 1), first + k));
const linesOf = (...record) =>
  textIn(recordOf(...record).folder)
    .split("\n")
    .slice(0, -1);

function folderWith(content, folder = scratch()) {
  writeFileSync(join(folder, typeof content === "string" ? "record.jsonl" : "record.jsonl.gz"), content);
  return folder;
}

const lines = linesOf(cases(5));
const sound = folderWith(asText(lines));

test.each([
  ["{oops", "not a line of JSON"],
  [lines[2].replace('"pass"', '"fine"'), "not a line of a run record: results.0.outcome"],
  [lines[2].replace('"target":"t"', '"target":"u"'), 'the run has no target "u"'],
  [lines[1], "it repeats the case dstemr:V-all:d9:n5:0"],
])("damaged line %# is named in every report, and the rest is reported as incomplete", (line, problem) => {
  const folder = folderWith(asText(lines.with(2, line)));
  expect(report(folder).text).toContain(`record.jsonl:3: ${problem}`);
  const damaged = { lines: 1, first: [{ line: 3 }] };
  expect(summaryIn(folder)).toMatchObject({ verdict: "incomplete", complete: false, checks: 4, damaged });
  for (const name of ["summary.md", "junit.xml", "report.html"])
    expect(textIn(folder, name)).toMatch(/record.jsonl\\?:3/);
});

test("every command that wants a whole run names the damaged line", async () => {
  const [nights, config] = [scratch(), false];
  const folder = folderWith(asText(lines.with(2, lines[1])), recordOf([], { folder: join(nights, "a") }).folder);
  const message = /is incomplete, with 4 of 5 cases done.*record.jsonl:3: it repeats the case.*--resume/;
  await expect(reportWith(sound, { config, baseline: folder })).rejects.toThrow(message);
  await expect(async () => compare([sound, folder], scratch())).rejects.toThrow(message);
  expect(() => acceptFailures(folder, join(scratch(), "known.csv"))).toThrow(message);
  const shard = linesOf(cases(5), { shard: { index: 1, count: 1, casesOfAll: 5 } }).with(2, lines[1]);
  await expect(merge([folderWith(asText(shard))], { config, out: scratch() })).rejects.toThrow(message);
  expect(history(nights)).toMatch(/incomplete.*record.jsonl:3: it repeats the case/s);
  expect((await reportWith(folder, { config, baseline: sound })).verdict).toBe("incomplete");
});

describe("a gzipped record", () => {
  const text = asText(linesOf(cases(2000)));
  const packed = gzipSync(text, { level: 1 });

  test("gives the reports of the plain one, also in several members", () => {
    const plain = folderWith(text);
    report(plain);
    for (const bytes of [packed, Buffer.concat([gzipSync(text.slice(0, 99_999)), gzipSync(text.slice(99_999))])]) {
      const folder = folderWith(bytes);
      expect([report(folder).verdict, summaryIn(folder)]).toEqual(["passed", summaryIn(plain)]);
    }
  });

  test("is read by the other commands", async () => {
    const [nights, config] = [scratch(), false];
    const folder = folderWith(gzipSync(asText(lines)));
    expect((await reportWith(sound, { config, baseline: folder })).verdict).toBe("passed");
    expect((await compare([sound, folder], scratch())).shared).toBe(5);
    expect(acceptFailures(folder, join(scratch(), "known.csv"))).toBe(0);
    const shard = linesOf(cases(5), { shard: { index: 1, count: 1, casesOfAll: 5 } });
    const merged = await merge([folderWith(gzipSync(asText(shard)))], { config, out: join(nights, "a") });
    expect(merged.verdict).toBe("passed");
    cpSync(folder, join(nights, "b"), { recursive: true });
    expect(history(nights)).toContain("2 runs");
  });

  test.each([
    [packed.subarray(0, -2000), "is cut short"],
    [packed.subarray(0, -3), "is cut short"],
    [Buffer.from(gzipSync(text, { level: 0 }).toString("latin1").replace(":1.25}", ":1.35}"), "latin1"), "is corrupt"],
  ])("is incomplete with damage %#", (bytes, problem) => {
    const { verdict, text } = report(folderWith(bytes));
    expect([verdict, text]).toEqual(["incomplete", expect.stringMatching(`jsonl.gz:\\d+: the gzip file ${problem}`)]);
  });

  test("yields to a plain one beside it", () => {
    expect(report(folderWith(asText(lines.slice(0, 3)), folderWith(packed))).verdict).toBe("incomplete");
  });
});

describe("--resume", () => {
  const REQUEST = { routines: ["dsterf"], precision: ["d"], types: [8, 9], sizes: [2, 3, 4], jobs: 1 };
  let whole;
  beforeAll(async () => {
    const out = scratch();
    await runRequest({ ...REQUEST, out });
    whole = { text: textIn(out), ...recordIn(out) };
  });

  const withDamage = (text) => {
    const all = text.split("\n");
    return all.with(1, "{oops").with(2, all[3]).with(4, all[4].replace(":n", ":m")).join("\n");
  };
  const altered = (text) =>
    Buffer.from(gzipSync(text, { level: 0 }).toString("latin1").replace('"order":3', '"order":7'), "latin1");

  test.each([
    ["damaged lines", withDamage],
    ["a cut gzip", (text) => gzipSync(text).subarray(0, -60)],
    ["a gzip with a wrong checksum", altered],
  ])("runs again what was lost to %s", async (_, damage) => {
    const out = folderWith(damage(whole.text));
    expect(await runRequest({ ...REQUEST, out, resume: true })).toMatchObject({ passed: true, complete: true });
    const { lines } = recordIn(out);
    expect([lines.length, timeless(lines)]).toEqual([whole.lines.length, timeless(whole.lines)]);
    expect(readdirSync(out).filter((name) => name.startsWith("record"))).toEqual(["record.jsonl"]);
  });
});
