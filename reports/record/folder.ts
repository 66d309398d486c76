/** Where a results folder has its record, and the earlier results that it keeps. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { GZIPPED_RECORD_FILE, RECORD_FILE } from "./layout.js";

/** Named so that no user has a folder of their own there. */
export const keptFolderOf = (folder: string): string => join(folder, "eigencheck-previous");

export function recordPathIn(folder: string): string | undefined {
  const options = { throwIfNoEntry: false };
  if (!statSync(folder, options)?.isDirectory()) return undefined;
  const paths = [RECORD_FILE, GZIPPED_RECORD_FILE].map((name) => join(folder, name));
  return paths.find((path) => statSync(path, options)?.isFile());
}

export const hasRecord = (folder: string): boolean => recordPathIn(folder) !== undefined;

/** Undefined if none are kept. */
export function describeKept(folder: string): string | undefined {
  const kept = keptFolderOf(folder);
  return hasRecord(kept) ? `The earlier results are kept in ${kept} until the new ones are complete.` : undefined;
}
