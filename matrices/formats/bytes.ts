/** The bytes of a user's file, a piece at a time, and unpacked if it is gzipped. It is opened once, so it may be a pipe. */

import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError, messageOf } from "../../src/core/errors.js";
import { shortageOf } from "../../src/core/memory.js";

const CHUNK_BYTES = 1 << 16;
/** What is packed is unpacked in memory. */
export const MOST_UNPACKED = 1 << 30;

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

/** A terminal, or a pipe that another program set not to block, may have nothing yet. */
function readWhenReady(descriptor: number, chunk: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk, { offset });
    } catch (error) {
      const { code } = Object(error);
      // This is how a pipe ends on Windows.
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let [filled, got] = [0, 1];
  for (; filled < CHUNK_BYTES && got > 0; filled += got) got = readWhenReady(descriptor, chunk, filled);
  return chunk.subarray(0, filled);
}

function inChunks(path: string, next: () => Buffer): Bytes {
  const head = next();
  function* chunks(): Generator<Buffer> {
    for (let chunk = head; chunk.length > 0; chunk = next()) {
      yield chunk;
      // Asked again, a terminal would wait for a second Ctrl-D.
      if (chunk.length < CHUNK_BYTES) return;
    }
  }
  return { path, head, chunks: chunks() };
}

/** Why data cannot be unpacked. A lack of memory is no fault of the file's, and is thrown on. */
export function whyNotUnpacked(error: unknown): "too large" | "damaged" {
  if (Object(error).code === "ERR_BUFFER_TOO_LARGE") return "too large";
  if (error instanceof InputError || shortageOf(error)) throw error;
  return "damaged";
}

export function bytesOf(path: string, whole: Buffer): Bytes {
  let end = 0;
  return inChunks(path, () => {
    end += CHUNK_BYTES;
    return whole.subarray(end - CHUNK_BYTES, end);
  });
}

/** For a format that cannot be read from front to back. */
export function wholeOf({ path, chunks }: Bytes): Buffer {
  const pieces: Buffer[] = [];
  for (const chunk of chunks) {
    if (pieces.push(chunk) * CHUNK_BYTES > MOST_UNPACKED)
      throw new InputError(`${path}: it is over the limit of 1 GiB`);
  }
  return Buffer.concat(pieces);
}

function unpacked({ path, chunks }: Bytes): Bytes {
  let whole: Buffer;
  try {
    whole = gunzipSync(Buffer.concat([...chunks]), { maxOutputLength: MOST_UNPACKED, chunkSize: 16 * CHUNK_BYTES });
  } catch (error) {
    throw new InputError(
      whyNotUnpacked(error) === "too large"
        ? `${path}: it unpacks to over 1 GiB. Unpack it with gunzip first`
        : `${path}: the gzip data is damaged or cut short: ${messageOf(error)}`,
    );
  }
  return bytesOf(path, whole);
}

let isStdinRead = false;

/** The path "-" is standard input. */
export function withBytes<Result>(path: string, read: (bytes: Bytes) => Result): Result {
  if (path === "-" && isStdinRead) throw new InputError("standard input can be read only once. Save it to a file");
  isStdinRead ||= path === "-";
  const descriptor = path === "-" ? 0 : onFile(path, () => openSync(path, "r"));
  try {
    const bytes = inChunks(path === "-" ? "standard input" : path, () => onFile(path, () => readChunk(descriptor)));
    return read(bytes.head[0] === 0x1f && bytes.head[1] === 0x8b ? unpacked(bytes) : bytes);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Standard input before a name, since -:NAME would look like an option. */
export const STDIN = "stdin";

/** FILE:NAME is one of the matrices in FILE, unless there is a file of that very name. */
export function splitName(path: string): { file: string; name?: string } {
  for (let at = existsSync(path) ? -1 : path.lastIndexOf(":"); at > 0; at = path.lastIndexOf(":", at - 1)) {
    const file = path.slice(0, at);
    if (existsSync(file)) return { file, name: path.slice(at + 1) };
    if (file === STDIN) return { file: "-", name: path.slice(at + 1) };
  }
  return { file: path };
}

/** An input that the file at `from` names: beside that file if it is there, and otherwise from the current folder. */
export function besideOrHere(from: string, name: string): string {
  const beside = isAbsolute(name) ? name : join(dirname(from), name);
  return existsSync(splitName(beside).file) || !existsSync(splitName(name).file) ? beside : name;
}
