/** Options given as an object go through the parsers of the flags, so the two cannot drift apart. */
import { requireKeys } from "../../../src/api/options.js";
import { InputError } from "../../../src/core/errors.js";
import { FLAG_NAMES, FLAGS, type FlagName, flagOf, type RunFlags } from "./flags.js";
import { blaming } from "./values.js";

/** The flags that one source of settings gives. */
export type Layer = Partial<RunFlags>;

function parsed(name: FlagName, value: unknown): unknown {
  const [, parse] = FLAGS[name];
  if (!parse) {
    if (typeof value !== "boolean") throw new InputError(`${name} must be true or false`);
    return value || undefined;
  }
  const items = [value].flat();
  if (items.length === 0 || !items.every((item) => typeof item === "string" || typeof item === "number"))
    throw new InputError(`${name} must be text, a number, or a list of one or more of those`);
  const read = (text: unknown): unknown => blaming(flagOf(name), (): unknown => parse(`${text}`));
  // A path or a spec may hold a comma, so each is read by itself.
  return name === "target" || name === "matrix" ? [...new Set(items.flatMap(read))] : read(items);
}

/** `what` names the object in a message. */
export function layerOf(what: string, options: object, names: readonly string[]): Layer {
  requireKeys(what, options, names);
  const given: Partial<Record<FlagName, unknown>> = options;
  const values = FLAG_NAMES.map((name) => [name, given[name] === undefined ? undefined : parsed(name, given[name])]);
  const layer: Layer = Object.fromEntries(values.filter(([, value]) => value !== undefined));
  const other = layer.matrix && (layer.types ? "types" : layer.sizes && "sizes");
  if (other) throw new InputError(`option '--matrix <file...>' cannot be used with option '--${other} <list>'`);
  return layer;
}
