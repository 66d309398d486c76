/** The options of a run, which the command line, the config file and `run()` share: their types, parsers, help and defaults. */
import { availableParallelism } from "node:os";
import type { FamilyName } from "../../../matrices/families/families.js";
import { FORMATS, type Reading } from "../../../matrices/formats/reading.js";
import { parseSeed, type Seed } from "../../../matrices/lapack/seed.js";
import { TYPE_NUMBERS } from "../../../matrices/lapack/types.js";
import { DEFAULT_THRESH } from "../../../reports/record/replay-command.js";
import { MAX_ORDER } from "../../../src/core/matrix.js";
import { PRECISION_LETTERS, type PrecisionLetter } from "../../../src/core/precision.js";
import { DEFAULT_SUITES, SUITE_NAMES, type SuiteName } from "../../kinds/suite-names.js";
import { PRESET_NAMES, type PRESETS, SIZES } from "../../plan/presets.js";
import type { Shard } from "../../plan/shard.js";
import { located, TARGET_FORMS } from "../../targets/spec.js";
import { listOf, matrixTypes, numberList, oneOf, path, positiveNumber, shard, wholeNumber } from "./values.js";

/** Of every command that ends in the reports of a run. */
export interface ReportFlags {
  readonly baseline?: string;
  readonly known?: string;
  readonly failOn?: "marginal" | "gross";
  readonly accept?: "upstream";
  readonly verbose?: boolean;
  readonly csv?: string;
  /** False with --no-config. */
  readonly config?: string | false;
}

export interface RunFlags extends ReportFlags, Reading {
  /** Specs, or the names of targets in the config file. */
  readonly target?: readonly string[];
  readonly reference?: string;
  readonly thresh: number;
  readonly timeout?: number;
  readonly trace?: string;
  readonly preset?: keyof typeof PRESETS;
  readonly suite: readonly SuiteName[];
  readonly routines: readonly string[];
  readonly precision: readonly PrecisionLetter[];
  readonly types: readonly (number | FamilyName)[];
  readonly sizes: readonly number[];
  readonly matrix?: readonly string[];
  readonly mass?: string;
  readonly seed: Seed;
  readonly strict: boolean;
  readonly tmglib?: string;
  readonly jobs: number;
  readonly shard?: Shard;
  readonly resume?: boolean;
  readonly out: string;
}

export type FlagName = keyof RunFlags;

const MOST_JOBS = 1024;
/** A search edits and solves whole dense matrices thousands of times, which is hopeless above this order. */
export const LARGEST_HUNTED = 500;

const library = (text: string): string => located(path(text));

type Flag<Value> = readonly [value: string, parse: ((text: string) => Value) | null, help: string];

/** A switch has no parser. Specs stay text until the config file, which may name targets, has been read. */
export const FLAGS: { readonly [Name in FlagName]-?: Flag<RunFlags[Name]> } = {
  format: ["<name>", oneOf(FORMATS), `of a matrix file: ${FORMATS.join(", ")} (default: by content)`],
  triangle: ["<half>", oneOf(["lower", "upper"]), "lower or upper: take this half of a file's matrix"],
  decimal: ["<mark>", oneOf(["point", "comma"]), "point or comma, for a table that could have either"],
  target: ["<spec>", (text) => [text], `${TARGET_FORMS} (default: the config's, or builtin); NAME=SPEC labels it`],
  thresh: ["<x>", positiveNumber, "a check passes while its ratio is below this"],
  timeout: ["<seconds>", positiveNumber, "for one call of a routine (default: 30, more above n = 500)"],
  trace: ["<file>", path, "write the conversation with an exec: program"],
  preset: ["<name>", oneOf(PRESET_NAMES), PRESET_NAMES.join(", ")],
  suite: ["<list>", listOf(oneOf(SUITE_NAMES)), `from ${SUITE_NAMES.join(", ")}`],
  routines: ["<list>", listOf(String), "such as dstemr or 'z*'"],
  precision: ["<list>", listOf(oneOf(PRECISION_LETTERS)), "precisions"],
  types: ["<list>", matrixTypes, "LAPACK's matrix types 1-21, and names such as wilkinson"],
  sizes: ["<list>", numberList(0, MAX_ORDER), "orders"],
  matrix: ["<file...>", (text) => [path(text)], "files and folders in place of generated matrices"],
  mass: ["<file>", path, "the matrix B of Ax = λBx, for the A in a matrix file"],
  seed: ["<a,b,c,d>", parseSeed, "the run's seed"],
  strict: ["", null, "fail on advisory results too"],
  reference: ["<spec>", String, "also compare each answer with this target's"],
  tmglib: ["<path>", library, "take the matrices from this libtmglib, for the bits that xeigtst had"],
  jobs: ["<n>", wholeNumber(1, MOST_JOBS), "worker processes"],
  shard: ["<i/n>", shard, "run the i-th of n parts of about equal cost"],
  resume: ["", null, "go on with the interrupted run in --out, if there is one"],
  out: ["<dir>", path, "where the record and the reports go"],
  config: ["<file>", path, "take options from it (default: eigencheck.config.json, if it is there)"],
  baseline: ["<dir>", path, "fail only on what is worse than in this earlier run"],
  known: ["<file.csv>", path, "accept the failures that this file lists"],
  failOn: ["<outcome>", oneOf(["marginal", "gross"]), "marginal (the default) or gross"],
  accept: ["<what>", oneOf(["upstream"]), "upstream: let the faults that upstream LAPACK has too pass"],
  verbose: ["", null, "print every fault in full, the failed checks behind them, and what was skipped"],
  csv: ["<file>", path, "export every ratio"],
};

export const FLAG_NAMES = Object.keys(FLAGS) as FlagName[];

export const flagOf = (name: FlagName): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const DEFAULT_FLAGS: RunFlags = {
  thresh: DEFAULT_THRESH,
  suite: DEFAULT_SUITES,
  routines: ["*"],
  precision: PRECISION_LETTERS,
  types: TYPE_NUMBERS,
  sizes: SIZES,
  seed: [0, 0, 0, 1],
  strict: false,
  jobs: availableParallelism(),
  out: "eigencheck-results",
};
