/** `report` and `merge`: the reports of a record that is already there. */
import { mergeRecords } from "../../../reports/record/merge.js";
import { openRecord } from "../../../reports/record/reader.js";
import { InputError } from "../../../src/core/errors.js";
import { readConfig } from "../settings/config.js";
import type { ReportFlags } from "../settings/flags.js";
import { isSamePlace } from "./outputs.js";
import { prepareReports, printReports, type Reporting } from "./reporting.js";

function prepare(flags: ReportFlags, folder: string): Promise<Reporting> {
  const { baseline, known, failOn } = readConfig(flags.config).layer;
  // A project's baseline has reports too, and is not compared with itself.
  const earlier = baseline !== undefined && isSamePlace(baseline, folder) ? undefined : baseline;
  return prepareReports({ baseline: earlier, known, failOn, ...flags }, folder);
}

export async function reportCommand(folder: string, flags: ReportFlags): Promise<number> {
  return printReports(await prepare(flags, folder));
}

export async function mergeCommand(folders: readonly string[], flags: ReportFlags & { out: string }): Promise<number> {
  if (folders.some((folder) => isSamePlace(folder, flags.out)))
    throw new InputError(`--out: ${flags.out} is one of the shards, and would be overwritten`);
  const records = folders.map(openRecord);
  const reporting = await prepare(flags, flags.out);
  mergeRecords(records, flags.out, reporting.approve);
  return printReports(reporting);
}
