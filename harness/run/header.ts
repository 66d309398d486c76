/** The options of a run, and the first line of its record. Reports are made from the record alone, so it also holds what they explain. */

import { FAMILY_NAMES, type FamilyName, MATRIX_FAMILIES } from "../../matrices/families/families.js";
import type { Reading } from "../../matrices/formats/reading.js";
import { TYPE_NUMBERS, typeTitle } from "../../matrices/lapack/types.js";
import { promisesOf } from "../../reports/faults/promises.js";
import { RECORD_FORMAT } from "../../reports/record/layout.js";
import type { RunHeader } from "../../reports/record/schema.js";
import { titleOfTarget } from "../../reports/record/target-title.js";
import { NOTATION } from "../checks/definitions.js";
import { thisPlatform, VERSION } from "../installation.js";
import { CHECK_LIST, ROUTINE_KEYS, routineNames, SUITES } from "../kinds/index.js";
import { DEFAULT_SUITES, SELECTED_SUITES, SUITE_NAMES } from "../kinds/suite-names.js";
import { hashOfFile, hashOfFiles } from "../plan/hash.js";
import type { Selection } from "../plan/plan.js";
import { PRESETS, SIZES } from "../plan/presets.js";
import type { Shard } from "../plan/shard.js";
import { describeTests } from "../plan/steps.js";
import { filesOfModule } from "../targets/port/imports.js";
import type { TargetChoice, TargetSpec } from "../targets/spec.js";
import type { Ready } from "../workers/protocol.js";
import type { Settings } from "../workers/supervisor.js";

export interface RunOptions extends Selection, Settings, Reading {
  readonly targets: readonly TargetChoice[];
  readonly jobs: number;
  readonly out: string;
  readonly shard?: Shard;
  /** Go on with the record in `out`, if there is one. */
  readonly resume?: boolean;
}

const RELEASE: RunHeader["release"] = {
  suites: SUITE_NAMES,
  families: FAMILY_NAMES,
  presets: Object.fromEntries(
    // A run that chooses its matrices, and names no suite, grows as a preset does.
    Object.entries({ ...PRESETS, narrowed: { suite: SELECTED_SUITES, sizes: [] } }).map(([name, preset]) => {
      const { suite, sizes } = { suite: DEFAULT_SUITES, sizes: SIZES, ...preset };
      return [name, { suites: suite, sizes }];
    }),
  ),
};

const NO_BLOCK_SIZE =
  "NB, NBMIN and NX cannot be set in this target, so each matrix runs once, at its own block sizes.";

/** Windows lets a program be named without these. */
const EXTENSIONS = process.platform === "win32" ? [".exe", ".cmd", ".bat"] : [];

/** The value of a long option may be a log, which changes with every run. */
const programWords = (command: readonly string[]): string[] => [
  ...EXTENSIONS.map((extension) => command[0] + extension),
  ...command.filter((_, k) => !command[k - 1]?.startsWith("--")),
];

/** The files whose contents tell one build of the target from another. */
async function filesOf(spec: TargetSpec, mapped: readonly string[]): Promise<string[]> {
  if (spec.kind === "exec") return programWords(spec.command);
  const file = spec.kind === "js" || spec.kind === "browser" ? spec.file : undefined;
  return [...new Set([...mapped, ...(file ? await filesOfModule(file) : [])])];
}

export async function describeTarget(
  { label, text, spec }: TargetChoice,
  { identity, takesBlockSize, reference }: Ready,
  { blockSizes, sizes, files, chosen }: Selection,
): Promise<RunHeader["targets"][number]> {
  const missed =
    files.length > 0 || chosen?.sizes
      ? []
      : (promisesOf(identity).orders ?? []).filter((order) => !sizes.includes(order));
  const notes = [
    blockSizes && !takesBlockSize ? NO_BLOCK_SIZE : [],
    missed.length > 0
      ? `Few matrices, if any, have n = ${missed.join(" or ")}. Run it with --sizes ${missed} too.`
      : [],
  ].flat();
  return {
    label,
    spec: text,
    ...identity,
    details: {
      ...identity.details,
      ...(reference && { "compared with": titleOfTarget(reference) }),
    },
    digest: hashOfFiles(await filesOf(spec, identity.files)),
    notes: notes.length > 0 ? notes : undefined,
  };
}

export function runHeader(options: RunOptions, targets: RunHeader["targets"], cases: number): RunHeader {
  const { suites, routines, precisions, seed, bandwidths, blockSizes, reference } = options;
  const { thresh, strict, jobs, timeout, tmglib, format, triangle, decimal } = options;
  const files = options.files.map(({ file }) => file);
  const { types, families, sizes } = files.length > 0 ? { types: [], families: [], sizes: [] } : options;
  const selected = {
    suites,
    routines,
    precisions,
    types,
    families,
    sizes,
    files,
    mass: options.files[0]?.mass?.file,
    seed,
  };
  const settings = { thresh, strict, jobs, timeout, bandwidths, blockSizes, tmglib, reference: reference?.text };
  const customSteps = options.files.flatMap(({ calls = [] }) => calls.map(({ step }) => step));
  const own = suites.flatMap(
    (suite) => SUITES[suite].matrices?.({ ...options.chosen, precisions }, precisions[0]) ?? [],
  );
  const used = new Set([...types, ...families, ...own.map(({ type }) => type)]);
  const isUsed = (matrix: number | FamilyName): boolean => used.has(matrix);
  return {
    kind: "run",
    format: RECORD_FORMAT,
    eigencheck: VERSION,
    started: new Date().toISOString(),
    options: { ...selected, ...settings, reading: files.length > 0 ? { format, triangle, decimal } : undefined },
    release: RELEASE,
    platform: thisPlatform(),
    targets,
    cases,
    fileHashes: options.files.map(hashOfFile),
    routines: ROUTINE_KEYS.flatMap(routineNames),
    types: TYPE_NUMBERS.filter(isUsed).map((number) => ({ number, title: typeTitle(number) })),
    families: FAMILY_NAMES.filter(isUsed).map((name) => ({ name, title: MATRIX_FAMILIES[name].title })),
    tests: describeTests(suites, customSteps),
    checks: CHECK_LIST,
    notation: NOTATION,
  };
}
