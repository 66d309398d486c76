/** Work for one worker, of which no record is kept. */
import type { TargetIdentity } from "../../reports/record/schema.js";
import type { CaseReport } from "../judge/job.js";
import type { Batch } from "../plan/plan.js";
import type { TargetChoice } from "../targets/spec.js";
import type { Offer } from "../targets/target.js";
import { Pool } from "../workers/pool.js";
import { type Settings, Supervisor } from "../workers/supervisor.js";

/** The cases of each batch. */
export async function judgeBatches(
  target: TargetChoice,
  batches: readonly Batch[],
  settings: Settings,
): Promise<{ identity: TargetIdentity; reports: CaseReport[][] }> {
  const worker = new Supervisor(target, settings);
  try {
    const { identity } = await worker.open();
    const reports: CaseReport[][] = [];
    for (const batch of batches) reports.push(await worker.collect(batch));
    return { identity, reports };
  } finally {
    await worker.close();
  }
}

export function offersOf(targets: readonly TargetChoice[]): Promise<Offer[]> {
  const pool = new Pool(targets, 1, { thresh: 1, strict: false });
  return pool.open(1).finally(() => pool.close());
}
