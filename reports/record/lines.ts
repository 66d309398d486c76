import { closeSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { gunzipped } from "./gunzip.js";
import { GZIPPED_RECORD_FILE, RecordError } from "./layout.js";

const CHUNK_BYTES = 1 << 18;
/** A hundred times the longest header. What a line has beyond it is left out. */
const LONGEST_LINE = 1 << 25;

function reading<Value>(path: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    throw new RecordError(`cannot read ${path}: ${Object(error).message}`);
  }
}

function* chunksOf(path: string): Generator<Uint8Array> {
  const descriptor = reading(path, () => openSync(path, "r"));
  const read = (into: Buffer, position: number | null): Buffer =>
    reading(path, () => into.subarray(0, readSync(descriptor, into, { position })));
  try {
    if (basename(path) === GZIPPED_RECORD_FILE) {
      yield* gunzipped((position, length) => read(Buffer.allocUnsafe(length), position));
      return;
    }
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let chunk = read(buffer, null); chunk.length > 0; chunk = read(buffer, null)) yield chunk;
  } finally {
    closeSync(descriptor);
  }
}

/** The lines of a file, a piece at a time, so that its size does not matter. A gzipped record may throw `GzipDamage`. */
export function* linesOf(path: string): Generator<string> {
  const decoder = new StringDecoder("utf8");
  let rest = "";
  for (const chunk of chunksOf(path)) {
    const lines = decoder.write(chunk).split("\n");
    lines[0] = rest.length > LONGEST_LINE ? rest : rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield rest + decoder.end();
}
