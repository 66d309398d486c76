import { constants } from "node:os";

export const STATUS = {
  passed: 0,
  /** Also for the report of a run that did not finish. */
  failed: 1,
  /** Bad usage or input, a target that cannot start, or no check ran. */
  unusable: 2,
} as const;

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

let stop: AbortController | undefined;

const onSignal = (signal: NodeJS.Signals): void => stop?.abort(128 + constants.signals[signal]);

/**
 * From the first call on, Ctrl-C or SIGTERM aborts it, with the exit status as its reason. Before, and in commands that
 * never call it, either ends the process at once.
 */
export function stopSignal(): AbortSignal {
  if (stop) return stop.signal;
  stop = new AbortController();
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return stop.signal;
}

/**
 * No handler could run while the reports are made, so a signal is to end the process again. After a stop the handlers
 * stay on, because npm passes on a Ctrl-C that this process also got.
 */
export function releaseSignals(): void {
  if (!stop?.signal.aborted) for (const signal of SIGNALS) process.off(signal, onSignal);
}
