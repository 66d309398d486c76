/** A routine reported failure or broke its contract. Reports group by the message, so what varies goes in `detail`. */
export class RoutineError extends Error {
  override readonly name = "RoutineError";

  constructor(
    cause: string,
    readonly detail?: string,
  ) {
    super(cause);
  }
}

/** The case cannot be posed, or the target does not offer what it asks for. The message is the reason for skipping it. */
export class NotRunnable extends Error {
  override readonly name = "NotRunnable";
}

/** An iterative routine says that it did not converge. */
export class NotConverged extends RoutineError {
  constructor(detail?: string) {
    super("did not converge", detail);
  }
}

/** The process or page that holds the target, beyond the worker, died in the call. */
export class Crashed extends RoutineError {}
