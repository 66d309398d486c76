import { messageOf } from "../../src/core/errors.js";

/** A routine reported failure or broke its contract. Reports group by the message, so what varies goes in `detail`. */
export class RoutineFault extends Error {
  override readonly name = "RoutineFault";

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
export class NotConverged extends RoutineFault {
  constructor(detail?: string) {
    super("did not converge", detail);
  }
}

/** The process or page that holds the target, beyond the worker, died in the call. */
export class Crashed extends RoutineFault {}

/** Any of these, or any other error of a target, as plain data. */
export interface Fault {
  readonly fault: "skip" | "error" | "crash" | "unconverged";
  readonly cause: string;
  readonly detail?: string;
}

export function faultOf(error: unknown): Fault {
  const kinds = { skip: NotRunnable, crash: Crashed, unconverged: NotConverged };
  const fault = (["skip", "crash", "unconverged"] as const).find((kind) => error instanceof kinds[kind]) ?? "error";
  return { fault, cause: messageOf(error), detail: error instanceof RoutineFault ? error.detail : undefined };
}
