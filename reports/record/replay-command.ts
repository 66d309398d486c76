import { shellWord } from "../text/plain-text.js";
import type { CaseEntry, RunHeader } from "./schema.js";

/** The default of `--thresh`, as in LAPACK's sep.in. */
export const DEFAULT_THRESH = 50;

interface Judging {
  readonly targets: readonly { readonly label: string; readonly spec: string }[];
  readonly options: Partial<RunHeader["options"]>;
}

/** The command that runs the case again and judges it as the run did. */
export function replayCommand({ targets, options }: Judging, { id, target }: Pick<CaseEntry, "id" | "target">): string {
  const words = ["npx", "eigencheck", "replay", id];
  const spec = targets.find(({ label }) => label === target)?.spec;
  if (spec && spec !== "builtin") words.push("--target", spec);
  if (options.thresh !== DEFAULT_THRESH) words.push("--thresh", String(options.thresh));
  if (options.timeout !== undefined) words.push("--timeout", String(options.timeout));
  if (options.reference) words.push("--reference", options.reference);
  if (options.tmglib) words.push("--tmglib", options.tmglib);
  for (const [name, value] of Object.entries(options.reading ?? {})) if (value) words.push(`--${name}`, value);
  if (options.strict) words.push("--strict");
  return words.map(shellWord).join(" ");
}
