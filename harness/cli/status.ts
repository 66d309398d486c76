import { constants } from "node:os";

export const STATUS = {
  passed: 0,
  /** Also for the report of a run that did not finish. */
  failed: 1,
  /** Bad usage or input, a target that cannot start, or no check ran. */
  unusable: 2,
} as const;

let stop: AbortController | undefined;

/**
 * From the first call on, Ctrl-C or SIGTERM aborts it, with the exit status as its reason. The handlers stay on while
 * the reports are written, because npm passes on a Ctrl-C that this process also got.
 */
export function stopSignal(): AbortSignal {
  if (stop) return stop.signal;
  stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"] as const)
    process.on(signal, () => stop?.abort(128 + constants.signals[signal]));
  return stop.signal;
}
