import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { readKnownFile } from "../../../harness/api/known.ts";
import { eigencheck, scratch, summaryIn } from "../../support/cli.js";
import { moodyRun } from "../../support/moody.js";
import { caseWith, recordOf } from "../../support/records.js";

const runs = {};
beforeAll(async () => {
  for (const mood of ["", "off:60", "off:400", 'throws:=cmd|"a", b']) runs[mood.slice(0, 7)] = await moodyRun(mood);
});

const judged = (mood, file) => eigencheck(["report", runs[mood].out, "--known", file]);

test("the file made from a run accepts that run, up to its ceilings, and goes stale when the fault is gone", async () => {
  const file = join(scratch(), "known.csv");
  expect((await eigencheck(["known", runs["off:60"].out, "--out", file])).status).toBe(0);
  expect(readFileSync(file, "utf8")).toMatch(
    /^,eigh,2,,residual,1[89]0,"Not yet explained. Seen on .* at n = 4, up to/m,
  );
  expect((await judged("off:60", file)).status).toBe(0);
  const { failed, blocking, known } = summaryIn(runs["off:60"].out);
  expect([failed > 0, blocking, known]).toEqual([true, 0, { accepted: failed, stale: 0 }]);

  const above = await judged("off:400", file);
  expect([above.status, above.stdout]).toEqual([
    1,
    expect.stringMatching(/above the ceiling of \d+ at .*known.csv:\d/),
  ]);
  expect((await judged("throws:", file)).status).toBe(1);
  const stale = await judged("", file);
  expect([stale.status, stale.stdout]).toEqual([
    0,
    expect.stringMatching(/known.csv:\d \(eigh, 2, residual\): it no longer happens/),
  ]);
});

test("a file that exists keeps its lines, columns and delimiter, and gains what it lacks", async () => {
  const file = join(scratch(), "known.csv");
  const own = "# ours\r\nReason;Ceiling;Check;Matrix;Routine;Ticket\r\nmöglich;gross;*;;dstemr;17\r\n";
  writeFileSync(file, own);
  await eigencheck(["known", runs["throws:"].out, "--out", file]);
  const text = readFileSync(file, "utf8");
  expect(text.startsWith(`\uFEFF${own}`)).toBe(true);
  expect(text).toMatch(/;error;"threw =cmd\|""a"", b";2;eigh;\r\n# suites: generalized auxiliary krylov\r\n$/);
  const { status, stdout, stderr } = await judged("throws:", file);
  expect([status, stdout]).toEqual([0, expect.stringContaining("no case that it names ran")]);
  expect(stderr).toContain('the column "ticket" is not used');
  await eigencheck(["known", runs["throws:"].out, "--out", file]);
  expect(readFileSync(file, "utf8")).toBe(text);
});

function entriesIn(content) {
  const file = join(scratch(), "k.csv");
  writeFileSync(file, content);
  return readKnownFile(file).entries.map(({ place, ...entry }) => entry);
}

const HEAD = "routine,matrix,check,ceiling,reason\n";
const PLAIN = `${HEAD}dstemr,9,*,1500.5,-ish clusters\n`;

test.each([
  ["UTF-16 with tabs", Buffer.from(`\uFEFF${PLAIN.replaceAll(",", "\t")}`, "utf16le")],
  [
    "semicolons and a decimal comma",
    `sep=;\r\n${PLAIN.replaceAll(",", ";").replace(".", ",").replaceAll("\n", "\r\n")};;;;\r\n`,
  ],
  ["a comment that a spreadsheet has quoted", `${PLAIN}"# MRRR, mostly",,,,\n`],
  ["a title, blanks and a guarded formula", `Our list\n\n${HEAD} DSTEMR , 9.0 , * , 1.5005E+03 , "'-ish\nclusters"`],
])("%s reads like the plain file", (_, content) => {
  expect(entriesIn(content)).toEqual([
    { target: "", routine: "dstemr", matrix: "9", case: "", check: "*", ceiling: 1500.5, reason: "-ish clusters" },
  ]);
});

test.each([
  ["", "it has no line of headings"],
  [Buffer.from(`${PLAIN}dstemr,9,*,9,Größe`, "latin1"), "k.csv:3: the line is not Unicode"],
  [PLAIN.replace("matrix", "matrx"), 'k.csv:1: there is no column "matrix"'],
  [`${HEAD}dstemr,9,*,,why`, 'k.csv:2: the ceiling "" is not a ratio'],
  [`${HEAD}dstemr,9,*,"1,500",why`, "could be read in two ways"],
  [`${HEAD.replaceAll(",", ";")}dstemr;9;*;7.500;why`, "could be read in two ways"],
  [`${HEAD}\ndstemr,9,*,100,`, "k.csv:3: the reason is empty"],
  [`${HEAD}dstemr,9,*,1,500,why`, "more cells than there are headings"],
  [`${HEAD}dstemr,9,*,100,"why`, "Quote Not Closed"],
])("bad file %# is refused with the cause", (content, message) => {
  expect(() => entriesIn(content)).toThrow(message);
});

test("a file that was not written for a suite of the preset lets its failures pass, says so, and takes it in when asked", async () => {
  const { release } = runs[""].header;
  const crash = caseWith("crash", 1, { suite: "calls" });
  const recordWith = (suites, ...cases) =>
    recordOf([caseWith(2), ...cases], { release, options: { ...runs[""].header.options, suites } }).folder;
  const preset = release.presets.default.suites;
  const [file, night] = [join(scratch(), "known.csv"), recordWith(preset, crash)];
  const status = async (folder, ...more) => (await eigencheck(["report", folder, "--known", file, ...more])).status;
  writeFileSync(file, PLAIN);

  const upgraded = await eigencheck(["report", night, "--known", file]);
  expect([upgraded.status, upgraded.stdout]).toEqual([0, expect.stringMatching(/DSTEMR crashes +\(newly tested\)/)]);
  expect(await status(recordWith(preset, { ...crash, suite: "sep" }))).toBe(1);
  expect(await status(recordWith(["calls"], crash))).toBe(1);
  expect(await status(night, "--baseline", recordWith(preset, caseWith(2, 1, { suite: "calls" })))).toBe(1);

  const [, line] = /add the line "(.*)" to/.exec(upgraded.stdout);
  // As a spreadsheet saves it.
  writeFileSync(file, `${PLAIN}${line},,,,\r\n`);
  expect(await status(night)).toBe(1);

  writeFileSync(file, PLAIN);
  await eigencheck(["known", recordWith(preset), "--out", file]);
  expect([readFileSync(file, "utf8"), await status(night)]).toEqual([`${PLAIN}${line}\n`, 1]);
});
