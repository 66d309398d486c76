/** Ending a process together with all that it has started. */
import type { ChildProcess } from "node:child_process";
import { putInJob } from "./windows-job.js";

const HAS_PROCESS_GROUPS = process.platform !== "win32";

/**
 * Options for a process that is not to get the terminal's Ctrl-C, which would look like a crash. It leads a process group
 * or, on Windows, has a hidden console of its own, as long as it inherits no stream.
 */
export const AWAY_FROM_TERMINAL = { detached: HAS_PROCESS_GROUPS, windowsHide: true } as const;

/** The process group that `pid` leads. On Windows, the process alone. */
export function killTree(pid: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It is gone already.
  }
}

/** For a child just started `AWAY_FROM_TERMINAL`. What it starts ends when it does. Returns the function that kills it. */
export function confine(child: ChildProcess): () => void {
  let { pid } = child;
  const closeJob = pid === undefined || HAS_PROCESS_GROUPS ? undefined : putInJob(pid);
  const kill = (): void => {
    if (pid !== undefined) killTree(pid);
  };
  child.once("exit", () => {
    if (HAS_PROCESS_GROUPS) kill();
    closeJob?.();
    // Its number may now come to mean another process.
    pid = undefined;
  });
  return kill;
}

/** `setTimeout` fires at once beyond this. */
export const LONGEST_DELAY = 2 ** 31 - 1;
