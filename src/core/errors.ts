/** The user's input cannot be used. The message is one line: the place, the cause and, where there is one, the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** An iteration used up its bound. */
export class ConvergenceError extends Error {
  override readonly name = "ConvergenceError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
