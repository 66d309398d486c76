import { constants } from "node:os";
import { type FamilyName, HARD_NAMES, MODEL_NAMES } from "../../../matrices/families/families.js";
import type { Reading } from "../../../matrices/formats/reading.js";
import type { Seed } from "../../../matrices/lapack/seed.js";
import type { PrecisionLetter } from "../../../src/core/precision.js";
import type { Selection } from "../../cases/plan.js";
import { run } from "../../runner/run.js";
import { SUITES } from "../../suites/index.js";
import type { SuiteName } from "../../suites/names.js";
import { readInputFile } from "../../xeigtst/input-file.js";
import { STATUS } from "../status.js";
import { type JudgingOptions, targetsOf } from "./inputs.js";
import { loadMatrices } from "./matrix-files.js";

interface RunFlags extends JudgingOptions, Reading {
  readonly suite: readonly SuiteName[];
  readonly routines: readonly string[];
  readonly precision: readonly PrecisionLetter[];
  readonly types: readonly (number | FamilyName)[];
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
): RunFlags & Partial<Omit<Selection, "types">> {
  const settings = readInputFile(path);
  return {
    ...flags,
    ...Object.fromEntries(Object.entries(settings).filter(([name, value]) => value !== undefined && !isGiven(name))),
  };
}

/**
 * The named matrices of the run. `--types` may list them. If it lists numbers only, it leaves them out, unless the hard
 * suite is asked for by name. The model problems have orders of their own, so `--sizes` leaves those out.
 */
function familiesOf({ types, suite }: RunFlags, isGiven: (name: string) => boolean): FamilyName[] {
  const named = types.filter((type) => typeof type === "string");
  const all = isGiven("types")
    ? isGiven("suite") && suite.includes("hard")
      ? HARD_NAMES
      : []
    : [...HARD_NAMES, ...(isGiven("sizes") ? [] : MODEL_NAMES)];
  const isUsed = (name: FamilyName): boolean =>
    suite.some((each) => SUITES[each].on.includes(MODEL_NAMES.includes(name) ? "models" : "hard"));
  return (named.length > 0 ? named : all).filter(isUsed);
}

export async function runCommand(
  inputFile: string | undefined,
  given: RunFlags,
  isGiven: (name: string) => boolean,
): Promise<number> {
  const flags = inputFile === undefined ? given : withInputFile(inputFile, given, isGiven);
  const options = {
    ...flags,
    suites: flags.suite,
    precisions: flags.precision,
    types: flags.types.filter((type) => typeof type === "number"),
    families: familiesOf(flags, isGiven),
    targets: targetsOf(flags),
    files: loadMatrices(flags.matrix ?? [], flags, flags.precision),
  };

  // The handlers stay on while the reports are written, because npm passes on a Ctrl-C that this process also got.
  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort(128 + constants.signals[signal]));
  const recorded = await run(options, stop.signal);
  const interruption: number | undefined = stop.signal.reason;
  const status = recorded ? await (await import("./report.js")).reportCommand(flags.out) : STATUS.unusable;
  return interruption ?? status;
}
