/** From a record to its reports and an exit status, for `run`, `merge` and `report`. */
import { join } from "node:path";
import { pairTargets } from "../../../reports/policy/baseline.js";
import type { Policy } from "../../../reports/policy/policy.js";
import { RECORD_FILE, REPORT_FILES } from "../../../reports/record/files.js";
import { completionOf, openRecord } from "../../../reports/record/reader.js";
import type { RunHeader } from "../../../reports/record/schema.js";
import type { Verdict } from "../../../reports/tally/tally.js";
import { InputError } from "../../../src/core/errors.js";
import type { ReportFlags } from "../settings/flags.js";
import { STATUS } from "../status.js";
import { note } from "./matrix-files.js";
import { isSamePlace, requireApart } from "./outputs.js";

const UNUSABLE: Partial<Record<Verdict, string>> = {
  empty: "no check ran: every selected case was skipped",
  unmatched: "the run cannot be matched with its baseline",
};

export interface Reporting {
  /** Throws if the baseline is of no use for a run with this header. */
  approve(header: RunHeader): void;
  write(): Promise<{ verdict: Verdict; text: string }>;
}

/** Reads and checks all that the reports need but the record in `out`, so that a slip shows before a long run. */
export async function prepareReports(
  { baseline: earlier, known, failOn, csv }: ReportFlags,
  out: string,
  matrixFiles: readonly { readonly file: string }[] = [],
): Promise<Reporting> {
  if (earlier !== undefined && isSamePlace(earlier, out))
    throw new InputError(
      `--baseline: ${earlier} is also where this run's results go. Copy it first, or give another --out`,
    );
  const own = [RECORD_FILE, ...Object.values(REPORT_FILES)].map((name) => join(out, name));
  if (csv !== undefined && own.some((path) => isSamePlace(path, csv)))
    throw new InputError(`--csv: ${csv} is one of the run's own files`);
  requireApart([csv], [known, earlier && join(earlier, RECORD_FILE), ...matrixFiles.map(({ file }) => file)], out);
  const baseline = earlier === undefined ? undefined : openRecord(earlier);
  if (baseline) completionOf(baseline).require(`the baseline ${earlier}`);
  const entries =
    known === undefined ? undefined : (await import("../../known/read.js")).readKnownFile(known, note).entries;
  const policy: Policy = { baseline, known: entries, failOn };
  return {
    approve(header) {
      if (baseline) pairTargets(baseline, header);
    },
    async write() {
      const written = (await import("../../../reports/write-reports.js")).writeReports(out, policy);
      if (csv !== undefined) (await import("../../../reports/csv.js")).writeCsv(openRecord(out), csv);
      return written;
    },
  };
}

export function requireUsable(verdict: Verdict): void {
  if (UNUSABLE[verdict]) throw new InputError(UNUSABLE[verdict]);
}

export async function printReports(reporting: Reporting): Promise<number> {
  const { verdict, text } = await reporting.write();
  process.stdout.write(text);
  requireUsable(verdict);
  return verdict === "passed" ? STATUS.passed : STATUS.failed;
}
