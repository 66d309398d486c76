/** Starting a user's program. On Windows it may be a .cmd or .bat file, which Node alone refuses. */
import type { ChildProcessWithoutNullStreams, SpawnOptionsWithoutStdio } from "node:child_process";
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

interface NodeCall {
  readonly command: string;
  readonly args: readonly string[];
  readonly options: { readonly windowsVerbatimArguments?: boolean };
}

/** What Node's own `spawn` must be given to start the program, for a script that has nothing else. */
export function nodeCallOf([command, ...words]: readonly string[]): NodeCall {
  return (spawn as typeof spawn & { _parse(command: string, words: string[]): NodeCall })._parse(command, words);
}
