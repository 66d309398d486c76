/** `run` for a program. Its request is one more layer of settings, in the place of the command line. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { REPORT_FILES, RecordError } from "../../reports/record/layout.js";
import { requireKeys } from "../../src/api/options.js";
import { InputError } from "../../src/core/errors.js";
import { prepareReports, requireUsable } from "../cli/commands/reporting.js";
import { layerOf } from "../cli/settings/layer.js";
import { runOptionsOf } from "../cli/settings/settle.js";
import { run } from "../runner/run.js";
import type { RunRequest, RunResult } from "./types.js";

export const SELECTION_KEYS = [
  "preset",
  "suite",
  "routines",
  "precision",
  "types",
  "sizes",
  "matrix",
  "seed",
  "thresh",
  "strict",
];
const RUN_KEYS = [
  ...SELECTION_KEYS,
  "target",
  "reference",
  "jobs",
  "timeout",
  "out",
  "shard",
  "resume",
  "baseline",
  "known",
  "failOn",
  "csv",
  "config",
];

/** Unlike the command, it reads a config file only when the request names one. */
export function optionsOf(request: Omit<RunRequest, "signal">): ReturnType<typeof runOptionsOf> {
  return { ...runOptionsOf({ config: false, ...layerOf("options", request, RUN_KEYS) }), quiet: true };
}

export async function runRequest(request: RunRequest): Promise<RunResult> {
  requireKeys("options", request, [...RUN_KEYS, "signal"]);
  const { signal = new AbortController().signal, ...others } = request;
  const options = optionsOf(others);
  signal.throwIfAborted();
  try {
    const reporting = await prepareReports(options, options.out, options.files);
    if (!(await run(options, signal, reporting))) signal.throwIfAborted();
    const { verdict, text } = await reporting.write();
    requireUsable(verdict);
    const { format: _, ...summary } = JSON.parse(readFileSync(resolve(options.out, REPORT_FILES.summary), "utf8"));
    return { ...summary, passed: verdict === "passed", report: resolve(options.out, REPORT_FILES.html), text };
  } catch (error) {
    throw error instanceof RecordError ? new InputError(error.message) : error;
  }
}
