import { constants } from "node:os";
import type { Seed } from "../../../matrices/lapack/seed.js";
import type { PrecisionLetter } from "../../../src/core/precision.js";
import type { Selection } from "../../cases/plan.js";
import { run } from "../../runner/run.js";
import type { SuiteName } from "../../suites/names.js";
import { readInputFile } from "../../xeigtst/input-file.js";
import { STATUS } from "../status.js";
import { type JudgingOptions, loadMatrix, requireFit, targetsOf } from "./inputs.js";

interface RunFlags extends JudgingOptions {
  readonly suite: readonly SuiteName[];
  readonly routines: readonly string[];
  readonly precision: readonly PrecisionLetter[];
  readonly types: readonly number[];
  readonly sizes: readonly number[];
  readonly matrix?: readonly string[];
  readonly seed: Seed;
  readonly strict: boolean;
  readonly jobs: number;
  readonly out: string;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** The flags with the file's settings in place of those that the command line left at their defaults. */
function withInputFile(
  path: string,
  flags: RunFlags,
  isGiven: (name: string) => boolean,
): RunFlags & Partial<Selection> {
  const settings = readInputFile(path);
  return {
    ...flags,
    ...Object.fromEntries(Object.entries(settings).filter(([name, value]) => value !== undefined && !isGiven(name))),
  };
}

export async function runCommand(
  inputFile: string | undefined,
  given: RunFlags,
  isGiven: (name: string) => boolean,
): Promise<number> {
  const flags = inputFile === undefined ? given : withInputFile(inputFile, given, isGiven);
  const files = (flags.matrix ?? []).map((file) => ({ file, matrix: loadMatrix(file) }));
  for (const { file, matrix } of files) requireFit(file, matrix, flags.precision);
  const options = { ...flags, suites: flags.suite, precisions: flags.precision, targets: targetsOf(flags), files };

  // The handlers stay on while the reports are written, because npm passes on a Ctrl-C that this process also got.
  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort(128 + constants.signals[signal]));
  const recorded = await run(options, stop.signal);
  const interruption: number | undefined = stop.signal.reason;
  const status = recorded ? await (await import("./report.js")).reportCommand(flags.out) : STATUS.unusable;
  return interruption ?? status;
}
