/** The commands that start from records. */
import { resolve } from "node:path";
import { REPORT_FILES } from "../../../reports/record/layout.js";
import { comparisonLines } from "../../../reports/terminal.js";
import { asText } from "../../../reports/text/plain-text.js";
import { InputError } from "../../../src/core/errors.js";
import { acceptFailures } from "../../api/known.js";
import type { ReportFlags } from "../../api/options/flags.js";
import { compare, history, merge, report } from "../../api/records.js";
import { STATUS } from "../status.js";
import { printReported } from "./run.js";

export async function reportCommand(folder: string, flags: ReportFlags): Promise<number> {
  return printReported(await report(folder, flags));
}

export async function mergeCommand(folders: readonly string[], flags: ReportFlags & { out: string }): Promise<number> {
  return printReported(await merge(folders, flags));
}

export async function compareCommand(folders: readonly string[], { out }: { out: string }): Promise<number> {
  const comparison = await compare(folders, out);
  process.stdout.write(asText([...comparisonLines(comparison), `Report: ${resolve(out, REPORT_FILES.html)}`]));
  if (comparison.mismatches.cases > 0) throw new InputError("the runs did not all solve the same matrices");
  if (comparison.shared === 0) throw new InputError("the runs have no case in common");
  return comparison.disagreeing > 0 ? STATUS.failed : STATUS.passed;
}

export function historyCommand(folder: string, { out }: { out?: string }): number {
  process.stdout.write(history(folder, out));
  return STATUS.passed;
}

export function knownCommand(folder: string, { out }: { out: string }): number {
  const added = acceptFailures(folder, out);
  const what =
    added === 0
      ? "it accepts every failure of the run"
      : `added ${added} ${added > 1 ? "entries" : "entry"}. Give each its reason`;
  process.stdout.write(asText([`${out}: ${what}.`]));
  return STATUS.passed;
}
