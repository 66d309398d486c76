import { asText } from "../../../reports/text/plain-text.js";
import { acceptFailures } from "../../api/known.js";
import { STATUS } from "../status.js";

export function knownCommand(folder: string, { out }: { out: string }): number {
  const added = acceptFailures(folder, out);
  const what =
    added === 0
      ? "it accepts every failure of the run"
      : `added ${added} ${added > 1 ? "entries" : "entry"}. Give each its reason`;
  process.stdout.write(asText([`${out}: ${what}.`]));
  return STATUS.passed;
}
