/** What an interrupted run has left in its folder. */
import { CaseSet } from "../../reports/record/case-set.js";
import { Completion } from "../../reports/record/completion.js";
import { whyAnotherRun } from "../../reports/record/header-differences.js";
import { entriesOf, hasRecord, openRecord } from "../../reports/record/reader.js";
import type { RunHeader } from "../../reports/record/schema.js";
import { dropTornLine, hasWholeLine } from "../../reports/record/writer.js";
import { InputError } from "../../src/core/errors.js";
import type { Counting } from "../plan/counting.js";

export interface Earlier {
  readonly done: CaseSet;
  readonly complete: boolean;
}

/** Undefined if there is nothing to go on from. A record of another run is refused, and left as it is. */
export function* resumeFrom(folder: string, header: RunHeader): Counting<Earlier | undefined> {
  if (!hasRecord(folder) || !hasWholeLine(folder)) return undefined;
  const record = openRecord(folder);
  const [theirs, ours] = [record.header.shard?.index, header.shard?.index];
  const why = whyAnotherRun(record.header, header) ?? (theirs !== ours && `it is shard ${theirs}, not ${ours}`);
  if (why) {
    throw new InputError(
      `--resume: ${folder} holds another run: ${why}. Give the options that it had, or leave out --resume to replace it`,
    );
  }
  dropTornLine(folder);
  const [done, completion] = [new CaseSet(), new Completion(header.cases)];
  for (const { entry } of entriesOf(record)) {
    completion.add(entry);
    if (entry.kind !== "end") done.add(entry.target, entry.id);
    yield header.cases;
  }
  return { done, complete: completion.complete };
}
