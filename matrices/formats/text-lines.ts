/** The lines of a text file, whatever its line endings and Unicode encoding, read a piece at a time. */
import { closeSync, openSync, readSync } from "node:fs";
import { InputError, messageOf } from "../../src/core/errors.js";

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without white space at either end. */
  readonly text: string;
}

const CHUNK_BYTES = 1 << 16;
/** Far above any line of numbers. A file without line breaks is refused instead of being gathered in memory. */
const LONGEST_LINE = 1 << 24;

/** By the byte-order mark, or by the zero byte that UTF-16 gives the first letter. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
};

/** Runs an operation on the user's file, and names the file if it fails. */
export function onFile<Value>(path: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError(`${path}: ${CAUSES[Object(error).code] ?? messageOf(error)}`);
  }
}

function* textChunks(path: string): Generator<string> {
  const descriptor = onFile(path, () => openSync(path, "r"));
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    const read = (): Uint8Array =>
      buffer.subarray(
        0,
        onFile(path, () => readSync(descriptor, buffer)),
      );
    let bytes = read();
    const decoder = new TextDecoder(encodingOf(bytes));
    for (; bytes.length > 0; bytes = read()) yield decoder.decode(bytes, { stream: true });
    yield decoder.decode();
  } finally {
    closeSync(descriptor);
  }
}

/** The lines that are not blank. */
export function* textLines(path: string): Generator<Line> {
  let [number, rest] = [0, ""];
  for (const chunk of textChunks(path)) {
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    const lines = (rest + chunk).split(/\r*\n|\r(?!\r*$)/);
    rest = lines.pop() ?? "";
    for (const line of lines) {
      number++;
      if (line.trim() !== "") yield { number, text: line.trim() };
    }
    if (rest.length > LONGEST_LINE)
      throw new InputError(`${path}:${number + 1}: a line of over ${LONGEST_LINE} characters`);
  }
  if (rest.trim() !== "") yield { number: number + 1, text: rest.trim() };
}
