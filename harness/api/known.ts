/** A file of known failures on disk. Its columns and their meaning are in reports/policy/known/. */
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { onFile } from "../../matrices/formats/bytes.js";
import { wholeText } from "../../matrices/formats/text-lines.js";
import { type KnownFile, parseKnownFile } from "../../reports/policy/known/read.js";
import { acceptingText } from "../../reports/policy/known/write.js";
import { openRecord } from "../../reports/record/reader.js";
import { InputError } from "../../src/core/errors.js";
import { note } from "./matrix-files.js";
import { requireNoOverwrite } from "./paths.js";

const MOST_MEBIBYTES = 8;

export const readKnownFile = (path: string): KnownFile => parseKnownFile(path, wholeText(path, MOST_MEBIBYTES), note);

/** Makes the file accept the failures of the run in `folder`. Returns how many entries that took. */
export function acceptFailures(folder: string, path: string): number {
  const record = openRecord(folder);
  requireNoOverwrite([path], [record.path]);
  const change = acceptingText(record, path, existsSync(path) ? readKnownFile(path) : undefined);
  if (!change) return 0;
  if (change.text.length > MOST_MEBIBYTES * 2 ** 20) {
    throw new InputError(
      `${path}: with ${change.added} more entries it would be over the limit of ${MOST_MEBIBYTES} MiB. ` +
        "Accept many failures at once with * in an entry, or use --baseline",
    );
  }
  onFile(path, () => {
    const draft = `${path}.partial`;
    writeFileSync(draft, change.text);
    try {
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
  return change.added;
}
