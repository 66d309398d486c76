/** From a record to its reports, for `run`, `merge` and `report`. */

import { join } from "node:path";
import { pairTargets } from "../../reports/policy/baseline.js";
import type { Policy } from "../../reports/policy/policy.js";
import { keptFolderOf } from "../../reports/record/folder.js";
import { RESULT_FILES } from "../../reports/record/layout.js";
import { LOCK_FILE, withLock } from "../../reports/record/lock.js";
import type { RunRecord } from "../../reports/record/reader.js";
import { removeKept } from "../../reports/record/replace.js";
import { Tally, type Verdict } from "../../reports/tally/tally.js";
import type { Reported } from "../../reports/write-reports.js";
import { InputError } from "../../src/core/errors.js";
import type { FileSource } from "../kinds/source.js";
import type { Observer } from "../run/run.js";
import { note } from "./matrix-files.js";
import type { ReportFlags } from "./options/flags.js";
import { isSamePlace, requireNoOverwrite } from "./paths.js";

const UNUSABLE: Partial<Record<Verdict, string>> = {
  empty: "no check ran: every selected case was skipped",
  unmatched: "the run cannot be matched with its baseline",
};

/** `approve` throws if the baseline is of no use for a run with that header. */
export interface Reporting extends Observer {
  write(): Promise<Reported>;
}

/** The reader, with its validation, is loaded only when a record has to be read. */
const reader = (): Promise<typeof import("../../reports/record/reader.js")> => import("../../reports/record/reader.js");

export const ownFilesIn = (folder: string): string[] => [...RESULT_FILES, LOCK_FILE].map((name) => join(folder, name));

/** Does the work of a command that writes into `folder`, unless another is at work there. */
export const writingAlone = <Value>(
  folder: string,
  command: string,
  work: () => Value | Promise<Value>,
): Promise<Value> => withLock(folder, { command, warn: note }, work);

async function openBaseline(folder: string): Promise<RunRecord> {
  const { openRecord, completionOf } = await reader();
  const record = openRecord(folder);
  completionOf(record).require(`the baseline ${folder}`);
  return record;
}

/** Reads and checks all that the reports need but the record in `out`, so that a slip shows before a long run. */
export async function prepareReports(
  { baseline: earlier, known, failOn, accept, csv, verbose }: ReportFlags,
  out: string,
  matrixFiles: readonly Pick<FileSource, "file" | "mass">[] = [],
): Promise<Reporting> {
  if (earlier !== undefined && isSamePlace(earlier, out))
    throw new InputError(
      `--baseline: ${earlier} is also where this run's results go. Copy it first, or give another --out`,
    );
  if (csv !== undefined && ownFilesIn(out).some((path) => isSamePlace(path, csv)))
    throw new InputError(`--csv: ${csv} is one of the run's own files`);
  const baseline = earlier === undefined ? undefined : await openBaseline(earlier);
  const inputs = [known, baseline?.path, ...matrixFiles.flatMap(({ file, mass }) => [file, mass?.file])];
  requireNoOverwrite([csv], inputs, out);
  if (csv !== undefined) (await import("../../reports/csv.js")).requireReplaceable(csv);
  const file = known === undefined ? undefined : (await import("./known.js")).readKnownFile(known);
  const policy: Policy = { baseline, known: file?.entries, knownSuites: file?.suites, failOn, accept };
  let live: Tally | undefined;
  return {
    approve(header) {
      if (earlier !== undefined && isSamePlace(earlier, keptFolderOf(out)))
        throw new InputError(
          `--baseline: ${earlier} is removed when this run is complete. Move it out of ${out} first`,
        );
      if (baseline) pairTargets(baseline, header);
    },
    follow(header) {
      // A baseline or a second target needs the records joined, once they are whole.
      if (baseline || header.targets.length > 1) return undefined;
      const tally = new Tally(header, policy);
      live = tally;
      return {
        add(entry) {
          tally.progress.add(entry);
          tally.add(entry);
        },
      };
    },
    async write() {
      const record = async (): Promise<RunRecord> => (await reader()).openRecord(out);
      const revised = live?.revisedPolicy;
      const tally =
        live && !revised
          ? live
          : (await import("../../reports/tally/tally-record.js")).tallyRecord(await record(), revised ?? policy);
      const written = (await import("../../reports/write-reports.js")).writeReports(tally, out, verbose);
      if (csv !== undefined) (await import("../../reports/csv.js")).writeCsv(await record(), csv);
      return written;
    },
  };
}

/** For a new record in `out`. Once it is complete and has its reports, the earlier results are no longer needed. */
export async function reportNewRecord(reporting: Reporting, out: string): Promise<Reported> {
  const reported = await reporting.write();
  if (reported.complete) removeKept(out);
  return reported;
}

export function requireUsable({ verdict }: Reported): void {
  if (UNUSABLE[verdict]) throw new InputError(UNUSABLE[verdict]);
}
