/** Reads and validates a run record. */
import { statSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { Completion } from "./completion.js";
import { RECORD_FILE, RECORD_FORMAT, RecordError } from "./layout.js";
import { linesOf } from "./lines.js";
import { type Entry, entrySchema, headerSchema, type RunHeader } from "./schema.js";

export interface RunRecord {
  readonly folder: string;
  readonly path: string;
  readonly header: RunHeader;
}

interface Line {
  readonly number: number;
  readonly text: string;
  readonly value: unknown;
}

/** A last line that is not JSON was cut short when the run was killed, and is left out. Anywhere else it is damage. */
function* jsonLines(path: string): Generator<Line> {
  let [number, broken] = [0, 0];
  for (const line of linesOf(path)) {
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
    yield { number, text, value };
  }
}

function validated<Value>(schema: z.ZodType<Value>, file: string, { number, value }: Line): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new RecordError(
    `${file}:${number}: not a line of a run record: ${[path.join("."), message].filter(Boolean).join(": ")}`,
  );
}

export function hasRecord(folder: string): boolean {
  const options = { throwIfNoEntry: false };
  return Boolean(statSync(folder, options)?.isDirectory() && statSync(join(folder, RECORD_FILE), options)?.isFile());
}

/** Reads the header alone. */
export function openRecord(folder: string): RunRecord {
  const path = join(folder, RECORD_FILE);
  if (!hasRecord(folder))
    throw new RecordError(`${folder} holds no ${RECORD_FILE}. Name the folder that a run was given as --out`);
  const [first] = jsonLines(path);
  if (!first) throw new RecordError(`${path}: the record is empty or is not one`);
  const { format, eigencheck } = Object(first.value);
  if (typeof format === "number" && format > RECORD_FORMAT) {
    throw new RecordError(
      `${path}: the record has format ${format} and this eigencheck reads ${RECORD_FORMAT}. ` +
        `Upgrade it${typeof eigencheck === "string" ? ` to ${eigencheck} or later` : ""}`,
    );
  }
  return { folder, path, header: validated(headerSchema, path, first) };
}

/** The lines after the header, each with its text, which may hold fields that this version does not know. */
export function* entriesOf({ path, header }: RunRecord): Generator<{ entry: Entry; text: string }> {
  const labels = new Set(header.targets.map(({ label }) => label));
  let [cases, isHeader] = [0, true];
  for (const line of jsonLines(path)) {
    if (isHeader) {
      isHeader = false;
      continue;
    }
    const entry = validated(entrySchema, path, line);
    if (entry.kind !== "end") {
      if (!labels.has(entry.target))
        throw new RecordError(`${path}:${line.number}: the run has no target "${entry.target}"`);
      if (++cases > header.cases)
        throw new RecordError(`${path}:${line.number}: more cases than the ${header.cases} planned`);
    }
    yield { entry, text: line.text };
  }
}

export function completionOf(record: RunRecord): Completion {
  const progress = new Completion(record.header.cases);
  for (const { entry } of entriesOf(record)) progress.add(entry);
  return progress;
}
