/** `eigencheck`: what an adapter and a script need. The harness itself is loaded only when `run` is called. */
import type { RunRequest, RunResult } from "./types.js";

export { InputError } from "../../src/core/errors.js";
export {
  type Conventions,
  type Decomposition,
  defineTarget,
  type TargetDefinition,
} from "../targets/port/definition.js";
export type { RunRequest, RunResult } from "./types.js";

/** As `eigencheck run`, without output on the terminal. It rejects with an `InputError` where that has status 2. */
export async function run(request: RunRequest = {}): Promise<RunResult> {
  return (await import("./run.js")).runRequest(request);
}
