/** Builders of options, and the options that several commands share. */
import { type Command, Option } from "commander";
import { FORMATS } from "../../matrices/formats/reading.js";
import { InputError } from "../../src/core/errors.js";
import { oneOf } from "./values.js";

/** Puts the name of a flag before the error in its value. */
export function blaming<Value>(flag: string, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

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

/** For a command that takes matrix files. */
export function reading(command: Command): Command {
  return command
    .addOption(
      option("--format <name>", `of a matrix file: ${FORMATS.join(", ")} (default: by content)`, oneOf(FORMATS)),
    )
    .addOption(
      option("--triangle <half>", "lower or upper: take this half of a file's matrix", oneOf(["lower", "upper"])),
    )
    .addOption(
      option("--decimal <mark>", "point or comma, for a table that could have either", oneOf(["point", "comma"])),
    );
}
