/** The user's input cannot be used. The message is one line: the place, the cause and, where there is one, the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The B of a generalized problem has a pivot that is not positive, in this row, counted from 1. */
export class NotDefiniteError extends InputError {
  constructor(
    name: string,
    readonly row: number,
  ) {
    super(`${name} is not positive definite: its leading minor of order ${row} is not positive`);
  }
}

const MORE_MEMORY = "Choose a smaller problem, or allow more memory (see ulimit -v and the container's limit)";

/** It is no verdict on a solver. `reason` says what could not be had, and `place` may be a file or a case. */
export class OutOfMemory extends InputError {
  constructor(
    readonly reason: string,
    readonly remedy: string = MORE_MEMORY,
    readonly place?: string,
  ) {
    super(`${place ? `${place}: ` : ""}out of memory: ${reason}. ${remedy}`);
  }
}

/** An iteration used up its bound. */
export class ConvergenceError extends Error {
  override readonly name = "ConvergenceError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
