/** Makes the file of `--trace`, to which the workers then append. */
import { mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { onFile, withBytes } from "../../matrices/formats/bytes.js";
import { listed } from "../../reports/text/numbers.js";
import { InputError } from "../../src/core/errors.js";
import { TRACE_HEADING, TRACE_TITLE } from "../targets/exec/trace.js";
import type { TargetChoice } from "../targets/spec.js";
import { blaming } from "./options/values.js";
import { isSamePlace } from "./paths.js";

/** Not every input is known here, a program's source for one. So only an earlier trace or an empty file is replaced. */
function requireReplaceable(path: string): void {
  const stats = onFile(path, () => statSync(path, { throwIfNoEntry: false }));
  if (stats && !stats.isFile())
    throw new InputError(`${path} is ${stats.isDirectory() ? "a folder" : "a device or a pipe"}. Name a file`);
  const isTrace = (): boolean =>
    withBytes(resolve(path), ({ head }) => head.toString("latin1").startsWith(TRACE_TITLE));
  if (stats?.size && !isTrace())
    throw new InputError(`${path} is not an earlier trace, and would be overwritten. Give another name`);
}

/** What a run is about to write. */
interface Outputs {
  readonly folder: string;
  readonly files: readonly string[];
}

/** Returns the path for the workers, to whom a name such as /dev/stdout would mean something else. */
export function beginTrace(
  path: string | undefined,
  targets: readonly TargetChoice[],
  outputs?: Outputs,
): string | undefined {
  if (path === undefined) return undefined;
  return blaming("--trace", () => {
    if (!targets.some(({ spec }) => spec.kind === "exec")) {
      const labels = listed(targets.map(({ label }) => label));
      throw new InputError(`it writes the conversation with an exec: program, and there is none in ${labels}`);
    }
    if (outputs && [outputs.folder, ...outputs.files].some((own) => isSamePlace(own, path)))
      throw new InputError(`${path} is one of the run's own files`);
    requireReplaceable(path);
    const folder = dirname(path);
    if (outputs && isSamePlace(folder, outputs.folder)) onFile(folder, () => mkdirSync(folder, { recursive: true }));
    onFile(folder, () => statSync(folder));
    onFile(path, () => writeFileSync(path, TRACE_HEADING));
    return realpathSync(path);
  });
}
