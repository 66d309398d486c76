import { resolve } from "node:path";
import { REPORT_FILES } from "../../../reports/record/layout.js";
import { hasRecord, openRecord } from "../../../reports/record/reader.js";
import { comparisonLines } from "../../../reports/terminal.js";
import { asText } from "../../../reports/text/plain-text.js";
import { writeComparison } from "../../../reports/write-comparison.js";
import { InputError } from "../../../src/core/errors.js";
import { STATUS } from "../status.js";
import { isSamePlace } from "./outputs.js";

export function compareCommand(folders: readonly string[], { out }: { out: string }): number {
  const twice = folders.find((folder, k) => folders.slice(0, k).some((other) => isSamePlace(folder, other)));
  if (twice) throw new InputError(`${twice} is named twice`);
  const records = folders.map(openRecord);
  if (records.flatMap(({ header }) => header.targets).length < 2)
    throw new InputError(`${folders[0]} has one target. Name a second run to compare it with`);
  if (hasRecord(out)) throw new InputError(`--out: ${out} holds a run, whose reports would be overwritten`);
  const comparison = writeComparison(records, out);
  process.stdout.write(asText([...comparisonLines(comparison), `Report: ${resolve(out, REPORT_FILES.html)}`]));
  if (comparison.mismatches.cases > 0) throw new InputError("the runs did not all solve the same matrices");
  if (comparison.shared === 0) throw new InputError("the runs have no case in common");
  return comparison.disagreeing > 0 ? STATUS.failed : STATUS.passed;
}
