/** Whether a call that gave no answer ran out of memory, by how its process ended and by its last words. */
import type { Failure } from "../../reports/record/schema.js";
import { OutOfMemory } from "../../src/core/errors.js";

/** What allocators and runtimes say: those of C, C++, Fortran, Rust, Go, Java, Python, R and JavaScript, and LAPACKE. */
const LAST_WORDS =
  /out ?of ?memory|MemoryError|bad_alloc|(?:cannot|unable to|failed to) allocate|allocation (?:of \d+ bytes |still )?failed|Error allocating|^INFO=-101[01]\b/i;

/** The line with which Node's engine gives up. A long trace of its stack follows it. */
export const ENGINE_GAVE_UP =
  /(?:FATAL ERROR:|Fatal (?:process|JavaScript)) .*(?:out of memory|OOM|invalid \w+ (?:size|length)).*/;

/** eigencheck sends that signal only when the time is up, which is told in other words. */
export const wasKilled = ({ cause }: Pick<Failure, "cause">): boolean => cause === "killed by SIGKILL";

export const KILLED = "the system ends a process so when memory runs out";

export function shortageIn(failure: Pick<Failure, "cause" | "detail">, who: string): OutOfMemory | undefined {
  if (wasKilled(failure)) return new OutOfMemory(`${who} was killed by SIGKILL, and ${KILLED}`);
  const words = [failure.cause, failure.detail ?? []].flat().join("; ");
  if (/heap limit/.test(words))
    return new OutOfMemory(
      `${who} filled the JavaScript heap`,
      "Choose a smaller problem, or raise the heap's limit with NODE_OPTIONS=--max-old-space-size=MEBIBYTES",
    );
  return LAST_WORDS.test(words) || ENGINE_GAVE_UP.test(words)
    ? new OutOfMemory(`${who} could not get more (${words})`)
    : undefined;
}
