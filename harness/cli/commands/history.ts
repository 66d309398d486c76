import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../../../matrices/formats/bytes.js";
import { hasRecord, openRecord } from "../../../reports/record/reader.js";
import { writeHistory } from "../../../reports/write-history.js";
import { InputError } from "../../../src/core/errors.js";
import { STATUS } from "../status.js";
import { note } from "./matrix-files.js";

export function historyCommand(folder: string, { out = folder }: { out?: string }): number {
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
  process.stdout.write(writeHistory([...nights.values()], out));
  return STATUS.passed;
}
