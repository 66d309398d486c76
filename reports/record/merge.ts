/** Makes one record of the shards of a run. */
import { formatNumbers } from "../text/numbers.js";
import { CaseSet } from "./case-set.js";
import { Completion } from "./completion.js";
import { whyAnotherRun } from "./header-differences.js";
import { RecordError } from "./layout.js";
import { entriesOf, type RunRecord } from "./reader.js";
import { replaceRecord, setAside } from "./replace.js";
import type { GivenUp, RunHeader } from "./schema.js";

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

function* mergedLines(header: RunHeader, shards: readonly Shard[]): Generator<string> {
  yield JSON.stringify(header);
  const [seen, givenUp] = [new CaseSet(), new Map<string, GivenUp>()];
  let [cases, seconds] = [0, 0];
  for (const shard of shards) {
    const progress = new Completion(shard.header.cases);
    for (const { entry, text } of entriesOf(shard, progress)) {
      // Every shard has the lines for the routines that a target lacks.
      if (entry.kind === "end" || (entry.kind === "skip" && entry.lackedIn && shard.index > 1)) continue;
      if (!seen.add(entry.target, entry.id)) throw new RecordError(`${nameOf(shard)} repeats the case ${entry.id}`);
      yield text;
      cases++;
    }
    if (!progress.finished) progress.require(nameOf(shard));
    for (const each of progress.givenUp) {
      const key = `${each.routine} ${each.target}`;
      givenUp.set(key, { ...each, cases: each.cases + (givenUp.get(key)?.cases ?? 0) });
    }
    cases += progress.notRun;
    seconds += progress.end?.seconds ?? 0;
  }
  if (cases !== header.cases) throw new RecordError(`the shards hold ${cases} cases, and the run has ${header.cases}`);
  yield JSON.stringify({ kind: "end", seconds, givenUp: givenUp.size > 0 ? [...givenUp.values()] : undefined });
}

/** What `out` holds is set aside only when all is in order. `approve` may throw to refuse the run. */
export function mergeRecords(
  records: readonly RunRecord[],
  out: string,
  approve: (header: RunHeader) => void,
): Promise<void> {
  const shards = wholeSet(records);
  const header = headerOf(shards);
  approve(header);
  return replaceRecord(out, mergedLines(header, shards), () => setAside(out));
}
