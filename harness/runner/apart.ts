import type { TargetIdentity } from "../../reports/record/schema.js";
import type { Batch } from "../cases/plan.js";
import type { TargetChoice } from "../targets/spec.js";
import { Lane, type Settings } from "./lane.js";
import type { Finding } from "./protocol.js";

/** Runs a few batches in one worker, and keeps no record. Returns the findings of each. */
export async function runApart(
  target: TargetChoice,
  batches: readonly Batch[],
  settings: Settings,
): Promise<{ identity: TargetIdentity; findings: Finding[][] }> {
  const lane = new Lane(target, settings);
  try {
    const { identity } = await lane.open();
    const findings: Finding[][] = batches.map(() => []);
    for (const [k, batch] of batches.entries()) await lane.run(batch, (finding) => findings[k].push(finding));
    return { identity, findings };
  } finally {
    await lane.close();
  }
}
