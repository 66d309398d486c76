/** What an earlier attempt at a run has left in its folder. */
import { rmSync } from "node:fs";
import { basename } from "node:path";
import { CaseSet } from "../../reports/record/case-set.js";
import { describeDamage } from "../../reports/record/completion.js";
import { recordPathIn } from "../../reports/record/folder.js";
import { whyAnotherRun } from "../../reports/record/header-differences.js";
import { RECORD_FILE } from "../../reports/record/layout.js";
import { linesOf } from "../../reports/record/lines.js";
import { completionOf, entriesOf, openRecord } from "../../reports/record/reader.js";
import { replaceRecord } from "../../reports/record/replace.js";
import type { CaseEntry, GivenUp, RunHeader, SkipEntry } from "../../reports/record/schema.js";
import { removeReports, writingTo } from "../../reports/record/writer.js";
import { counted } from "../../reports/text/numbers.js";
import { InputError } from "../../src/core/errors.js";
import { caseId } from "../plan/case-id.js";
import type { Counting } from "../plan/counting.js";
import type { Coverage } from "../plan/coverage.js";
import type { Counter } from "./planning.js";

/** A run that was killed as it began has not even a header. */
function isBegun(path: string): boolean {
  if (basename(path) !== RECORD_FILE) return true;
  const [, afterHeader] = linesOf(path);
  return afterHeader !== undefined;
}

function* casesOf(plans: readonly Coverage[], { targets, cases }: RunHeader): Counting<CaseSet> {
  const all = new CaseSet();
  for (const [k, { batches, skips }] of plans.entries()) {
    for (const { id } of skips) all.add(targets[k].label, id);
    for (const { source, steps } of batches) {
      for (const step of steps) all.add(targets[k].label, caseId(step, source));
      yield cases;
    }
  }
  return all;
}

/** Whether the case is one of the routine's, or had to do without its answer. */
function dependsOn(entry: CaseEntry | SkipEntry, { target, routine }: GivenUp): boolean {
  const remarks = entry.kind === "skip" ? [entry.reason] : (entry.notes ?? []);
  return entry.target === target && (entry.routine === routine || remarks.some((text) => text.includes(`${routine} `)));
}

/**
 * Leaves in the record the cases that need not run again, and returns them. Undefined if there is nothing to go on from.
 * A record of another run is refused, and left as it is.
 */
export async function resumeFrom(
  folder: string,
  header: RunHeader,
  plans: readonly Coverage[],
  count: Counter,
  say?: (text: string) => void,
): Promise<CaseSet | "complete" | undefined> {
  const path = recordPathIn(folder);
  if (!path || !isBegun(path)) return undefined;
  const record = openRecord(folder);
  const [theirs, ours] = [record.header.shard?.index, header.shard?.index];
  const why = whyAnotherRun(record.header, header) ?? (theirs !== ours && `it is shard ${theirs}, not ${ours}`);
  if (why) {
    throw new InputError(
      `--resume: ${folder} holds another run: ${why}. Give the options that it had, or leave out --resume to replace it`,
    );
  }
  const { complete, damage, damagedLines, isCorrupt, givenUp } = completionOf(record);
  if (complete) return "complete";
  if (damagedLines > 0) {
    const lines = `${counted(damagedLines, "damaged line")} (${describeDamage(damage[0])})`;
    say?.(`--resume: the record has ${lines}, so ${isCorrupt ? "every case" : "what was lost"} runs again`);
  }
  if (isCorrupt) return undefined;

  // Damage can leave a line that is sound but for its id.
  const [[planned], done] = [await count([casesOf(plans, header)]), new CaseSet()];
  function* soundLines(): Generator<string> {
    yield record.headerText;
    for (const { entry, text } of entriesOf(record)) {
      if (entry.kind === "end" || !planned.has(entry.target, entry.id)) continue;
      if (givenUp.some((routine) => dependsOn(entry, routine))) continue;
      done.add(entry.target, entry.id);
      yield text;
    }
  }
  await replaceRecord(folder, soundLines(), () => removeReports(folder));
  if (basename(path) !== RECORD_FILE) writingTo(folder, () => rmSync(path));
  return done;
}
