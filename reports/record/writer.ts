/** Writing into a results folder. */
import { closeSync, fstatSync, ftruncateSync, mkdirSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RECORD_FILE, REPORT_FILES, RecordError } from "./layout.js";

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

const NEWLINE = 10;

function withRecord<Value>(folder: string, use: (descriptor: number) => Value): Value {
  return writingTo(folder, () => {
    const descriptor = openSync(join(folder, RECORD_FILE), "r+");
    try {
      return use(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

function bytesInWholeLines(descriptor: number): number {
  const chunk = Buffer.alloc(1 << 16);
  for (let end = fstatSync(descriptor).size; end > 0; end -= chunk.length) {
    const start = Math.max(end - chunk.length, 0);
    const at = chunk.subarray(0, readSync(descriptor, chunk, 0, end - start, start)).lastIndexOf(NEWLINE);
    if (at >= 0) return start + at + 1;
  }
  return 0;
}

export const hasWholeLine = (folder: string): boolean => withRecord(folder, bytesInWholeLines) > 0;

/** Cuts off a last line that a killed run left half written. */
export function dropTornLine(folder: string): void {
  withRecord(folder, (descriptor) => ftruncateSync(descriptor, bytesInWholeLines(descriptor)));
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
