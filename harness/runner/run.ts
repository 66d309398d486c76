/** A whole run: plan the cases, start the targets, and append each verdict to the record as it comes. */
import type { Reading } from "../../matrices/formats/reading.js";
import { isFailure } from "../../reports/record/outcomes.js";
import { RecordWriter } from "../../reports/record/writer.js";
import { InputError } from "../../src/core/errors.js";
import { plan, type Selection } from "../cases/plan.js";
import type { TargetChoice } from "../targets/spec.js";
import { type Coverage, coverageOf, NOTHING_APPLIES, nothingToRun } from "./coverage.js";
import { runHeader } from "./header.js";
import { Interrupted, type Settings } from "./lane.js";
import { Pool } from "./pool.js";
import { startProgress } from "./progress.js";

export interface RunOptions extends Selection, Settings, Reading {
  readonly targets: readonly TargetChoice[];
  readonly jobs: number;
  readonly out: string;
  /** Show no progress. */
  readonly quiet?: boolean;
}

const NO_BLOCK_SIZE =
  "NB, NBMIN and NX cannot be set in this target, so each matrix runs once, at its own block sizes.";

/**
 * Writes the record into `options.out`, and returns whether it got as far as starting one. When `signal` aborts, the
 * record is left as it stands. Nothing in the folder is touched until the selection and the targets are known to work.
 */
export async function run(options: RunOptions, signal: AbortSignal): Promise<boolean> {
  const untuned = plan({ ...options, blockSizes: undefined });
  if (untuned[Symbol.iterator]().next().done) throw new InputError(NOTHING_APPLIES);
  const pool = new Pool(options.targets, options.jobs, options);
  signal.addEventListener("abort", () => pool.close());
  let record: RecordWriter | undefined;
  try {
    const offers = await pool.open();
    const plans = offers.map((offer, i) =>
      coverageOf(offer.takesBlockSize ? plan(options) : untuned, offer, options.targets[i].label),
    );
    if (plans.every(({ cases }) => cases === 0)) throw nothingToRun(plans[0], offers[0]);
    const targets = options.targets.map(({ label, text }, i) => {
      const { identity, takesBlockSize, reference } = offers[i];
      return {
        label,
        spec: text,
        ...identity,
        details: {
          ...identity.details,
          ...(reference && { "compared with": `${reference.description}, version ${reference.version}` }),
        },
        notes: options.blockSizes && !takesBlockSize ? [NO_BLOCK_SIZE] : undefined,
      };
    });
    const total = plans.reduce((sum, { cases, skips }) => sum + cases + skips.length, 0);
    record = new RecordWriter(options.out, runHeader(options, options, targets, total));
    await runInto(record, pool, plans, options);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    await pool.close();
    record?.close();
  }
  return record !== undefined;
}

async function runInto(
  record: RecordWriter,
  pool: Pool,
  plans: readonly Coverage[],
  { quiet }: RunOptions,
): Promise<void> {
  const started = performance.now();
  for (const skip of plans.flatMap(({ skips }) => skips)) record.append(skip);
  const progress = quiet ? undefined : startProgress(plans.reduce((sum, { cases }) => sum + cases, 0));
  try {
    await pool.run(
      plans.map(({ batches }) => batches),
      ({ label }, { verdict }) => {
        record.append({ ...verdict, target: label });
        progress?.advance(verdict.kind === "case" && verdict.results.some(isFailure));
      },
    );
  } finally {
    progress?.stop();
  }
  record.append({ kind: "end", seconds: (performance.now() - started) / 1000 });
}
