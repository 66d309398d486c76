/** The options of `run`, and those that other commands share with it. */
import { availableParallelism } from "node:os";
import { type Command, Option } from "commander";
import { parseSeed } from "../../matrices/lapack/seed.js";
import { TYPE_NUMBERS } from "../../matrices/lapack/types.js";
import { DEFAULT_THRESH } from "../../reports/record/replay-command.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import { PRECISION_LETTERS } from "../../src/core/precision.js";
import { DEFAULT_SEED, DEFAULT_SIZES } from "../cases/defaults.js";
import { DEFAULT_SUITES, SUITE_NAMES } from "../suites/names.js";
import { located, parseTarget, TARGET_FORMS } from "../targets/spec.js";
import { listOption, option, reading } from "./options.js";
import { PRESET_NAMES } from "./settings/presets.js";
import { listOf, matrixTypes, numberList, oneOf, path, positiveNumber, shard, wholeNumber } from "./values.js";

const MOST_JOBS = 1024;

const TARGET_HELP = `${TARGET_FORMS} (default: builtin); NAME=SPEC labels it`;

export const targetOption = (description: string = TARGET_HELP): Option =>
  listOption("--target <spec>", description, (text) => [parseTarget(text)]);

export const seedOption = (description: string): Option =>
  option("--seed <a,b,c,d>", description, parseSeed).default(DEFAULT_SEED, "0,0,0,1");

export const strictOption = (): Option => new Option("--strict", "fail on advisory results too").default(false);

export const referenceOption = (parse: (text: string) => unknown = parseTarget): Option =>
  option("--reference <spec>", "also compare each answer with this target's", (text) => parse(text));

export const tmglibOption = (): Option =>
  option("--tmglib <path>", "take the matrices from this libtmglib, for the bits that xeigtst had", (text) =>
    located(path(text)),
  );

export const routinesOption = (): Option =>
  listOption("--routines <list>", "such as dstemr or 'z*'", listOf(String)).default(["*"], "all");

export const precisionOption = (): Option =>
  listOption("--precision <list>", "precisions", listOf(oneOf(PRECISION_LETTERS))).default(
    PRECISION_LETTERS,
    "s,d,c,z",
  );

export const failOnOption = (): Option =>
  option("--fail-on <outcome>", "marginal (the default) or gross", oneOf(["marginal", "gross"]));

export const matrixOption = (description: string): Option =>
  listOption("--matrix <file...>", description, (text) => [path(text)]);

export const jobsOption = (): Option =>
  option("--jobs <n>", "worker processes", wholeNumber(1, MOST_JOBS)).default(
    availableParallelism(),
    "one for each core",
  );

export function judging(
  command: Command,
  target: Option = targetOption(),
  timeout: string = "30, more above n = 500",
): Command {
  return reading(command)
    .addOption(target)
    .addOption(
      option("--thresh <x>", "a check passes while its ratio is below this", positiveNumber).default(DEFAULT_THRESH),
    )
    .addOption(option("--timeout <seconds>", `for one call of a routine (default: ${timeout})`, positiveNumber));
}

/** The specs stay text until the config file, which may name targets, has been read. */
export const configuredTargetOption = (more: string = ""): Option =>
  listOption(
    "--target <spec>",
    `${TARGET_FORMS} (default: the config's, or builtin); NAME=SPEC labels it${more}`,
    (text) => [text],
  );

export function configured(command: Command): Command {
  return command
    .addOption(
      option("--config <file>", "take options from it (default: eigencheck.config.json, if it is there)", path),
    )
    .option("--no-config", "read no config file");
}

/** For a command that ends in the reports of a run. */
export function reporting(command: Command): Command {
  return configured(command)
    .addOption(option("--baseline <dir>", "fail only on what is worse than in this earlier run", path))
    .addOption(option("--known <file.csv>", "accept the failures that this file lists", path))
    .addOption(failOnOption())
    .addOption(option("--csv <file>", "export every ratio", path));
}

export function addRun(program: Command): Command {
  const command = program
    .command("run [file.in]")
    .description("generate matrices, solve, judge and report; the file is an input of LAPACK's xeigtst");
  judging(command, configuredTargetOption("; may repeat"))
    .addOption(option("--preset <name>", PRESET_NAMES.join(", "), oneOf(PRESET_NAMES)))
    .addOption(
      listOption("--suite <list>", `from ${SUITE_NAMES.join(", ")}`, listOf(oneOf(SUITE_NAMES))).default(
        DEFAULT_SUITES,
        "all but arguments",
      ),
    )
    .addOption(routinesOption())
    .addOption(precisionOption())
    .addOption(
      listOption("--types <list>", "LAPACK's matrix types 1-21, and names such as wilkinson", matrixTypes).default(
        TYPE_NUMBERS,
        "all",
      ),
    )
    .addOption(
      listOption("--sizes <list>", "orders", numberList(0, MAX_ORDER)).default(DEFAULT_SIZES, DEFAULT_SIZES.join(",")),
    )
    .addOption(matrixOption("files and folders in place of generated matrices").conflicts(["types", "sizes"]))
    .addOption(seedOption("the run's seed"))
    .addOption(strictOption())
    .addOption(referenceOption(String))
    .addOption(tmglibOption())
    .addOption(jobsOption())
    .addOption(option("--shard <i/n>", "run the i-th of n parts of about equal cost", shard))
    .option("--resume", "go on with the interrupted run in --out, if there is one")
    .addOption(option("--out <dir>", "where the record and the reports go", path).default("eigencheck-results"));
  return reporting(command);
}
