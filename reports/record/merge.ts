/** Makes one record of the shards of a run. */
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { formatNumbers } from "../text/numbers.js";
import { CaseSet } from "./case-set.js";
import { Completion } from "./completion.js";
import { whyAnotherRun } from "./header-differences.js";
import { RECORD_FILE, RecordError } from "./layout.js";
import { entriesOf, type RunRecord } from "./reader.js";
import type { RunHeader } from "./schema.js";
import { LineWriter, removeReports, writingTo } from "./writer.js";

type Shard = RunRecord & NonNullable<RunHeader["shard"]>;

const nameOf = ({ index, count, folder }: Shard): string => `shard ${index}/${count} in ${folder}`;

/** In the order of their numbers. */
function wholeSet(records: readonly RunRecord[]): Shard[] {
  const shards = records.map((record) => {
    if (record.header.shard) return { ...record, ...record.header.shard };
    throw new RecordError(`${record.folder} is a whole run, not a shard. Shards come from run --shard I/N`);
  });
  shards.sort((a, b) => a.index - b.index);
  // The odd one out is the one that fewest others agree with.
  const allies = (shard: Shard): number => shards.filter(({ header }) => !whyAnotherRun(header, shard.header)).length;
  const isOdd = shards.some(({ header }) => whyAnotherRun(header, shards[0].header));
  const model = isOdd ? shards.reduce((best, shard) => (allies(shard) > allies(best) ? shard : best)) : shards[0];
  for (const [k, shard] of shards.entries()) {
    const why = whyAnotherRun(shard.header, model.header);
    if (why) throw new RecordError(`${nameOf(shard)} is not of the same run as ${nameOf(model)}: ${why}`);
    if (shard.index === shards[k - 1]?.index)
      throw new RecordError(`${nameOf(shard)} is doubled: ${shards[k - 1].folder} holds it too`);
  }
  const present = new Set(shards.map(({ index }) => index));
  const missing = Array.from({ length: model.count }, (_, k) => k + 1).filter((index) => !present.has(index));
  if (missing.length === 0) return shards;
  throw new RecordError(
    missing.length === 1
      ? `shard ${missing[0]}/${model.count} is missing`
      : `shards ${formatNumbers(missing)} of ${model.count} are missing`,
  );
}

/** A cluster's nodes may differ, and a library may choose its kernels by the processor. */
function notesOnMachines(shards: readonly Shard[], target: number): string[] {
  const machineOf = ({ header: { platform, targets } }: Shard): Record<string, string> => ({
    CPU: platform.cpu,
    OS: platform.os,
    ...targets[target].details,
  });
  const [first, ...others] = shards.map(machineOf);
  return others.flatMap((machine, k) => {
    const changed = Object.keys(machine).filter((key) => machine[key] !== first[key]);
    const list = changed.map((key) => `${key} ${machine[key]}`).join("; ");
    return list ? [`Unlike the first, shard ${k + 2} ran with ${list}.`] : [];
  });
}

function headerOf(shards: readonly Shard[]): RunHeader {
  const [{ header, casesOfAll, count }] = shards;
  return {
    ...header,
    started: shards.map((shard) => shard.header.started).sort((a, b) => Date.parse(a) - Date.parse(b))[0],
    targets: header.targets.map((target, k) => {
      const notes = [...(target.notes ?? []), ...notesOnMachines(shards, k)];
      return notes.length > 0 ? { ...target, notes } : target;
    }),
    cases: casesOfAll,
    shard: undefined,
    shards: count,
  };
}

function copyCases(shards: readonly Shard[], writer: LineWriter): void {
  const seen = new CaseSet();
  let [cases, seconds] = [0, 0];
  for (const shard of shards) {
    const progress = new Completion(shard.header.cases);
    for (const { entry, text } of entriesOf(shard)) {
      progress.add(entry);
      // Every shard has the lines for the routines that a target lacks.
      if (entry.kind === "end" || (entry.kind === "skip" && entry.lackedIn && shard.index > 1)) continue;
      if (!seen.add(entry.target, entry.id)) throw new RecordError(`${nameOf(shard)} repeats the case ${entry.id}`);
      writer.write(text);
      cases++;
    }
    progress.require(nameOf(shard));
    seconds += progress.end?.seconds ?? 0;
  }
  if (cases !== shards[0].casesOfAll)
    throw new RecordError(`the shards hold ${cases} cases, and the run has ${shards[0].casesOfAll}`);
  writer.write(JSON.stringify({ kind: "end", seconds }));
}

/** What `out` holds is replaced only when all is in order. `approve` may throw to refuse the run. */
export function mergeRecords(records: readonly RunRecord[], out: string, approve: (header: RunHeader) => void): void {
  const shards = wholeSet(records);
  const header = headerOf(shards);
  approve(header);
  const draft = `${RECORD_FILE}.partial`;
  const writer = new LineWriter(out, draft);
  try {
    try {
      writer.write(JSON.stringify(header));
      copyCases(shards, writer);
    } finally {
      writer.close();
    }
    removeReports(out);
    writingTo(out, () => renameSync(join(out, draft), join(out, RECORD_FILE)));
  } finally {
    rmSync(join(out, draft), { force: true });
  }
}
