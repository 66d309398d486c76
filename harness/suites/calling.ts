import type { Source } from "../cases/source.js";
import type { Calling } from "../catalogue/problem.js";
import { drawsOf } from "./ranges.js";
import { type Step, stepKey } from "./step.js";

/**
 * Tosses a coin for padding and one for workspace. They depend on the case alone, so it replays, and over a run's matrices
 * each step meets every combination without being run four times on each. A user's `solve` is called the plain way.
 */
export function callingFor(step: Step, source: Source): Calling {
  if ("verbatim" in source && source.verbatim) return {};
  // The matrix's own number, with the step's name hashed into it. Seeding a stream for each case would take longer than most do.
  const key = stepKey(step);
  let hash = Math.floor(drawsOf(source, "calling")[0] * 2 ** 32);
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ key.charCodeAt(i), 0x9e3779b1);
  return { padded: hash >>> 31 === 1, leastWorkspace: ((hash >>> 30) & 1) === 1 };
}
