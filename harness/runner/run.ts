/** A whole run: plan the cases, start the targets, and append each verdict to the record as it comes. */
import type { Reading } from "../../matrices/formats/reading.js";
import { RECORD_FILE } from "../../reports/record/files.js";
import { isFailure } from "../../reports/record/outcomes.js";
import type { RunHeader } from "../../reports/record/schema.js";
import { LineWriter, removeReports } from "../../reports/record/writer.js";
import { InputError } from "../../src/core/errors.js";
import { plan, type Selection } from "../cases/plan.js";
import type { Shard } from "../cases/shard.js";
import type { TargetChoice } from "../targets/spec.js";
import { type Coverage, coverageOf, inShard, NOTHING_APPLIES, nothingToRun, without } from "./coverage.js";
import { describeTarget, runHeader } from "./header.js";
import { Interrupted, type Settings } from "./lane.js";
import { Pool } from "./pool.js";
import { startProgress } from "./progress.js";
import { resumeFrom } from "./resume.js";

export interface RunOptions extends Selection, Settings, Reading {
  readonly targets: readonly TargetChoice[];
  readonly jobs: number;
  readonly out: string;
  readonly shard?: Shard;
  /** Go on with the record in `out`, if there is one. */
  readonly resume?: boolean;
  /** Show no progress. */
  readonly quiet?: boolean;
}

/** The most that `kill -9` can lose. */
const FLUSH_MILLISECONDS = 100;

const linesIn = (plans: readonly Coverage[]): number =>
  plans.reduce((sum, { cases, skips }) => sum + cases + skips.length, 0);

/**
 * Writes the record into `options.out`, and returns whether it got as far as having one. When `signal` aborts, the
 * record is left as it stands. Nothing in the folder is touched until the selection and the targets are known to work,
 * and `approve`, which may throw, has seen the header.
 */
export async function run(
  options: RunOptions,
  signal: AbortSignal,
  approve: (header: RunHeader) => void,
): Promise<boolean> {
  const { targets, shard, out } = options;
  const untuned = plan({ ...options, blockSizes: undefined });
  if (untuned[Symbol.iterator]().next().done) throw new InputError(NOTHING_APPLIES);
  const pool = new Pool(targets, options.jobs, options);
  signal.addEventListener("abort", () => pool.close());
  let record: LineWriter | undefined;
  try {
    const offers = await pool.open();
    const whole = offers.map((offer, i) =>
      coverageOf(offer.takesBlockSize ? plan(options) : untuned, offer, targets[i].label),
    );
    if (whole.every(({ cases }) => cases === 0)) throw nothingToRun(whole[0], offers[0]);
    const plans = shard ? whole.map((coverage) => inShard(coverage, shard)) : whole;
    const header: RunHeader = {
      ...runHeader(
        options,
        options,
        targets.map((target, i) => describeTarget(target, offers[i], options)),
        linesIn(plans),
      ),
      shard: shard && { ...shard, casesOfAll: linesIn(whole) },
    };
    approve(header);
    const earlier = options.resume ? resumeFrom(out, header) : undefined;
    if (earlier?.complete) return true;
    record = new LineWriter(out, RECORD_FILE, earlier ? "append" : "replace");
    removeReports(out);
    if (!earlier) record.write(JSON.stringify(header));
    const left = earlier ? plans.map((coverage, i) => without(coverage, earlier.done, targets[i].label)) : plans;
    const seconds = await runInto(record, pool, left, options);
    record.write(JSON.stringify({ kind: "end", seconds, resumed: earlier && true }));
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    await pool.close();
    record?.close();
  }
  return record !== undefined;
}

/** Returns the seconds that it took. */
async function runInto(
  record: LineWriter,
  pool: Pool,
  plans: readonly Coverage[],
  { quiet }: RunOptions,
): Promise<number> {
  const started = performance.now();
  for (const skip of plans.flatMap(({ skips }) => skips)) record.write(JSON.stringify(skip));
  record.flush();
  const progress = quiet ? undefined : startProgress(plans.reduce((sum, { cases }) => sum + cases, 0));
  let timer: NodeJS.Timeout | undefined;
  const flushing = new Promise<never>((_, fail) => {
    timer = setInterval(
      () =>
        Promise.resolve()
          .then(() => record.flush())
          .catch(fail),
      FLUSH_MILLISECONDS,
    );
  });
  try {
    const running = pool.run(
      plans.map(({ batches }) => batches),
      ({ label }, { verdict }) => {
        record.write(JSON.stringify({ ...verdict, target: label }));
        progress?.advance(verdict.kind === "case" && verdict.results.some(isFailure));
      },
    );
    await Promise.race([running, flushing]);
  } finally {
    clearInterval(timer);
    progress?.stop();
  }
  return (performance.now() - started) / 1000;
}
