/** Options given as an object go through the command line's own parsers, so the two cannot drift apart. */
import { Command, CommanderError } from "commander";
import { requireKeys } from "../../../src/api/options.js";
import { InputError } from "../../../src/core/errors.js";
import { addRun } from "../run-options.js";
import type { RunFlags } from "./flags.js";

/** The flags that one source of settings gives. */
export type Layer = Partial<RunFlags>;

export const givenIn = (command: Command): Layer =>
  Object.fromEntries(Object.entries(command.opts()).filter(([name]) => command.getOptionValueSource(name) === "cli"));

const runCommand = (): Command => addRun(new Command().exitOverride().configureOutput({ outputError: () => {} }));

export const defaultFlags = (): RunFlags => runCommand().opts();

export const FLAG_NAMES = [...new Set(runCommand().options.map((option) => option.attributeName()))];

const SWITCHES = ["strict", "resume"];

function wordsOf(name: string, value: unknown): string[] {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  if (value === undefined) return [];
  if (SWITCHES.includes(name)) {
    if (typeof value !== "boolean") throw new InputError(`${name} must be true or false`);
    return value ? [flag] : [];
  }
  const items = [value].flat();
  if (items.length === 0 || !items.every((item) => typeof item === "string" || typeof item === "number"))
    throw new InputError(`${name} must be text, a number, or a list of one or more of those`);
  // A path or a spec may hold a comma, so each gets a flag of its own.
  return (name === "target" || name === "matrix" ? items : [items]).map((item) => `${flag}=${item}`);
}

/** `what` names the object in a message. */
export function layerOf(what: string, options: object, keys: readonly string[]): Layer {
  requireKeys(what, options, keys);
  const command = runCommand();
  try {
    command.parse(
      Object.entries(options).flatMap(([name, value]) => wordsOf(name, value)),
      { from: "user" },
    );
  } catch (error) {
    throw error instanceof CommanderError ? new InputError(error.message.replace(/^error: /, "")) : error;
  }
  return givenIn(command);
}
