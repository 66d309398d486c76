import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { testTitle } from "../../reports/counting/describe-results.ts";
import { entriesOf, openRecord } from "../../reports/record/reader.ts";
import { formatRatio } from "../../reports/text/numbers.ts";
import { shellWord } from "../../reports/text/plain-text.ts";
import { eigencheck, ROOT, run, scratch, summaryIn } from "../support/cli.js";
import { report } from "../support/records.js";
import { testWith } from "../support/system.js";

const LABEL = `<a b="&'\u0001">]]>`;
let original;
let lines;
beforeAll(async () => {
  original = await run("--suite sep --sizes 3,5 --types 8,9 --precision d --thresh 0.5 --target", [`${LABEL}=builtin`]);
  lines = original.lines.map((line) => JSON.stringify(line));
});

function folderWith(text) {
  const folder = scratch();
  writeFileSync(join(folder, "record.jsonl"), text);
  return folder;
}

test("the reports come from the record alone, whatever the order and the endings of its lines", async () => {
  const folder = folderWith(`\uFEFF${[lines[0], ...lines.slice(1).reverse()].join("\r\n")}`);
  expect((await eigencheck(["report", folder])).status).toBe(1);
  for (const name of ["summary.json", "summary.md", "junit.xml", "report.html"]) {
    expect(readFileSync(join(folder, name), "utf8")).toBe(readFileSync(join(original.out, name), "utf8"));
  }
});

test("a record cut anywhere after its header is incomplete", () => {
  const text = lines.join("\n");
  const cut = fc.integer({ min: lines[0].length, max: text.length - 1 });
  fc.assert(
    fc.property(cut, (length) => report(folderWith(text.slice(0, length))).verdict === "incomplete"),
    { numRuns: 10 },
  );
});

test("so is one that has lost a line", () => {
  expect(report(folderWith(lines.toSpliced(3, 1).join("\n"))).verdict).toBe("incomplete");
});

test("the stored record of format 1 opens whole, and so does the known-failure file made from it", async () => {
  const stored = (name) => join(ROOT, "fixtures/format-1", name);
  const text = readFileSync(stored("record.jsonl"), "utf8");
  const folder = folderWith(text);
  const record = openRecord(folder);
  // Validation drops what it does not know, so this shows that no field is lost.
  expect([record.header, ...Array.from(entriesOf(record), ({ entry }) => entry)]).toEqual(
    text.trim().split("\n").map(JSON.parse),
  );
  expect((await eigencheck(["report", folder])).status).toBe(1);
  expect(summaryIn(folder)).toMatchObject(JSON.parse(readFileSync(stored("summary.json"), "utf8")));
  expect((await eigencheck(["report", folder, "--known", stored("known.csv")])).status).toBe(0);
});

test("a stored baseline still matches a run: its ids, matrices and checks have not changed", async () => {
  const baseline = join(ROOT, "fixtures/format-1");
  const { suites, routines, types, families, sizes } = openRecord(baseline).header.options;
  const flags = `--suite ${suites} --routines ${routines} --types ${types},${families} --sizes ${sizes} --precision d`;
  const { status, summary } = await run(flags, ["--baseline", baseline]);
  const stored = summaryIn(baseline).routines.filter(({ target }) => target === "reference");
  expect([status, summary.baseline]).toMatchObject([0, { new: 0, mismatched: 0, vanished: 0 }]);
  expect(summary.baseline.noLongerRun).toBe(stored.reduce((sum, { checks }) => sum + checks, 0));
});

test.each([
  [() => [], "the record is empty"],
  [() => lines.with(0, "{oops"), "record.jsonl:1: not a line of JSON"],
  [
    () => lines.with(0, '{"kind":"run","format":99,"eigencheck":"7.0.0"}'),
    "has format 99 and this eigencheck reads 1. Upgrade it to 7.0.0",
  ],
])("record %# without a header that can be read is refused with the cause", (damaged, message) => {
  expect(() => report(folderWith(damaged().join("\n")))).toThrow(message);
});

testWith("xmllint")("junit.xml is well formed, keeps a label as text, and has each failing test", () => {
  const xpath = (query) =>
    execFileSync("xmllint", ["--xpath", query, join(original.out, "junit.xml")], { encoding: "utf8" }).trim();
  const failed = original.cases.flatMap(({ routine, family, id, results }) =>
    results
      .filter(({ outcome, advisory }) => outcome !== "pass" && !advisory)
      .map((result) => `${routine} ${testTitle(original.header.tests, { family, id }, result)}`),
  );
  expect(xpath("string(//testsuite/@name)")).toBe(LABEL.replace("\u0001", "\\u0001"));
  expect(Number(xpath("count(//testcase/failure)"))).toBe(new Set(failed).size);
  expect(xpath("string(/testsuites/@failures)")).toBe(xpath("count(//failure)"));
  expect(xpath("string(//failure)")).toContain("npx eigencheck replay ");
});

testWith("bash")("any text survives a shell as one word", () => {
  const texts = ["a b", "$(echo no)", "`x`;&|*", "it's", "line\nbreak's \\n", "~", "", ...fc.sample(fc.string(), 200)];
  const echoed = execFileSync("bash", ["-c", `printf '%s\\0' ${texts.map(shellWord).join(" ")}`], { encoding: "utf8" });
  expect(echoed.split("\0").slice(0, -1)).toEqual(texts);
});

test("a ratio is cut to three digits, never rounded up to THRESH", () => {
  expect([49.999, 320.25, 0.29, 2 ** 52, 0].map((ratio) => formatRatio(ratio))).toEqual([
    "49.9",
    "320",
    "0.29",
    "4.5e15",
    "0",
  ]);
});
