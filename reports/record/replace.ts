/**
 * Makes way for new results. Finished ones move into a subfolder until new ones are complete.
 * Files are only renamed, the record last, so that a kill at any moment leaves each in one place or the other.
 */
import { closeSync, mkdirSync, openSync, readSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { hasRecord, keptFolderOf } from "./folder.js";
import { GZIPPED_RECORD_FILE, RECORD_FILE, RESULT_FILES, RecordError } from "./layout.js";
import { LineWriter, removeIfEmpty, writingTo } from "./writer.js";

/** More than the longest last line. */
const TAIL_BYTES = 1 << 20;

/** Much quicker than reading the record. */
function hasEndLine(path: string): boolean {
  const size = statSync(path, { throwIfNoEntry: false })?.size;
  if (!size) return false;
  const [descriptor, tail] = [openSync(path, "r"), Buffer.alloc(Math.min(size, TAIL_BYTES))];
  try {
    readSync(descriptor, tail, { position: size - tail.length });
    return tail.includes('"kind":"end"');
  } finally {
    closeSync(descriptor);
  }
}

function removeResults(folder: string): void {
  for (const name of RESULT_FILES) rmSync(join(folder, name), { force: true });
}

/** Anything else in that folder is the user's, and stays. */
export function removeKept(folder: string): void {
  const kept = keptFolderOf(folder);
  writingTo(kept, () => {
    if (!statSync(kept, { throwIfNoEntry: false })?.isDirectory()) return;
    removeResults(kept);
    removeIfEmpty(kept);
  });
}

async function isComplete(folder: string): Promise<boolean> {
  const { completionOf, openRecord } = await import("./reader.js");
  try {
    return completionOf(openRecord(folder)).complete;
  } catch (error) {
    if (error instanceof RecordError) return false;
    throw error;
  }
}

/** Leaves the folder without results. Those that are kept already give way only to complete ones. */
export async function setAside(folder: string): Promise<void> {
  const kept = keptFolderOf(folder);
  if (hasRecord(kept) && (await isComplete(folder))) removeKept(folder);
  const has = (name: string): boolean => Boolean(statSync(join(folder, name), { throwIfNoEntry: false })?.isFile());
  writingTo(kept, () => {
    const isEnded = hasEndLine(join(folder, RECORD_FILE));
    const isKept = !hasRecord(kept) && (isEnded || has(GZIPPED_RECORD_FILE));
    // The record and the reports of an unfinished run would hide a gzipped one.
    const names = isEnded || !has(RECORD_FILE) ? RESULT_FILES : [GZIPPED_RECORD_FILE];
    if (isKept) mkdirSync(kept, { recursive: true });
    for (const name of isKept ? names.filter(has) : []) renameSync(join(folder, name), join(kept, name));
  });
  writingTo(folder, () => removeResults(folder));
}

/** The lines become the folder's record in one step, and only once they are all written and `makeWay` is done. */
export async function replaceRecord(folder: string, lines: Iterable<string>, makeWay: () => unknown): Promise<void> {
  const draft = `${RECORD_FILE}.partial`;
  const writer = new LineWriter(folder, draft);
  try {
    try {
      for (const line of lines) writer.write(line);
    } finally {
      writer.close();
    }
    await makeWay();
    writingTo(folder, () => renameSync(join(folder, draft), join(folder, RECORD_FILE)));
  } finally {
    rmSync(join(folder, draft), { force: true });
  }
}
