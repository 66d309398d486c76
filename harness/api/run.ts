/** A run with its reports. A program's request is one more layer of settings, in the place of the command line. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { RECORD_FILE, REPORT_FILES, RecordError } from "../../reports/record/layout.js";
import type { Reported } from "../../reports/write-reports.js";
import { requireKeys } from "../../src/api/options.js";
import { InputError } from "../../src/core/errors.js";
import type { RunOptions } from "../run/header.js";
import { type Display, run } from "../run/run.js";
import type { ReportFlags } from "./options/flags.js";
import { layerOf } from "./options/layer.js";
import { runOptionsOf } from "./options/resolve.js";
import { prepareReports, requireUsable } from "./reporting.js";
import { beginTrace } from "./trace.js";
import type { RunRequest, RunResult } from "./types.js";

export const SELECTION_KEYS = "preset suite routines precision types sizes matrix mass seed thresh strict".split(" ");
const OTHER_KEYS =
  "target reference jobs timeout out shard resume baseline known failOn accept csv trace verbose config".split(" ");
const RUN_KEYS = [...SELECTION_KEYS, ...OTHER_KEYS];

/** Unlike the command, it reads a config file only when the request names one. */
export function optionsOf(request: Omit<RunRequest, "signal">): ReturnType<typeof runOptionsOf> {
  return runOptionsOf({ config: false, ...layerOf("options", request, RUN_KEYS) });
}

/**
 * Runs, and writes the reports; undefined if it was stopped before it had a record. `signal` is asked for when the files
 * have been read, since until then nothing would be left half done.
 */
export async function runAndReport(
  options: RunOptions & ReportFlags,
  signal: () => AbortSignal,
  display?: Display,
): Promise<Reported | undefined> {
  const reporting = await prepareReports(options, options.out, options.files);
  const { out: folder, csv = [] } = options;
  const files = [RECORD_FILE, ...Object.values(REPORT_FILES)].map((name) => join(folder, name)).concat(csv);
  const trace = beginTrace(options.trace, options.targets, { folder, files });
  return (await run({ ...options, trace }, signal(), reporting, display)) ? reporting.write() : undefined;
}

export async function runRequest(request: RunRequest): Promise<RunResult> {
  requireKeys("options", request, [...RUN_KEYS, "signal"]);
  const { signal = new AbortController().signal, ...others } = request;
  const options = optionsOf(others);
  signal.throwIfAborted();
  const reported = await runAndReport(options, () => signal).catch((error) => {
    throw error instanceof RecordError ? new InputError(error.message) : error;
  });
  if (!reported) throw signal.reason;
  requireUsable(reported);
  const { format: _, ...summary } = JSON.parse(readFileSync(resolve(options.out, REPORT_FILES.summary), "utf8"));
  const report = resolve(options.out, REPORT_FILES.html);
  return { ...summary, passed: reported.verdict === "passed", report, text: reported.text };
}
