/** A project's config file: a JSON object whose keys are the options of `run`. */
import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { wholeText } from "../../../matrices/formats/text-lines.js";
import { InputError, messageOf } from "../../../src/core/errors.js";
import { parseTarget, type TargetChoice } from "../../targets/spec.js";
import { FLAG_NAMES } from "./flags.js";
import { type Layer, layerOf } from "./layer.js";
import { blaming } from "./values.js";

const CONFIG_FILE = "eigencheck.config.json";
/** These belong to one call, not to a project. */
const NOT_IN_A_FILE = ["config", "shard", "resume", "trace"];
const PATHS = ["matrix", "mass", "baseline", "known", "csv", "out", "tmglib"];

export interface Config {
  /** With its paths as seen from the current folder, and its targets in `targets` and `reference` instead. */
  readonly layer: Layer;
  readonly targets: readonly TargetChoice[];
  readonly reference?: TargetChoice;
}

function parsed(text: string): object {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1]);
    const line = Number.isNaN(position) ? "" : `line ${text.slice(0, position).split("\n").length} is `;
    throw new InputError(`${line}not JSON: ${messageOf(error)}`);
  }
}

function configOf(options: object, folder: string): Config {
  const moved = (key: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((item) => moved(key, item));
    const isPath = PATHS.includes(key) && typeof value === "string" && value !== "" && !isAbsolute(value);
    // The loader looks for a library that has a bare name.
    return isPath && folder !== "." && !(key === "tmglib" && basename(value) === value) ? join(folder, value) : value;
  };
  const isObject = typeof options === "object" && options !== null && !Array.isArray(options);
  const own = isObject
    ? Object.fromEntries(Object.entries(options).map(([key, value]) => [key, moved(key, value)]))
    : options;
  const keys = FLAG_NAMES.filter((name) => !NOT_IN_A_FILE.includes(name));
  const { target = [], reference, ...layer } = layerOf("the file", own, keys);
  const targets = target.map((text) => parseTarget(text, folder));
  const named = targets.find(({ label }) => label === reference);
  return { layer, targets, reference: named ?? (reference === undefined ? undefined : parseTarget(reference, folder)) };
}

/** `text` is the label of one of the config's targets, or a spec. */
export function targetNamed({ targets }: Config, flag: string, text: string): TargetChoice {
  return targets.find(({ label }) => label === text) ?? blaming(flag, () => parseTarget(text));
}

/** Those of --target, or else the config's. Undefined if neither has any. */
export function chosenTargets(config: Config, texts?: readonly string[]): readonly TargetChoice[] | undefined {
  const chosen = texts?.map((text) => targetNamed(config, "--target", text)) ?? config.targets;
  return chosen.length > 0 ? chosen : undefined;
}

/** `choice` is the value of --config. Without one, the file in the current folder is read if there is one. */
export function readConfig(choice: string | false | undefined): Config {
  if (choice === false || (choice === undefined && !existsSync(CONFIG_FILE))) return { layer: {}, targets: [] };
  const path = choice ?? CONFIG_FILE;
  const text = wholeText(path, 1);
  try {
    return configOf(parsed(text), dirname(path));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
