/** What is made of records that are already there. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../../matrices/formats/bytes.js";
import type { Comparison } from "../../reports/comparison/comparison.js";
import { hasRecord, keptFolderOf } from "../../reports/record/folder.js";
import { InUse } from "../../reports/record/lock.js";
import { mergeRecords } from "../../reports/record/merge.js";
import { openRecord } from "../../reports/record/reader.js";
import { writeComparison } from "../../reports/write-comparison.js";
import { writeHistory } from "../../reports/write-history.js";
import type { Reported } from "../../reports/write-reports.js";
import { InputError } from "../../src/core/errors.js";
import { note } from "./matrix-files.js";
import { readConfig } from "./options/config.js";
import type { ReportFlags } from "./options/flags.js";
import { isSamePlace } from "./paths.js";
import { prepareReports, type Reporting, reportNewRecord, writingAlone } from "./reporting.js";

function prepare(flags: ReportFlags, folder: string): Promise<Reporting> {
  const { baseline, known, failOn, accept, verbose } = readConfig(flags.config).layer;
  // A project's baseline has reports too, and is not compared with itself.
  const earlier = baseline !== undefined && isSamePlace(baseline, folder) ? undefined : baseline;
  return prepareReports({ baseline: earlier, known, failOn, accept, verbose, ...flags }, folder);
}

export async function report(folder: string, flags: ReportFlags): Promise<Reported> {
  const reporting = await prepare(flags, folder);
  // A folder without a run is told as such, and is not written to.
  if (!hasRecord(folder)) openRecord(folder);
  // A run under way can be looked in on. Its record is only read, and it writes its own reports when it ends.
  return writingAlone(folder, "report", reporting.write).catch((error) => {
    if (error instanceof InUse) return reporting.write();
    throw error;
  });
}

export async function merge(folders: readonly string[], flags: ReportFlags & { out: string }): Promise<Reported> {
  const taken = [flags.out, keptFolderOf(flags.out)].find((own) => folders.some((each) => isSamePlace(each, own)));
  if (taken) throw new InputError(`--out: ${taken} is one of the shards, and would be overwritten`);
  const records = folders.map(openRecord);
  const reporting = await prepare(flags, flags.out);
  return writingAlone(flags.out, "merge", async () => {
    await mergeRecords(records, flags.out, reporting.approve);
    return reportNewRecord(reporting, flags.out);
  });
}

export function compare(folders: readonly string[], out: string): Promise<Comparison> {
  const twice = folders.find((folder, k) => folders.slice(0, k).some((other) => isSamePlace(folder, other)));
  if (twice) throw new InputError(`${twice} is named twice`);
  const records = folders.map(openRecord);
  if (records.flatMap(({ header }) => header.targets).length < 2)
    throw new InputError(`${folders[0]} has one target. Name a second run to compare it with`);
  return writingAlone(out, "compare", () => {
    if (hasRecord(out)) throw new InputError(`--out: ${out} holds a run, whose reports would be overwritten`);
    return writeComparison(records, out);
  });
}

/** Writes history.html, and returns the text for the terminal. */
export function history(folder: string, out: string = folder): string {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new InputError(`${folder}: no such folder`);
  const paths = onFile(folder, () => readdirSync(folder))
    .sort()
    .map((name) => join(folder, name));
  const folders = paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
  for (const path of folders.filter((each) => !hasRecord(each))) note(`passed over ${path}: it holds no run`);
  // A link such as "latest", or a copy kept as the baseline, is not another night.
  const nights = new Map(
    folders
      .filter(hasRecord)
      .reverse()
      .map(openRecord)
      .map((record) => [JSON.stringify(record.header), record]),
  );
  if (nights.size === 0)
    throw new InputError(
      `${folder} holds no runs. Give each night a folder in it, as with --out ${join(folder, "2026-01-31")}`,
    );
  const shard = [...nights.values()].find(({ header }) => header.shard);
  if (shard)
    throw new InputError(`${shard.folder} is a shard. Merge it with the others, and keep the shards in another folder`);
  return writeHistory([...nights.values()], out);
}
