import type { ChildProcessWithoutNullStreams, SpawnOptionsWithoutStdio } from "node:child_process";
import spawn from "cross-spawn";

/**
 * Starts a user's program, with pipes for its three streams. Its words reach it as they are. On Windows it may be a .cmd
 * or .bat file, named with or without the extension, which Node alone refuses.
 */
export function spawnProgram(
  [command, ...words]: readonly string[],
  options: Omit<SpawnOptionsWithoutStdio, "shell" | "stdio"> = {},
): ChildProcessWithoutNullStreams {
  return spawn(command, words, { windowsHide: true, ...options }) as ChildProcessWithoutNullStreams;
}
