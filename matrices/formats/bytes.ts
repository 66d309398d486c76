/** The bytes of a user's file, a piece at a time, and unpacked if it is gzipped. It is opened once, so it may be a pipe. */

import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError, messageOf } from "../../src/core/errors.js";

const CHUNK_BYTES = 1 << 16;
/** A gzipped file is unpacked in memory. */
const MOST_UNPACKED = 1 << 30;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  // Windows locks a file that a spreadsheet has open.
  EBUSY: "another program has it open",
  EPERM: "permission denied, or another program has it open",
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

export interface Bytes {
  readonly path: string;
  /** The first 64 KiB. */
  readonly head: Buffer;
  /** Everything, the head included. Each piece but the last is 64 KiB. It can be walked once. */
  readonly chunks: Iterable<Buffer>;
}

function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let [filled, got] = [0, 1];
  for (; filled < CHUNK_BYTES && got > 0; filled += got) got = readSync(descriptor, chunk, { offset: filled });
  return chunk.subarray(0, filled);
}

function inChunks(path: string, next: () => Buffer): Bytes {
  const head = next();
  function* chunks(): Generator<Buffer> {
    for (let chunk = head; chunk.length > 0; chunk = next()) yield chunk;
  }
  return { path, head, chunks: chunks() };
}

function unpacked({ path, chunks }: Bytes): Bytes {
  let whole: Buffer;
  try {
    whole = gunzipSync(Buffer.concat([...chunks]), { maxOutputLength: MOST_UNPACKED, chunkSize: 16 * CHUNK_BYTES });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      error instanceof RangeError
        ? `${path}: it unpacks to over 1 GiB. Unpack it with gunzip first`
        : `${path}: the gzip data is damaged or cut short: ${messageOf(error)}`,
    );
  }
  let end = 0;
  return inChunks(path, () => {
    end += CHUNK_BYTES;
    return whole.subarray(end - CHUNK_BYTES, end);
  });
}

/** The path "-" is standard input. */
export function withBytes<Result>(path: string, read: (bytes: Bytes) => Result): Result {
  const descriptor = path === "-" ? 0 : onFile(path, () => openSync(path, "r"));
  try {
    const bytes = inChunks(path === "-" ? "standard input" : path, () => onFile(path, () => readChunk(descriptor)));
    return read(bytes.head[0] === 0x1f && bytes.head[1] === 0x8b ? unpacked(bytes) : bytes);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** An input that the file at `from` names: beside that file if it is there, and otherwise from the current folder. */
export function besideOrHere(from: string, name: string): string {
  const beside = isAbsolute(name) ? name : join(dirname(from), name);
  return existsSync(beside) || !existsSync(name) ? beside : name;
}
