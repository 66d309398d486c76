import { constants } from "node:os";
import { FAMILY_NAMES, type FamilyName, groupOf } from "../../../matrices/families/families.js";
import type { Reading } from "../../../matrices/formats/reading.js";
import type { Seed } from "../../../matrices/lapack/seed.js";
import type { PrecisionLetter } from "../../../src/core/precision.js";
import type { Selection } from "../../cases/plan.js";
import { type RunOptions, run } from "../../runner/run.js";
import { SUITES } from "../../suites/index.js";
import type { SuiteName } from "../../suites/names.js";
import { readInputFile } from "../../xeigtst/input-file.js";
import { STATUS } from "../status.js";
import { type JudgingOptions, targetsOf } from "./inputs.js";
import { loadMatrices } from "./matrix-files.js";

export interface RunFlags extends JudgingOptions, Reading {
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
 * The named matrices of the run. `--types` may list them. Otherwise a run that is narrowed by `--types` leaves them out,
 * and one narrowed by `--sizes` those of fixed order, unless their own suite or routine is asked for by name.
 */
function familiesOf({ types, suite, routines }: RunFlags, isGiven: (name: string) => boolean): FamilyName[] {
  const named = types.filter((type) => typeof type === "string");
  const isAsked = (name: SuiteName): boolean =>
    (isGiven("suite") && suite.includes(name)) || routines.some((routine) => routine.startsWith(name));
  const isWhole = !isGiven("types") && !isGiven("sizes");
  const wanted = {
    hard: !isGiven("types") || isAsked("hard"),
    models: isWhole,
    lattices: isWhole || isAsked("dmrg"),
    chains: isWhole || isAsked("dmrg"),
  };
  return FAMILY_NAMES.filter((name) => (named.length > 0 ? named.includes(name) : wanted[groupOf(name)])).filter(
    (name) => suite.some((each) => SUITES[each].on.includes(groupOf(name))),
  );
}

export function runOptionsOf(
  inputFile: string | undefined,
  given: RunFlags,
  isGiven: (name: string) => boolean,
): RunOptions {
  const flags = inputFile === undefined ? given : withInputFile(inputFile, given, isGiven);
  return {
    ...flags,
    suites: flags.suite,
    precisions: flags.precision,
    types: flags.types.filter((type) => typeof type === "number"),
    families: familiesOf(flags, isGiven),
    targets: targetsOf(flags),
    files: loadMatrices(flags.matrix ?? [], flags, flags.precision),
  };
}

export async function runCommand(...parsed: Parameters<typeof runOptionsOf>): Promise<number> {
  const options = runOptionsOf(...parsed);

  // The handlers stay on while the reports are written, because npm passes on a Ctrl-C that this process also got.
  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort(128 + constants.signals[signal]));
  const recorded = await run(options, stop.signal);
  const interruption: number | undefined = stop.signal.reason;
  const status = recorded ? await (await import("./report.js")).reportCommand(options.out) : STATUS.unusable;
  return interruption ?? status;
}
