/** The first line of a run record. Reports are made from the record alone, so it also holds what they explain. */
import { MATRIX_FAMILIES } from "../../matrices/families/families.js";
import type { Reading } from "../../matrices/formats/reading.js";
import { typeTitle } from "../../matrices/lapack/types.js";
import { RECORD_FORMAT } from "../../reports/record/layout.js";
import type { RunHeader } from "../../reports/record/schema.js";
import { NOTATION } from "../checks/definitions.js";
import { CHECKS, ROUTINE_KEYS, routineNames } from "../kinds/index.js";
import { VERSION } from "../package.js";
import { hashOfFiles, hashOfMatrix } from "../plan/hash.js";
import type { Selection } from "../plan/plan.js";
import { describeTests } from "../plan/steps.js";
import { thisPlatform } from "../platform.js";
import { filesOfModule } from "../targets/port/imports.js";
import type { TargetChoice, TargetSpec } from "../targets/spec.js";
import type { Ready } from "../workers/protocol.js";
import type { Settings } from "../workers/supervisor.js";

const NO_BLOCK_SIZE =
  "NB, NBMIN and NX cannot be set in this target, so each matrix runs once, at its own block sizes.";

/** The value of a long option may be a log, which changes with every run. */
const programWords = (command: readonly string[]): string[] =>
  command.filter((_, k) => !command[k - 1]?.startsWith("--"));

/** The files whose contents tell one build of the target from another. */
async function filesOf(spec: TargetSpec, mapped: readonly string[]): Promise<string[]> {
  if (spec.kind === "exec") return programWords(spec.command);
  const file = spec.kind === "js" || spec.kind === "browser" ? spec.file : undefined;
  return [...new Set([...mapped, ...(file ? await filesOfModule(file) : [])])];
}

export async function describeTarget(
  { label, text, spec }: TargetChoice,
  { identity, takesBlockSize, reference }: Ready,
  { blockSizes }: Selection,
): Promise<RunHeader["targets"][number]> {
  return {
    label,
    spec: text,
    ...identity,
    details: {
      ...identity.details,
      ...(reference && { "compared with": `${reference.description}, version ${reference.version}` }),
    },
    digest: hashOfFiles(await filesOf(spec, identity.files)),
    notes: blockSizes && !takesBlockSize ? [NO_BLOCK_SIZE] : undefined,
  };
}

export function runHeader(
  selection: Selection,
  settings: Settings & Reading & { readonly jobs: number },
  targets: RunHeader["targets"],
  cases: number,
): RunHeader {
  const { suites, routines, precisions, seed, bandwidths, blockSizes } = selection;
  const files = selection.files.map(({ file }) => file);
  const { types, families, sizes } = files.length > 0 ? { types: [], families: [], sizes: [] } : selection;
  const { thresh, strict, jobs, timeout, tmglib, format, triangle, decimal } = settings;
  return {
    kind: "run",
    format: RECORD_FORMAT,
    eigencheck: VERSION,
    started: new Date().toISOString(),
    options: {
      suites,
      routines,
      precisions,
      types,
      families,
      sizes,
      files,
      seed,
      thresh,
      strict,
      jobs,
      timeout,
      bandwidths,
      blockSizes,
      tmglib,
      reference: settings.reference?.text,
      reading: files.length > 0 ? { format, triangle, decimal } : undefined,
    },
    platform: thisPlatform(),
    targets,
    cases,
    fileHashes: selection.files.map(({ matrix }) => hashOfMatrix(matrix)),
    routines: ROUTINE_KEYS.flatMap(routineNames),
    types: types.map((number) => ({ number, title: typeTitle(number) })),
    families: families.map((name) => ({ name, title: MATRIX_FAMILIES[name].title })),
    tests: describeTests(
      suites,
      selection.files.flatMap(({ calls = [] }) => calls.map(({ step }) => step)),
    ),
    checks: Object.entries(CHECKS).map(([name, definition]) => ({ name, ...definition })),
    notation: NOTATION,
  };
}
