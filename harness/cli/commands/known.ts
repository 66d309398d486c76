import { openRecord } from "../../../reports/record/reader.js";
import { asText } from "../../../reports/terminal.js";
import { writeKnownFile } from "../../known/write.js";
import { STATUS } from "../status.js";
import { note } from "./matrix-files.js";
import { requireApart } from "./outputs.js";

export function knownCommand(folder: string, { out }: { out: string }): number {
  const record = openRecord(folder);
  requireApart([out], [record.path]);
  const added = writeKnownFile(record, out, note);
  const what =
    added === 0
      ? "it accepts every failure of the run"
      : `added ${added} ${added > 1 ? "entries" : "entry"}. Give each its reason`;
  process.stdout.write(asText([`${out}: ${what}.`]));
  return STATUS.passed;
}
