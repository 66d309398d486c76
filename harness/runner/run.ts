/** A whole run: plan the cases, start the targets, and append each verdict to the record as it comes. */
import type { Reading } from "../../matrices/formats/reading.js";
import { isFailure } from "../../reports/record/outcomes.js";
import { RecordWriter } from "../../reports/record/writer.js";
import { InputError } from "../../src/core/errors.js";
import { type Batch, plan, type Selection } from "../cases/plan.js";
import { routineName } from "../catalogue/routines.js";
import type { TargetChoice } from "../targets/spec.js";
import { runHeader } from "./header.js";
import { Interrupted, type Settings } from "./lane.js";
import { Pool } from "./pool.js";
import { startProgress } from "./progress.js";
import type { Offer } from "./protocol.js";

export interface RunOptions extends Selection, Settings, Reading {
  readonly targets: readonly TargetChoice[];
  readonly jobs: number;
  readonly out: string;
}

const NO_BLOCK_SIZE =
  "NB, NBMIN and NX cannot be set in this target, so each matrix runs once, at its own block sizes.";

function survey(batches: Iterable<Batch>): { cases: number; routines: Set<string> } {
  const routines = new Set<string>();
  let cases = 0;
  for (const { source, steps } of batches) {
    cases += steps.length;
    for (const { routine } of steps) routines.add(routineName(routine, source.precision));
  }
  if (cases > 0) return { cases, routines };
  throw new InputError(
    "no check would run: no selected routine applies to the selected precisions, sizes and matrices",
  );
}

function requireAnOffer(routines: ReadonlySet<string>, offers: readonly Offer[], { targets }: RunOptions): void {
  if (offers.some(({ lacking }) => [...routines].some((routine) => !lacking[routine]))) return;
  const names = [...routines].join(", ");
  const [first] = routines;
  throw new InputError(`no check would run: ${targets[0].label} lacks ${names} (${offers[0].lacking[first]})`);
}

/**
 * Writes the record into `options.out`, and returns whether it got as far as starting one. When `signal` aborts, the
 * record is left as it stands. Nothing in the folder is touched until the selection and the targets are known to work.
 */
export async function run(options: RunOptions, signal: AbortSignal): Promise<boolean> {
  const untuned = plan({ ...options, blockSizes: undefined });
  const { routines } = survey(untuned);
  const pool = new Pool(options.targets, options.jobs, options);
  signal.addEventListener("abort", () => pool.close());
  let record: RecordWriter | undefined;
  try {
    const offers = await pool.open();
    requireAnOffer(routines, offers, options);
    const plans = offers.map(({ takesBlockSize }) => (takesBlockSize ? plan(options) : untuned));
    const targets = options.targets.map(({ label, text }, i) => {
      const { identity, takesBlockSize } = offers[i];
      return {
        label,
        spec: text,
        ...identity,
        notes: options.blockSizes && !takesBlockSize ? [NO_BLOCK_SIZE] : undefined,
      };
    });
    const total = plans.reduce((sum, batches) => sum + survey(batches).cases, 0);
    record = new RecordWriter(options.out, runHeader(options, options, targets, total));
    await runInto(record, pool, plans, total);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    await pool.close();
    record?.close();
  }
  return record !== undefined;
}

async function runInto(record: RecordWriter, pool: Pool, plans: Iterable<Batch>[], total: number): Promise<void> {
  const started = performance.now();
  const progress = startProgress(total);
  try {
    await pool.run(plans, ({ label }, { verdict }) => {
      record.append({ ...verdict, target: label });
      progress.advance(verdict.kind === "case" && verdict.results.some(isFailure));
    });
  } finally {
    progress.stop();
  }
  record.append({ kind: "end", seconds: (performance.now() - started) / 1000 });
}
