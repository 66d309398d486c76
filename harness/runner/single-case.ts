import type { TargetIdentity } from "../../reports/record/schema.js";
import type { Source } from "../cases/source.js";
import type { Step } from "../suites/step.js";
import type { TargetChoice } from "../targets/spec.js";
import { Lane, type Settings } from "./lane.js";
import type { Finding } from "./protocol.js";

/** Runs one case in a worker of its own, and keeps no record. */
export async function runSingleCase(
  target: TargetChoice,
  step: Step,
  source: Source,
  settings: Settings,
): Promise<Finding & { identity: TargetIdentity }> {
  const lane = new Lane(target, settings);
  try {
    const { identity } = await lane.open();
    const findings: Finding[] = [];
    await lane.run({ source, steps: [step] }, (finding) => findings.push(finding));
    return { ...findings[0], identity };
  } finally {
    await lane.close();
  }
}
