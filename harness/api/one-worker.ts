/** Work for one worker, of which no record is kept. */

import { dirname } from "node:path";
import type { TargetIdentity } from "../../reports/record/schema.js";
import { titleOfTarget } from "../../reports/record/target-title.js";
import { InputError } from "../../src/core/errors.js";
import type { CaseReport } from "../judge/job.js";
import type { Batch } from "../plan/plan.js";
import { installedLapacks } from "../targets/installed.js";
import type { TargetChoice } from "../targets/spec.js";
import { parseTarget } from "../targets/spec.js";
import type { Offer } from "../targets/target.js";
import { Pool } from "../workers/pool.js";
import { type Settings, Supervisor } from "../workers/supervisor.js";
import { beginTrace } from "./trace.js";

/** The cases of each batch. */
export async function judgeBatches(
  target: TargetChoice,
  batches: readonly Batch[],
  settings: Settings,
): Promise<{ identity: TargetIdentity; reports: CaseReport[][] }> {
  const worker = new Supervisor(target, { ...settings, trace: beginTrace(settings.trace, [target]) });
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

/** The LAPACKs on this machine, each with what it says it is, or why it does not start. */
export async function describeInstalled(): Promise<{ spec: string; title: string }[]> {
  const described = installedLapacks().map(async (spec) => {
    const title = await offersOf([parseTarget(spec)]).then(
      ([{ identity }]) => titleOfTarget(identity),
      (error) => {
        if (!(error instanceof InputError)) throw error;
        return `does not start: ${error.message.replace(/^.*?cannot start: /, "")}`;
      },
    );
    return { spec, title };
  });
  // Debian's OpenBLAS is there under two names.
  const found = await Promise.all(described);
  const places = found.map(({ spec, title }) => dirname(spec) + title);
  return found.filter((_, k) => places.indexOf(places[k]) === k);
}
