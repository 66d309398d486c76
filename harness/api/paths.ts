/** Keeps what a command writes off what it reads. */
import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { dirname, relative } from "node:path";
import { onFile, splitName } from "../../matrices/formats/bytes.js";
import { InputError } from "../../src/core/errors.js";

function identityOf(path: string): string | undefined {
  // On Windows a file's number has more bits than a double.
  const stats = onFile(path, () => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Through links too, as far as the paths exist, and whatever their case where the system ignores it. */
export function isSamePlace(one: string, other: string): boolean {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : path);
  return relative(real(one), real(other)) === "";
}

/**
 * Refuses, before any work is done, an output that would overwrite an input or whose folder does not exist and is not
 * `coming`.
 */
export function requireNoOverwrite(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
  coming?: string,
): void {
  const read = new Set(inputs.map((path) => path && identityOf(splitName(path).file)).filter(Boolean));
  for (const path of outputs.filter((output) => output !== undefined)) {
    if (read.has(identityOf(path))) throw new InputError(`${path}: it is an input, and would be overwritten`);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new InputError(`${path}: it is a folder, not a file`);
    if (coming === undefined || !isSamePlace(dirname(path), coming))
      onFile(dirname(path), () => accessSync(dirname(path), constants.F_OK));
  }
}
