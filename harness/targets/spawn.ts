/** Starting a user's program. On Windows it may be a .cmd or .bat file, which Node alone refuses. */
import type { ChildProcessWithoutNullStreams, SpawnOptionsWithoutStdio } from "node:child_process";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import spawn from "cross-spawn";
import { InputError, messageOf } from "../../src/core/errors.js";

/** It has pipes for its three streams, and its words reach it as they are. A missing program is an `error` event. */
export function spawnProgram(
  [command, ...words]: readonly string[],
  options: Omit<SpawnOptionsWithoutStdio, "shell" | "stdio"> = {},
): ChildProcessWithoutNullStreams {
  try {
    return spawn(command, words, { windowsHide: true, ...options }) as ChildProcessWithoutNullStreams;
  } catch (error) {
    throw new InputError(`${command} cannot start: ${messageOf(error)}`);
  }
}

/** Why the system did not start a program. */
export function whyNotStarted(program: string, error: Error): string {
  const { code } = Object(error);
  if (code === "EACCES") return `"${program}" is not executable. Put its interpreter before it, or use chmod +x`;
  if (code !== "ENOENT") return error.message;
  const isHere = basename(program) === program && existsSync(program);
  return `there is no program "${program}"${isHere ? `. For the file in this folder, write ./${program}` : ""}`;
}

interface NodeCall {
  readonly command: string;
  readonly args: readonly string[];
  readonly options: { readonly windowsVerbatimArguments?: boolean };
}

/** What Node's own `spawn` must be given to start the program, for a script that has nothing else. */
export function nodeCallOf([command, ...words]: readonly string[]): NodeCall {
  return (spawn as typeof spawn & { _parse(command: string, words: string[]): NodeCall })._parse(command, words);
}
