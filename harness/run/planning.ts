/** Counting the cases of a large selection takes minutes. Meanwhile the user is told so, and a signal is heard. */
import { setImmediate } from "node:timers/promises";
import type { Counting } from "../plan/counting.js";
import { Interrupted } from "../workers/supervisor.js";

const PAUSE_MILLISECONDS = 50;
const [FIRST_LINE_MILLISECONDS, LINE_MILLISECONDS] = [1000, 5000];

/** Takes each count to its end. It throws `Interrupted` once the signal has aborted. */
export type Counter = <Result>(counts: readonly Counting<Result>[]) => Promise<Result[]>;

export function counter(signal: AbortSignal, say?: (text: string) => void): Counter {
  let [nextPause, nextLine, lines] = [0, 0, 0];
  async function pause(cases: number): Promise<void> {
    await setImmediate();
    if (signal.aborted) throw new Interrupted();
    const now = performance.now();
    nextPause = now + PAUSE_MILLISECONDS;
    if (now < nextLine) return;
    nextLine = now + LINE_MILLISECONDS;
    // On a busy machine even the default run gets a first line.
    say?.(`Planning: ${cases} cases so far${lines++ > 0 ? ". Fewer sizes, types or routines would start sooner" : ""}`);
  }
  return async <Result>(counts: readonly Counting<Result>[]) => {
    const results: Result[] = [];
    nextLine = Math.max(nextLine, performance.now() + FIRST_LINE_MILLISECONDS);
    for (const count of counts) {
      let step = count.next();
      for (; !step.done; step = count.next()) if (performance.now() >= nextPause) await pause(step.value);
      results.push(step.value);
    }
    return results;
  };
}
