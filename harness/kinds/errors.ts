import { InputError } from "../../src/core/errors.js";
import type { SideEffect } from "./problem.js";

/** A call gave no answer. Reports group by the message, so what varies goes in `detail`. */
export class RoutineError extends Error {
  override readonly name = "RoutineError";

  /** `crash` is for a process or page that holds the target, beyond the worker, and died in the call. */
  constructor(
    cause: string,
    readonly detail?: string,
    readonly outcome: "error" | "timeout" | "crash" | "unconverged" | "skip" = "error",
  ) {
    super(cause);
  }
}

/** The same error, of a call that also made a stray write. */
export function withStray(error: unknown, stray: SideEffect | undefined): unknown {
  if (!(stray && error instanceof RoutineError)) return error;
  return new RoutineError(
    error.message,
    [error.detail, stray.detail, `it also ${stray.cause}`].filter(Boolean).join("; "),
    error.outcome,
  );
}

/** The case cannot be posed, or the target does not offer what it asks for. It is skipped, for this reason. */
export class NotRunnable extends RoutineError {
  constructor(reason: string) {
    super(reason, undefined, "skip");
  }
}

/** An iterative routine says that it did not converge. */
export const notConverged = (detail?: string): RoutineError =>
  new RoutineError("did not converge", detail, "unconverged");

/** For a routine that gives up with a negative INFO. */
export const gaveUp = (info: number): RoutineError => new RoutineError(`gave up with INFO=${info}`);

/** The target could start once and now cannot. That is no verdict on a case, and ends the run. */
export class TargetLost extends InputError {}
