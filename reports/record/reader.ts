/** Reads a run record a line at a time, so that its size does not matter. */
import { createReadStream, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { z } from "zod";
import { RECORD_FILE, RECORD_FORMAT, RecordError } from "./files.js";
import { type Entry, entrySchema, headerSchema, type RunHeader } from "./schema.js";

interface Line {
  readonly place: string;
  readonly value: unknown;
}

/** A last line that is not JSON was cut short when the run was killed, and is left out. Anywhere else it is damage. */
async function* jsonLines(path: string): AsyncGenerator<Line> {
  let [number, broken] = [0, 0];
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Number.POSITIVE_INFINITY })) {
    number++;
    const text = line.trim();
    if (text === "") continue;
    if (broken) throw new RecordError(`${path}:${broken}: not a line of JSON; the record is damaged`);
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      broken = number;
      continue;
    }
    yield { place: `${path}:${number}`, value };
  }
}

function validated<Value>(schema: z.ZodType<Value>, { place, value }: Line): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new RecordError(
    `${place}: not a line of a run record: ${[path.join("."), message].filter(Boolean).join(": ")}`,
  );
}

async function* entriesOf(lines: AsyncIterable<Line>, header: RunHeader): AsyncGenerator<Entry> {
  const labels = new Set(header.targets.map(({ label }) => label));
  let cases = 0;
  for await (const line of lines) {
    const entry = validated(entrySchema, line);
    if (entry.kind !== "end") {
      if (!labels.has(entry.target)) throw new RecordError(`${line.place}: the run has no target "${entry.target}"`);
      if (++cases > header.cases) throw new RecordError(`${line.place}: more cases than the ${header.cases} planned`);
    }
    yield entry;
  }
}

export async function readRecord(folder: string): Promise<{ header: RunHeader; entries: AsyncIterable<Entry> }> {
  const path = join(folder, RECORD_FILE);
  if (
    !statSync(folder, { throwIfNoEntry: false })?.isDirectory() ||
    !statSync(path, { throwIfNoEntry: false })?.isFile()
  ) {
    throw new RecordError(`${folder} holds no ${RECORD_FILE}. Name the folder that a run was given as --out`);
  }
  const lines = jsonLines(path);
  const first = await lines.next();
  if (first.done) throw new RecordError(`${path}: the record is empty or is not one`);
  const { format } = Object(first.value.value);
  if (typeof format === "number" && format > RECORD_FORMAT) {
    throw new RecordError(
      `${path}: the record has format ${format} and this eigencheck reads ${RECORD_FORMAT}. Upgrade it`,
    );
  }
  const header = validated(headerSchema, first.value);
  return { header, entries: entriesOf(lines, header) };
}
