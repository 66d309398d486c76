/** Reads and validates a run record. Only a damaged header makes one unreadable: any other line is noted and left out. */
import { basename } from "node:path";
import type { z } from "zod";
import { CaseSet } from "./case-set.js";
import { Completion } from "./completion.js";
import { describeKept, recordPathIn } from "./folder.js";
import { GzipDamage } from "./gunzip.js";
import { RECORD_FILE, RECORD_FORMAT, RecordError } from "./layout.js";
import { linesOf } from "./lines.js";
import { type Entry, entrySchema, headerSchema, type RunHeader } from "./schema.js";

export interface RunRecord {
  readonly folder: string;
  readonly path: string;
  readonly header: RunHeader;
  readonly headerText: string;
}

type Line = { readonly number: number } & (
  | { readonly text: string; readonly value: unknown }
  | { readonly problem: string; readonly isCorrupt?: boolean }
);

/** A last line that is not JSON was cut short when the run was killed, and is left out. Anywhere else it is damage. */
function* jsonLines(path: string): Generator<Line> {
  let [number, broken, isAnyBroken] = [0, 0, false];
  try {
    for (const line of linesOf(path)) {
      number++;
      const text = line.trim();
      if (text === "") continue;
      if (broken) yield { number: broken, problem: "not a line of JSON" };
      let value: unknown;
      try {
        [value, broken] = [JSON.parse(text), 0];
      } catch {
        [broken, isAnyBroken] = [number, true];
        continue;
      }
      yield { number, text, value };
    }
  } catch (error) {
    if (!(error instanceof GzipDamage)) throw error;
    // Corruption can look like a cut, but then it has mostly garbled some lines too.
    yield { number: number + 1, problem: error.message, isCorrupt: !error.isCut || isAnyBroken };
  }
}

/** The line's value, or what is wrong with it. */
function validated<Value extends object>(schema: z.ZodType<Value>, value: unknown): Value | string {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  return `not a line of a run record: ${[path.join("."), message].filter(Boolean).join(": ")}`;
}

/** Reads the header alone. */
export function openRecord(folder: string): RunRecord {
  const path = recordPathIn(folder);
  if (!path) {
    const remedy = describeKept(folder) ?? "Name the folder that a run was given as --out";
    throw new RecordError(`${folder} holds no ${RECORD_FILE}. ${remedy}`);
  }
  const [first] = jsonLines(path);
  if (!first) throw new RecordError(`${path}: the record is empty or is not one`);
  const unreadable = (problem: string): RecordError =>
    new RecordError(`${path}:${first.number}: ${problem}. No record can be read without its header, so run it again`);
  if ("problem" in first) throw unreadable(first.problem);
  const { format, eigencheck } = Object(first.value);
  if (typeof format === "number" && format > RECORD_FORMAT) {
    throw new RecordError(
      `${path}: the record has format ${format} and this eigencheck reads ${RECORD_FORMAT}. ` +
        `Upgrade it${typeof eigencheck === "string" ? ` to ${eigencheck} or later` : ""}`,
    );
  }
  const header = validated(headerSchema, first.value);
  if (typeof header === "string") throw unreadable(header);
  return { folder, path, header, headerText: first.text };
}

/**
 * The sound lines after the header, each with its text, which may hold fields that this version does not know.
 * `progress` is told of those and of the damaged ones.
 */
export function* entriesOf(
  { path, header }: RunRecord,
  progress: Completion = new Completion(header.cases),
): Generator<{ entry: Entry; text: string }> {
  const [labels, seen] = [new Set(header.targets.map(({ label }) => label)), new CaseSet()];
  const entryOf = (value: unknown): Entry | string => {
    const entry = validated(entrySchema, value);
    if (typeof entry === "string" || entry.kind === "end") return entry;
    if (!labels.has(entry.target)) return `the run has no target "${entry.target}"`;
    if (!seen.add(entry.target, entry.id)) return `it repeats the case ${entry.id}`;
    return progress.cases < header.cases ? entry : `more cases than the ${header.cases} planned`;
  };
  const damaged = (line: number, problem: string): void => progress.addDamage({ file: basename(path), line, problem });
  const lines = jsonLines(path);
  lines.next();
  for (const line of lines) {
    if ("problem" in line) {
      damaged(line.number, line.problem);
      progress.isCorrupt ||= line.isCorrupt === true;
      continue;
    }
    const entry = entryOf(line.value);
    if (typeof entry === "string") damaged(line.number, entry);
    else {
      progress.add(entry);
      yield { entry, text: line.text };
    }
  }
}

export function completionOf(record: RunRecord): Completion {
  const progress = new Completion(record.header.cases);
  for (const _ of entriesOf(record, progress));
  return progress;
}
