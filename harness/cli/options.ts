/** Builders of options, and the help for the flags of `run`, which other commands share. */
import { type Command, Option } from "commander";
import { FORMATS } from "../../matrices/formats/reading.js";
import { DEFAULT_FLAGS, type FlagName, flagOf, PARSERS, PRESET_NAMES } from "../api/options/flags.js";
import { blaming } from "../api/options/values.js";
import { SUITE_NAMES } from "../kinds/suite-names.js";
import { parseTarget, TARGET_FORMS } from "../targets/spec.js";

/** An option whose value goes through `parse`, and whose errors start with its name. */
export function option<Value>(
  flags: string,
  description: string,
  parse: (text: string, earlier?: Value) => Value,
): Option {
  const made = new Option(flags, description);
  return made.argParser((text: string, earlier: Value) =>
    blaming(`${made.long}`, () => parse(text, earlier === made.defaultValue ? undefined : earlier)),
  );
}

/** An option that may repeat, and then adds to its list. */
export function listOption<Item>(flags: string, description: string, parse: (text: string) => Item[]): Option {
  return option<Item[]>(flags, description, (text, earlier = []) => [...new Set([...earlier, ...parse(text)])]);
}

export const CONFIGURED_TARGET = `${TARGET_FORMS} (default: the config's, or builtin); NAME=SPEC labels it`;

/** The name of each flag's value, its description, and its default as the help shows it. */
const HELP: Readonly<Record<FlagName, readonly [value: string, description: string, shown?: string]>> = {
  format: ["<name>", `of a matrix file: ${FORMATS.join(", ")} (default: by content)`],
  triangle: ["<half>", "lower or upper: take this half of a file's matrix"],
  decimal: ["<mark>", "point or comma, for a table that could have either"],
  target: ["<spec>", CONFIGURED_TARGET],
  thresh: ["<x>", "a check passes while its ratio is below this"],
  timeout: ["<seconds>", "for one call of a routine (default: 30, more above n = 500)"],
  preset: ["<name>", PRESET_NAMES.join(", ")],
  suite: ["<list>", `from ${SUITE_NAMES.join(", ")}`, "all but arguments"],
  routines: ["<list>", "such as dstemr or 'z*'", "all"],
  precision: ["<list>", "precisions", "s,d,c,z"],
  types: ["<list>", "LAPACK's matrix types 1-21, and names such as wilkinson", "all"],
  sizes: ["<list>", "orders", DEFAULT_FLAGS.sizes.join(",")],
  matrix: ["<file...>", "files and folders in place of generated matrices"],
  seed: ["<a,b,c,d>", "the run's seed", DEFAULT_FLAGS.seed.join(",")],
  strict: ["", "fail on advisory results too"],
  reference: ["<spec>", "also compare each answer with this target's"],
  tmglib: ["<path>", "take the matrices from this libtmglib, for the bits that xeigtst had"],
  jobs: ["<n>", "worker processes", "one for each core"],
  shard: ["<i/n>", "run the i-th of n parts of about equal cost"],
  resume: ["", "go on with the interrupted run in --out, if there is one"],
  out: ["<dir>", "where the record and the reports go"],
  config: ["<file>", "take options from it (default: eigencheck.config.json, if it is there)"],
  baseline: ["<dir>", "fail only on what is worse than in this earlier run"],
  known: ["<file.csv>", "accept the failures that this file lists"],
  failOn: ["<outcome>", "marginal (the default) or gross"],
  csv: ["<file>", "export every ratio"],
};

/** A flag of `run`. Another command may describe it in its own words. */
export function flag(name: FlagName, description: string = HELP[name][1]): Option {
  const [[value, , shown], parse] = [HELP[name], PARSERS[name]];
  const usage = `${flagOf(name)} ${value}`.trim();
  const adds = value === "<list>" || name === "target" || name === "matrix";
  const made = !parse
    ? new Option(usage, description)
    : adds
      ? listOption(usage, description, (text) => [parse(text)].flat())
      : option<unknown>(usage, description, (text) => parse(text));
  return made.default(DEFAULT_FLAGS[name], shown);
}

/** Adds options, and the flags of `run` that are named. */
export function taking(command: Command, ...options: readonly (Option | FlagName)[]): Command {
  for (const each of options) command.addOption(typeof each === "string" ? flag(each) : each);
  return command;
}

export const READING = ["format", "triangle", "decimal"] as const;
export const configFlags = (): Option[] => [flag("config"), new Option("--no-config", "read no config file")];
export const REPORTING = ["baseline", "known", "failOn", "csv"] as const;

/** For a command that reads no config file, so that a spec can be parsed at once. */
export function targetOption(description: string = `${TARGET_FORMS} (default: builtin); NAME=SPEC labels it`): Option {
  return listOption("--target <spec>", description, (text) => [parseTarget(text)]);
}
