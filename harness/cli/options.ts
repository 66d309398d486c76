/** Commander's options, from a parser or from a flag of `run`. */
import { Option } from "commander";
import { DEFAULT_FLAGS, FLAGS, type FlagName, flagOf } from "../api/options/flags.js";
import { blaming } from "../api/options/values.js";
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

/** The defaults that the help does not show as JSON. */
const SHOWN: Partial<Record<FlagName, string>> = {
  suite: "all but arguments",
  routines: "all",
  types: "all",
  jobs: "one for each core",
};

/** A flag of `run`. Another command may describe it in its own words. */
export function flag(name: FlagName, help: string = FLAGS[name][2]): Option {
  const [[value, parse], usual] = [FLAGS[name], DEFAULT_FLAGS[name]];
  const usage = `${flagOf(name)} ${value}`.trim();
  if (!parse) return new Option(usage, help).default(usual);
  const read = (text: string): unknown => parse(text);
  const adds = value === "<list>" || name === "target" || name === "matrix";
  const made = adds ? listOption(usage, help, (text) => [read(text)].flat()) : option(usage, help, read);
  return made.default(usual, SHOWN[name] ?? (Array.isArray(usual) ? `${usual}` : undefined));
}

/** For a command that reads no config file, so that a spec can be parsed at once. */
export function targetOption(help: string = `${TARGET_FORMS} (default: builtin); NAME=SPEC labels it`): Option {
  return listOption("--target <spec>", help, (text) => [parseTarget(text)]);
}
