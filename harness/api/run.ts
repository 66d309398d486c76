/** A run with its reports. A program's request is one more layer of settings, in the place of the command line. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { REPORT_FILES, RecordError } from "../../reports/record/layout.js";
import type { Reported } from "../../reports/write-reports.js";
import { requireKeys } from "../../src/api/options.js";
import { InputError } from "../../src/core/errors.js";
import type { RunOptions } from "../run/header.js";
import { type Display, run } from "../run/run.js";
import type { ReportFlags } from "./options/flags.js";
import { layerOf } from "./options/layer.js";
import { runOptionsOf } from "./options/resolve.js";
import { ownFilesIn, prepareReports, reportNewRecord, requireUsable, writingAlone } from "./reporting.js";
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
 * Runs, writes the reports and hands them to `conclude`, before another command may touch them. Undefined if it was
 * stopped before it had a record. `signal` is asked for when the files have been read, since until then nothing would be
 * left half done.
 */
export async function runAndReport<Value>(
  options: RunOptions & ReportFlags,
  signal: () => AbortSignal,
  conclude: (reported: Reported) => Value,
  display?: Display,
): Promise<Value | undefined> {
  const { out: folder, csv = [] } = options;
  const reporting = await prepareReports(options, folder, options.files);
  return writingAlone(folder, "run", async () => {
    const trace = beginTrace(options.trace, options.targets, { folder, files: ownFilesIn(folder).concat(csv) });
    const hasRecord = await run({ ...options, trace }, signal(), reporting, display);
    return hasRecord ? conclude(await reportNewRecord(reporting, folder)) : undefined;
  });
}

function resultOf(reported: Reported, out: string): RunResult {
  requireUsable(reported);
  const { format: _, ...summary } = JSON.parse(readFileSync(resolve(out, REPORT_FILES.summary), "utf8"));
  const report = resolve(out, REPORT_FILES.html);
  return { ...summary, passed: reported.verdict === "passed", report, text: reported.text };
}

export async function runRequest(request: RunRequest): Promise<RunResult> {
  requireKeys("options", request, [...RUN_KEYS, "signal"]);
  const { signal = new AbortController().signal, ...others } = request;
  const options = optionsOf(others);
  signal.throwIfAborted();
  const conclude = (reported: Reported): RunResult => resultOf(reported, options.out);
  const result = await runAndReport(options, () => signal, conclude).catch((error) => {
    throw error instanceof RecordError ? new InputError(error.message) : error;
  });
  if (!result) throw signal.reason;
  return result;
}
