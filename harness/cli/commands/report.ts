import { writeReports } from "../../../reports/write-reports.js";
import { InputError } from "../../../src/core/errors.js";
import { STATUS } from "../status.js";

export async function reportCommand(folder: string): Promise<number> {
  const { verdict, text } = await writeReports(folder);
  process.stdout.write(text);
  if (verdict === "empty") throw new InputError("no check ran: every selected case was skipped");
  return verdict === "passed" ? STATUS.passed : STATUS.failed;
}
