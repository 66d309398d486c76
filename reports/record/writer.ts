/** Writing into a results folder. */
import { closeSync, mkdirSync, openSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { REPORT_FILES, RecordError } from "./layout.js";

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

export function writeFiles(folder: string, files: Readonly<Record<string, string>>): void {
  writingTo(folder, () => {
    mkdirSync(folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  });
}

/** When a record changes, the reports beside it must not be taken for its verdict. */
export function removeReports(folder: string): void {
  for (const name of Object.values(REPORT_FILES)) writingTo(folder, () => rmSync(join(folder, name), { force: true }));
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds something.
  }
}

/** Characters held before they are written. */
const MOST_HELD = 1 << 16;

export class LineWriter {
  private readonly descriptor: number;
  private held = "";

  constructor(
    private readonly folder: string,
    name: string,
    mode: "replace" | "append" = "replace",
  ) {
    this.descriptor = writingTo(folder, () => {
      mkdirSync(folder, { recursive: true });
      return openSync(join(folder, name), mode === "append" ? "a" : "w");
    });
  }

  write(line: string): void {
    this.held += `${line}\n`;
    if (this.held.length > MOST_HELD) this.flush();
  }

  flush(): void {
    const { held } = this;
    this.held = "";
    if (held) writingTo(this.folder, () => writeFileSync(this.descriptor, held));
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }
}
