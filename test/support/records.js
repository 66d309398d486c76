// Records written by hand, for reports whose right content is then known.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openRecord } from "../../reports/record/reader.ts";
import { tallyRecord } from "../../reports/tally/tally-record.ts";
import { writeReports } from "../../reports/write-reports.ts";
import { ROOT, scratch } from "./cli.js";

const HEADER = JSON.parse(readFileSync(join(ROOT, "fixtures/format-1/record.jsonl"), "utf8").split("\n")[0]);

/** `result` is a ratio, or the cause of an error. */
export function caseWith(result, number = 0, more = {}) {
  const failure =
    typeof result === "string"
      ? { outcome: /^(crash|timeout)/.exec(result)?.[0] ?? "error", cause: result }
      : undefined;
  const outcome = failure?.outcome ?? (result < 50 ? "pass" : result < 5000 ? "marginal" : "gross");
  return {
    kind: "case",
    target: "t",
    id: `dstemr:V-all:d9:n5:${number}`,
    routine: "dstemr",
    suite: "sep",
    family: "stemr",
    precision: "d",
    matrix: 9,
    order: 5,
    hash: "h",
    results: [{ check: "subset-orthogonality", test: 36, outcome, ratio: failure ? 2 ** 52 : result }],
    failure,
    ...more,
  };
}

export function recordOf(cases, { folder = scratch(), ended = true, ...header } = {}) {
  const targets = [...new Set(cases.map(({ target }) => target))].map((label) => ({ ...HEADER.targets[0], label }));
  const lines = [
    { ...HEADER, targets, cases: cases.length, ...header },
    ...cases,
    ...(ended ? [{ kind: "end", seconds: 1 }] : []),
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "record.jsonl"), lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
  return openRecord(folder);
}

/** As `eigencheck report`. */
export const report = (folder, policy) => writeReports(tallyRecord(openRecord(folder), policy), folder);
