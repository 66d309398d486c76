/** Appends to a run record with one unbuffered write for each line, so that killing the run loses nothing finished. */
import { closeSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RECORD_FILE, REPORT_FILES, RecordError } from "./files.js";
import type { Entry, RunHeader } from "./schema.js";

/** Runs a file operation on a results folder, and names the folder if it fails. */
export function writingTo<Value>(folder: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    const cause = error.code === "EEXIST" ? "it is a file, not a folder" : error.message;
    throw new RecordError(`cannot write results to ${folder}: ${cause}`);
  }
}

export class RecordWriter {
  private readonly descriptor: number;

  constructor(
    private readonly folder: string,
    header: RunHeader,
  ) {
    this.descriptor = writingTo(folder, () => {
      mkdirSync(folder, { recursive: true });
      // If this run is killed, an earlier run's reports must not be taken for its verdict.
      for (const name of Object.values(REPORT_FILES)) rmSync(join(folder, name), { force: true });
      return openSync(join(folder, RECORD_FILE), "w");
    });
    this.append(header);
  }

  append(line: RunHeader | Entry): void {
    writingTo(this.folder, () => writeFileSync(this.descriptor, `${JSON.stringify(line)}\n`));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
