/** Running out of memory, in the many words that engines have for it. */
import { messageOf, OutOfMemory } from "./errors.js";

/** For a limit that more memory would not lift. */
export const SMALLER_PROBLEM = "Choose a smaller problem";

const NOT_ALLOCATED = /allocation failed|failed to allocate|out of memory|ENOMEM/i;
/** A length that is short or negative is a bug. */
const TOO_LONG =
  /^Invalid (?:typed array length: \d{10}|array buffer length|string length)|^Cannot create a \w+ l\w+ than/;

/** The lack of memory that an exception of our own code tells of, if it does. */
export function shortageOf(error: unknown): OutOfMemory | undefined {
  if (error instanceof OutOfMemory) return error;
  // Our other errors may quote a user's file or a target's words.
  if (error instanceof Error && !/^(Range|Internal)Error$/.test(error.name) && !("code" in error)) return undefined;
  const message = messageOf(error);
  if (TOO_LONG.test(message))
    return new OutOfMemory(`an array or a text is over the engine's limit (${message})`, SMALLER_PROBLEM);
  return NOT_ALLOCATED.test(message) ? new OutOfMemory(`the system refused more (${message})`) : undefined;
}
