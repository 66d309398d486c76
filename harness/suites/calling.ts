import type { Source } from "../cases/source.js";
import type { Calling } from "../catalogue/problem.js";
import { streamOf } from "./ranges.js";
import { type Step, stepKey } from "./step.js";

/**
 * Tosses a coin for padding and one for workspace. They depend on the case alone, so it replays, and over a run's matrices
 * each step meets every combination without being run four times on each. A user's `solve` is called the plain way.
 */
export function callingFor(step: Step, source: Source): Calling {
  if ("verbatim" in source && source.verbatim) return {};
  const coin = streamOf(source, `calling/${stepKey(step)}`);
  return { padded: coin() < 0.5, leastWorkspace: coin() < 0.5 };
}
