/** Where there are process groups, each worker leads one, so that what a target starts ends with it. */
export const HAS_PROCESS_GROUPS = process.platform !== "win32";

export function killTree(pid: number): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It is gone already.
  }
}

/** `setTimeout` fires at once beyond this. */
export const LONGEST_DELAY = 2 ** 31 - 1;
