import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { marked } from "marked";
import { expect, test } from "vitest";
import { writeCsv } from "../../reports/csv.ts";
import { codeBlock, markdownTable, markdownText } from "../../reports/text/markdown-text.ts";
import { eigencheck } from "../support/cli.js";
import { caseWith, recordOf, report } from "../support/records.js";

const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'" };
const unescaped = (html) => html.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);

test("any text survives Markdown in a paragraph, a table and a code block", () => {
  const nasty = [
    "<img src=x>",
    "[a](b)",
    "a|b\\|c",
    "# h",
    "1. x",
    "- x",
    "www.a.org http://a.org a@b.org",
    "```",
    "&amp;",
    "~~x~~",
  ];
  for (const text of [...nasty, ...fc.sample(fc.string(), 300)].map((each) => each.trim()).filter(Boolean)) {
    const inside = (markdown, pattern) => unescaped(pattern.exec(marked.parse(markdown))?.[1] ?? "");
    expect(inside(markdownText(text), /^<p>([^<]*)<\/p>\n$/)).toBe(text);
    expect(inside(markdownTable({ headings: ["a", "b"], rows: [[text, "1"]] }), /<td>([^<]*)<\/td>/)).toBe(text);
    expect(inside(codeBlock([text]), /^<pre><code>([^<]*)\n<\/code><\/pre>\n$/)).toBe(text);
  }
});

test("summary.md gives the new fault with its command, and a line to the old", () => {
  const { folder } = recordOf([caseWith(300, 0), caseWith("<b>INFO</b>", 1)]);
  report(folder, { baseline: recordOf([caseWith(300, 0), caseWith(2, 1)]) });
  const html = marked.parse(readFileSync(join(folder, "summary.md"), "utf8"));
  expect(html).toMatch(
    /FAILED.*<h3>1 fault<.*&lt;b&gt;INFO.* \(1 case in d\).*replay dstemr:V-all:d9:n5:1.*1 fault that does not fail the run.*as in the baseline/s,
  );
});

test("the CSV has every ratio exactly, and no formula", () => {
  const target = '=HYPERLINK("x"),\n;y';
  const ratios = Array.from({ length: 4500 }, (_, k) => k / 7);
  const record = recordOf([...ratios, "@boom"].map((result, k) => caseWith(result, k, { target })));
  const path = join(record.folder, "ratios.csv");
  writeCsv(record, path);
  const rows = parse(readFileSync(path), { columns: true });
  expect(rows.slice(0, -1).map(({ ratio }) => Number(ratio))).toEqual(ratios);
  expect(rows.at(-1)).toMatchObject({ target: `'${target}`, outcome: "error", ratio: "", cause: "'@boom" });
});

test("the page stays small however many causes, files and orders there are", () => {
  const files = Array.from({ length: 1500 }, (_, k) => `folder/matrix-${k}.mtx`);
  const points = Array.from({ length: 48 }, (_, k) => [k + 1, 1 / (k + 3)]);
  const rows = Array.from({ length: 24 }, (_, k) => "1234567891234567891234567891234567".slice(k % 9, 24 + (k % 9)));
  const evidence = { spectrum: points, gaps: points, overlaps: { vectors: 99, rows } };
  const cases = files.flatMap((matrix, k) => [
    caseWith(`cause ${k}`, k, { matrix, evidence, routine: `r${k % 150}` }),
    caseWith(60 + k, -k - 1, { matrix, evidence, order: k + 1, routine: `r${k % 150}` }),
  ]);
  const { options } = recordOf([caseWith(1)]).header;
  const { folder } = recordOf(cases, { options: { ...options, files } });
  report(folder);
  expect(statSync(join(folder, "report.html")).size).toBeLessThan(6e6);
});

test("the CSV replaces an earlier export and no other file", async () => {
  const { folder } = recordOf([caseWith(1)]);
  const [path, own] = [join(folder, "out.csv"), "target,routine,matrix,check,ceiling,reason\n"];
  const exported = () => eigencheck(["report", folder, "--csv", path]);
  expect([(await exported()).status, (await exported()).status]).toEqual([0, 0]);
  writeFileSync(path, own);
  expect(await exported()).toMatchObject({ status: 2, stderr: expect.stringContaining("not an earlier export") });
  expect(readFileSync(path, "utf8")).toBe(own);
});
