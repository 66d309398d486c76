import { closeSync, openSync, readSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { RecordError } from "./layout.js";

const CHUNK_BYTES = 1 << 18;
/** A hundred times the longest header. */
const LONGEST_LINE = 1 << 25;

function reading<Value>(path: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    throw new RecordError(`cannot read ${path}: ${Object(error).message}`);
  }
}

/** The lines of a file, a piece at a time, so that its size does not matter. */
export function* linesOf(path: string): Generator<string> {
  const descriptor = reading(path, () => openSync(path, "r"));
  try {
    const [chunk, decoder] = [Buffer.allocUnsafe(CHUNK_BYTES), new StringDecoder("utf8")];
    const next = (): number => reading(path, () => readSync(descriptor, chunk));
    let rest = "";
    for (let size = next(); size > 0; size = next()) {
      const lines = decoder.write(chunk.subarray(0, size)).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      if (rest.length > LONGEST_LINE) throw new RecordError(`${path}: it has a line of over 32 MiB, and is no record`);
      yield* lines;
    }
    yield rest + decoder.end();
  } finally {
    closeSync(descriptor);
  }
}
